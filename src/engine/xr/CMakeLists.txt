ts_library(xr PCH pch_vulkan LINKS ts_render ts_window)
