ts_library(play LINKS ts_game ts_engine)
