ts_library(runtime FOLDERS . screens LINKS ts_game ts_devices ts_engine)
