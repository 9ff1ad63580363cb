pkg_check_modules(tile_files REQUIRED IMPORTED_TARGET tinygltf stb)
find_library(meshoptimizer_library meshoptimizer REQUIRED)
ts_library(city FOLDERS . models LINKS ts_core ts_route ts_nature PRIVATE PkgConfig::tile_files ${meshoptimizer_library})
