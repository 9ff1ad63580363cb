ts_library(nature LINKS ts_core)
