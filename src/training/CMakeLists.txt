ts_library(training LINKS ts_gan ts_formats PRIVATE Eigen3::Eigen)

if(TERRASTRIDE_GAN)
    find_package(Torch QUIET)
endif()
if(NOT Torch_FOUND)
    message(STATUS "Building without LibTorch: the terrain source gan will be unavailable")
    return()
endif()

# Linking LibTorch would add a second to every start, so the program loads this module when it first needs it.
add_library(terrastride_gan MODULE torch/generator.cpp torch/trainer.cpp)
target_include_directories(terrastride_gan PRIVATE ${PROJECT_SOURCE_DIR}/src)
target_link_libraries(terrastride_gan PRIVATE torch)
# The arithmetic is all inside LibTorch, so optimising these files only slows the build.
target_compile_options(terrastride_gan PRIVATE -O0)
set_target_properties(terrastride_gan PROPERTIES PREFIX "" CXX_VISIBILITY_PRESET hidden UNITY_BUILD OFF
    LIBRARY_OUTPUT_DIRECTORY ${CMAKE_BINARY_DIR} INSTALL_RPATH_USE_LINK_PATH ON)
install(TARGETS terrastride_gan LIBRARY DESTINATION lib/terrastride)
