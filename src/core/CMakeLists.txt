pkg_check_modules(stb REQUIRED IMPORTED_TARGET GLOBAL stb)
find_path(UTFCPP_INCLUDE_DIR utf8.h PATH_SUFFIXES utf8cpp REQUIRED)
add_library(ts_utfcpp INTERFACE)
target_include_directories(ts_utfcpp SYSTEM INTERFACE ${UTFCPP_INCLUDE_DIR})

ts_library(core LINKS fmt::fmt PRIVATE PkgConfig::stb ts_utfcpp)
target_include_directories(ts_core PUBLIC ${PROJECT_SOURCE_DIR}/src)
target_compile_definitions(ts_core PRIVATE TERRASTRIDE_VERSION="${PROJECT_VERSION}")
# Honours `omp simd`; it starts no threads and links nothing. Clang refuses it beside the shared precompiled header.
target_compile_options(ts_core PRIVATE $<$<CXX_COMPILER_ID:GNU>:-fopenmp-simd>)
