cmake_minimum_required(VERSION 3.25)
# LibTorch's package needs C as well.
project(terrastride VERSION 0.1.0 LANGUAGES C CXX)

option(TERRASTRIDE_GAN "Configure the module that trains the GAN, if LibTorch is found" ON)
option(TERRASTRIDE_TESTS "Configure the tests, if Catch2 2 is found" ON)
option(TERRASTRIDE_UNITY "Compile several files as one; turn it off for clangd" ON)
option(TERRASTRIDE_FUZZ "Configure the fuzzers; needs Clang" OFF)
option(TERRASTRIDE_WERROR "Treat warnings as errors" OFF)
set(TERRASTRIDE_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined or thread")

include(GNUInstallDirs)
include(cmake/toolchain.cmake)
include(cmake/targets.cmake)

# The layers, from the bottom up.
foreach(layer core platform formats draw scene world navigation devices study game engine runtime desktop training cli)
    add_subdirectory(src/${layer})
endforeach()
ts_list_libraries(ts_game ${CMAKE_BINARY_DIR}/game-libraries.txt) # for tools/check_layers.py

# The build folder mirrors an installation, so the program finds its data in one way.
file(MAKE_DIRECTORY ${CMAKE_BINARY_DIR}/share/terrastride)
foreach(folder assets config models)
    file(CREATE_LINK ${CMAKE_SOURCE_DIR}/${folder} ${CMAKE_BINARY_DIR}/share/terrastride/${folder} SYMBOLIC)
endforeach()

include(cmake/package.cmake)

if(TERRASTRIDE_TESTS)
    find_package(Catch2 2 QUIET)
endif()
if(Catch2_FOUND)
    enable_testing()
    add_subdirectory(tests)
endif()
if(TERRASTRIDE_FUZZ)
    add_subdirectory(tests/fuzz)
endif()
