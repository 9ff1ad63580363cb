ts_library(treadmill LINKS ts_core)
