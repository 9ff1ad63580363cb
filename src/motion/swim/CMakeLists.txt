ts_library(swim LINKS ts_core)
