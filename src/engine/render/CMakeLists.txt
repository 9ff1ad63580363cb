find_program(GLSLC glslc REQUIRED)

# Shaders are compiled into the program: spirv.hpp has one array of words for each.
file(GLOB shaders CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/shaders/*.vert ${PROJECT_SOURCE_DIR}/shaders/*.frag)
set(header "#pragma once\n#include <cstdint>\n#include <span>\nnamespace ts::spirv {\n")
foreach(shader ${shaders})
    cmake_path(GET shader FILENAME name)
    set(words ${CMAKE_BINARY_DIR}/spirv/${name}.inc)
    add_custom_command(OUTPUT ${words} DEPENDS ${shader} DEPFILE ${words}.d
        COMMAND ${GLSLC} --target-env=vulkan1.2 -O -Werror -mfmt=num -MD -MF ${words}.d -o ${words} ${shader})
    list(APPEND compiled ${words})
    string(MAKE_C_IDENTIFIER ${name} array)
    string(APPEND header "extern const std::span<const std::uint32_t> ${array};\n")
    string(APPEND source "const std::uint32_t ${array}_words[] = {\n#include \"${name}.inc\"\n};\n"
        "const std::span<const std::uint32_t> ${array}(${array}_words);\n")
endforeach()
file(CONFIGURE OUTPUT ${CMAKE_BINARY_DIR}/spirv/spirv.hpp CONTENT "${header}}\n")
file(CONFIGURE OUTPUT ${CMAKE_BINARY_DIR}/spirv/spirv.cpp CONTENT "#include \"spirv.hpp\"\nnamespace ts::spirv {\n${source}}\n")
add_library(ts_spirv STATIC ${CMAKE_BINARY_DIR}/spirv/spirv.cpp ${compiled})
target_include_directories(ts_spirv SYSTEM PUBLIC ${CMAKE_BINARY_DIR}/spirv)

ts_library(render PCH pch_vulkan LINKS ts_draw Vulkan::Vulkan PRIVATE ts_spirv)
