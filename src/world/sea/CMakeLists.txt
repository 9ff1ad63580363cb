ts_library(sea LINKS ts_core)
