ts_library(render PCH pch_vulkan LINKS ts_core Vulkan::Vulkan)
