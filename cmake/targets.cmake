# How a folder becomes a target. Its links are the layering rule, which tools/check_layers.py enforces.
find_package(PkgConfig REQUIRED)
find_package(fmt REQUIRED)
find_package(glm REQUIRED)
find_package(nlohmann_json REQUIRED)

# Parsed once for all files. Only other people's headers belong here: ours change.
set(common_headers
    <algorithm> <array> <atomic> <bitset> <chrono> <cmath> <filesystem> <functional> <map> <memory> <mutex> <numeric>
    <optional> <span> <string> <thread> <unordered_map> <variant> <vector>
    <fmt/format.h> <glm/glm.hpp> <glm/gtc/quaternion.hpp>)

function(ts_precompile name)
    file(CONFIGURE OUTPUT ${CMAKE_BINARY_DIR}/empty.cpp CONTENT "")
    add_library(${name} OBJECT EXCLUDE_FROM_ALL ${CMAKE_BINARY_DIR}/empty.cpp)
    target_link_libraries(${name} PRIVATE fmt::fmt)
    target_precompile_headers(${name} PRIVATE ${common_headers} ${ARGN})
endfunction()
ts_precompile(pch_common)

# ts_sources(VARIABLE folder...)
# The .cpp files that stand directly in the folders.
function(ts_sources variable)
    list(TRANSFORM ARGN APPEND /*.cpp OUTPUT_VARIABLE patterns)
    file(GLOB files CONFIGURE_DEPENDS ${patterns})
    set(${variable} ${files} PARENT_SCOPE)
endfunction()

# ts_library(NAME [PCH target] [FOLDERS folder...] [LINKS target...] [PRIVATE target...])
# Makes ts_NAME from the .cpp files of the folders, by default the current one.
function(ts_library name)
    cmake_parse_arguments(arg "" "PCH" "FOLDERS;LINKS;PRIVATE" ${ARGN})
    if(NOT arg_FOLDERS)
        set(arg_FOLDERS .)
    endif()
    if(NOT arg_PCH)
        set(arg_PCH pch_common)
    endif()
    ts_sources(sources ${arg_FOLDERS})
    add_library(ts_${name} STATIC ${sources})
    target_link_libraries(ts_${name} PUBLIC ${arg_LINKS} PRIVATE ${arg_PRIVATE})
    target_precompile_headers(ts_${name} REUSE_FROM ${arg_PCH})
endfunction()

# ts_list_libraries(TARGET FILE)
# Writes the paths of the target and of all our libraries that it links, however indirectly, one a line.
function(ts_list_libraries target file)
    set(waiting ${target})
    set(paths)
    while(waiting)
        list(POP_FRONT waiting library)
        get_target_property(type ${library} TYPE)
        if(type STREQUAL STATIC_LIBRARY)
            list(APPEND paths $<TARGET_FILE:${library}>)
        endif()
        # A static library lists its private links here too.
        get_target_property(links ${library} INTERFACE_LINK_LIBRARIES)
        string(REGEX MATCHALL "ts_[a-z_]+" ours "${links}")
        list(APPEND waiting ${ours})
    endwhile()
    list(REMOVE_DUPLICATES paths)
    list(JOIN paths "\n" lines)
    file(GENERATE OUTPUT ${file} CONTENT "${lines}")
endfunction()
