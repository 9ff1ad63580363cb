pkg_check_modules(pugixml REQUIRED IMPORTED_TARGET GLOBAL pugixml)

ts_library(workout_files LINKS ts_core PRIVATE PkgConfig::pugixml)
