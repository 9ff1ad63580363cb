pkg_check_modules(openal REQUIRED IMPORTED_TARGET GLOBAL openal)

ts_library(audio LINKS ts_platform PRIVATE PkgConfig::openal)
