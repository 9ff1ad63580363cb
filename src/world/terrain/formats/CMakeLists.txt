ts_library(heightmap_files LINKS ts_core)
