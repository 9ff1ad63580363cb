ts_library(city LINKS ts_core)
