find_package(Vulkan REQUIRED)
ts_precompile(pch_vulkan <vulkan/vulkan_raii.hpp>)

foreach(part render window xr audio)
    add_subdirectory(${part})
endforeach()
ts_library(engine PCH pch_vulkan LINKS ts_render ts_window ts_xr ts_audio)
