add_subdirectory(play)

ts_library(document FOLDERS document LINKS ts_world ts_render)
ts_library(editor PCH pch_vulkan FOLDERS . widgets panels launcher LINKS ts_document ts_play)
