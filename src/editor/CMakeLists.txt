add_subdirectory(play)
ts_library(editor LINKS ts_play)
