# Its pkg-config file asks for libsystemd's headers, which we do not need and Debian does not install with it.
find_library(SDBUS_LIBRARY sdbus-c++ REQUIRED)

ts_library(belt FOLDERS belt LINKS ts_core)
ts_library(devices FOLDERS . links LINKS ts_belt ts_platform PRIVATE ${SDBUS_LIBRARY})
