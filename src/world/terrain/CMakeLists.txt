ts_library(terrain LINKS ts_core ts_heightmap_files PRIVATE Eigen3::Eigen)
# Honours `omp simd` on inner loops; it starts no threads and links nothing.
target_compile_options(ts_terrain PRIVATE -fopenmp-simd)
add_subdirectory(formats)
