pkg_check_modules(clipper REQUIRED IMPORTED_TARGET GLOBAL polyclipping)
find_path(BOOST_POLYGON_INCLUDE_DIR boost/polygon/voronoi.hpp REQUIRED)
find_path(RECAST_INCLUDE_DIR Recast.h PATH_SUFFIXES recastnavigation REQUIRED)
find_library(RECAST_LIBRARY Recast REQUIRED)

ts_library(navigation LINKS ts_core PRIVATE PkgConfig::clipper ${RECAST_LIBRARY})
target_include_directories(ts_navigation SYSTEM PRIVATE ${BOOST_POLYGON_INCLUDE_DIR} ${RECAST_INCLUDE_DIR})
