ts_library(study LINKS ts_scene PRIVATE ts_picture_files ts_heightmap_files)
