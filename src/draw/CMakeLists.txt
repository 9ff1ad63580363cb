ts_library(draw LINKS ts_platform PRIVATE PkgConfig::stb)
