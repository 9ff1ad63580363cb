ts_library(editor LINKS ts_game ts_engine)
