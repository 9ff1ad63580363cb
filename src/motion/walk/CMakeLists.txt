ts_library(walk LINKS ts_core)
