# Its pkg-config file asks for libsystemd's headers, which we do not need and Debian does not install with it.
find_library(SDBUS_LIBRARY sdbus-c++ REQUIRED)

ts_library(treadmill LINKS ts_core PRIVATE ${SDBUS_LIBRARY})
