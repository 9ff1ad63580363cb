# Each header here is implemented once for every system, in a folder of that system's name.
set(system linux)
ts_library(platform FOLDERS . ${system} LINKS ts_core PRIVATE ${CMAKE_DL_LIBS})

# Sockets and Bluetooth are targets of their own, so that the game's rules cannot reach a device.
find_path(ASIO_INCLUDE_DIR asio.hpp REQUIRED)
add_library(ts_asio INTERFACE)
target_include_directories(ts_asio SYSTEM INTERFACE ${ASIO_INCLUDE_DIR})
ts_library(network FOLDERS network LINKS ts_platform PRIVATE ts_asio)

# Its pkg-config file asks for libsystemd's headers, which we do not need and Debian does not install with it.
find_library(SDBUS_LIBRARY sdbus-c++ REQUIRED)
ts_library(bluetooth FOLDERS ${system}/bluetooth LINKS ts_platform PRIVATE ${SDBUS_LIBRARY})
