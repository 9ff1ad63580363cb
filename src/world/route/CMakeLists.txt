ts_library(route LINKS ts_core ts_workout_files ts_terrain PRIVATE Eigen3::Eigen)
add_subdirectory(formats)
