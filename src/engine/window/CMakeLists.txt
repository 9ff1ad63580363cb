find_package(glfw3 3.3 REQUIRED)
pkg_check_modules(imgui REQUIRED IMPORTED_TARGET GLOBAL imgui)

ts_library(window PCH pch_vulkan LINKS ts_render glfw PkgConfig::imgui PRIVATE ts_spirv)
