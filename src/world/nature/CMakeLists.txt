ts_library(nature LINKS ts_core ts_terrain ts_route)
