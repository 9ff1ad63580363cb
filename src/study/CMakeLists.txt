ts_library(study LINKS ts_core)
