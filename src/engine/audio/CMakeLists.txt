ts_library(audio LINKS ts_core)
