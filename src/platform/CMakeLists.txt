ts_library(platform FOLDERS . linux LINKS ts_core)
