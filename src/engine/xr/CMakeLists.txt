find_package(OpenXR REQUIRED)

ts_library(xr PCH pch_vulkan LINKS ts_render ts_window PRIVATE OpenXR::openxr_loader)
