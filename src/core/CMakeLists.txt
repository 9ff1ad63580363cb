pkg_check_modules(stb REQUIRED IMPORTED_TARGET GLOBAL stb)

ts_library(core LINKS fmt::fmt PRIVATE PkgConfig::stb)
target_include_directories(ts_core PUBLIC ${PROJECT_SOURCE_DIR}/src)
target_compile_definitions(ts_core PRIVATE TERRASTRIDE_VERSION="${PROJECT_VERSION}")
