find_package(Eigen3 REQUIRED)

foreach(part scene terrain route gan sea city nature)
    add_subdirectory(${part})
endforeach()
ts_library(world FOLDERS . stages floor LINKS ts_scene ts_terrain ts_route ts_gan ts_sea ts_city ts_nature)
