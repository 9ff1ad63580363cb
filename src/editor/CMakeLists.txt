add_subdirectory(play)

ts_library(document FOLDERS document LINKS ts_world ts_render)
ts_library(editor PCH pch_vulkan FOLDERS . widgets panels launcher LINKS ts_document ts_play)
# Panels wait for a person, and compile much sooner this way.
target_compile_options(ts_editor PRIVATE -O1)
