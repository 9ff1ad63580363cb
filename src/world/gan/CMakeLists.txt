ts_library(gan LINKS ts_core)
