ts_library(belt FOLDERS belt LINKS ts_core)
ts_library(devices FOLDERS . links trial LINKS ts_belt ts_platform PRIVATE ts_network ts_bluetooth)
