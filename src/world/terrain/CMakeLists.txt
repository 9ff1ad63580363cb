ts_library(terrain LINKS ts_core ts_heightmap_files PRIVATE Eigen3::Eigen)
add_subdirectory(formats)
