ts_library(runtime LINKS ts_game ts_engine)
