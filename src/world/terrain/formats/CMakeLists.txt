find_package(PNG REQUIRED)
find_package(TIFF 4.5 REQUIRED)

ts_library(heightmap_files LINKS ts_core PRIVATE PNG::PNG TIFF::TIFF nlohmann_json::nlohmann_json)
