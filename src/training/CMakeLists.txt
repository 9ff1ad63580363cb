ts_library(training LINKS ts_gan ts_formats PRIVATE Eigen3::Eigen)

if(TERRASTRIDE_GAN)
    find_package(Torch QUIET)
endif()
if(NOT Torch_FOUND)
    message(STATUS "Building without LibTorch: everything works but training, for which there is tools/train")
    return()
endif()

# Only training needs LibTorch, so it is in a module that is built, installed and loaded on request.
add_library(terrastride_torch MODULE EXCLUDE_FROM_ALL torch/reference.cpp torch/trainer.cpp)
target_include_directories(terrastride_torch PRIVATE ${PROJECT_SOURCE_DIR}/src)
target_link_libraries(terrastride_torch PRIVATE torch)
# The arithmetic is all inside LibTorch, so optimising these files only slows the build.
target_compile_options(terrastride_torch PRIVATE -O0)
set_target_properties(terrastride_torch PROPERTIES PREFIX "" CXX_VISIBILITY_PRESET hidden UNITY_BUILD OFF
    LIBRARY_OUTPUT_DIRECTORY ${CMAKE_BINARY_DIR} INSTALL_RPATH_USE_LINK_PATH ON)
install(TARGETS terrastride_torch LIBRARY DESTINATION lib/terrastride COMPONENT training EXCLUDE_FROM_ALL)
