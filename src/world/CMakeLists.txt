find_package(Eigen3 REQUIRED GLOBAL)
find_library(MESHOPTIMIZER_LIBRARY meshoptimizer REQUIRED)

ts_library(terrain FOLDERS terrain LINKS ts_core PRIVATE Eigen3::Eigen)
ts_library(route FOLDERS route LINKS ts_terrain PRIVATE Eigen3::Eigen)
ts_library(gan FOLDERS gan LINKS ts_route ts_scene PRIVATE Eigen3::Eigen)
ts_library(sea FOLDERS sea LINKS ts_draw ts_formats)
ts_library(nature FOLDERS nature LINKS ts_route)
ts_library(city FOLDERS city city/models LINKS ts_nature ts_draw ts_formats PRIVATE ${MESHOPTIMIZER_LIBRARY})
ts_library(world FOLDERS . stages floor LINKS ts_scene ts_gan ts_sea ts_city)

# Honours `omp simd` on inner loops; it starts no threads and links nothing.
target_compile_options(ts_terrain PRIVATE $<$<CXX_COMPILER_ID:GNU>:-fopenmp-simd>)
target_compile_options(ts_route PRIVATE $<$<CXX_COMPILER_ID:GNU>:-fopenmp-simd>)
