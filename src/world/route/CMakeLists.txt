ts_library(route LINKS ts_core ts_workout_files PRIVATE Eigen3::Eigen)
add_subdirectory(formats)
