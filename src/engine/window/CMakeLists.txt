ts_library(window PCH pch_vulkan LINKS ts_render)
