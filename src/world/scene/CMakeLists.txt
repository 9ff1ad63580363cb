ts_library(scene LINKS ts_core)
