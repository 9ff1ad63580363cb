ts_library(workout_files LINKS ts_core)
