ts_library(route LINKS ts_core ts_workout_files ts_terrain PRIVATE Eigen3::Eigen)
target_compile_options(ts_route PRIVATE -fopenmp-simd)
add_subdirectory(formats)
