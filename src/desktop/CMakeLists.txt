ts_library(document FOLDERS document LINKS ts_world ts_render)
ts_library(desktop PCH pch_vulkan FOLDERS widgets editor editor/panels launcher LINKS ts_document ts_runtime)
