find_package(PNG REQUIRED)
find_package(TIFF 4.5 REQUIRED)
find_package(ZLIB REQUIRED)
pkg_check_modules(libzip REQUIRED IMPORTED_TARGET GLOBAL libzip)
pkg_check_modules(libdeflate REQUIRED IMPORTED_TARGET GLOBAL libdeflate)
pkg_check_modules(pugixml REQUIRED IMPORTED_TARGET GLOBAL pugixml)
pkg_check_modules(tinygltf REQUIRED IMPORTED_TARGET GLOBAL tinygltf)

ts_library(text_files FOLDERS text LINKS ts_platform nlohmann_json::nlohmann_json PRIVATE ts_utfcpp)
ts_library(archive_files FOLDERS archives LINKS ts_core PRIVATE PkgConfig::libzip ZLIB::ZLIB)
ts_library(picture_files FOLDERS pictures LINKS ts_platform PRIVATE ts_text_files PkgConfig::stb PkgConfig::libdeflate)
ts_library(activity_files FOLDERS activities LINKS ts_core)
ts_library(workout_files FOLDERS workouts workouts/table workouts/track
    LINKS ts_text_files PRIVATE ts_archive_files PkgConfig::pugixml)
ts_library(heightmap_files FOLDERS heightmaps LINKS ts_text_files
    PRIVATE ts_archive_files ts_picture_files PNG::PNG TIFF::TIFF PkgConfig::pugixml)
ts_library(coast_files FOLDERS coasts LINKS ts_text_files)
ts_library(mesh_files FOLDERS meshes LINKS ts_text_files ts_picture_files PRIVATE PkgConfig::tinygltf PkgConfig::stb)

add_library(ts_formats INTERFACE)
target_link_libraries(ts_formats INTERFACE
    ts_text_files ts_archive_files ts_picture_files ts_activity_files ts_workout_files ts_heightmap_files
    ts_coast_files ts_mesh_files)
