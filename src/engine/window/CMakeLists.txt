find_package(glfw3 3.3 REQUIRED)
pkg_check_modules(imgui REQUIRED IMPORTED_TARGET GLOBAL imgui)
find_program(GLSLC glslc REQUIRED)

ts_library(window PCH pch_vulkan LINKS ts_render glfw PkgConfig::imgui)

foreach(shader ui.vert ui.frag)
    set(source ${PROJECT_SOURCE_DIR}/shaders/${shader})
    add_custom_command(OUTPUT ${shader}.inc COMMAND ${GLSLC} -O -mfmt=c ${source} -o ${shader}.inc DEPENDS ${source})
    target_sources(ts_window PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/${shader}.inc)
endforeach()
target_include_directories(ts_window PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
