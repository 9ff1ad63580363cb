# An OpenXR runtime for the tests. It uses nothing but OpenXR's headers, Vulkan, GLM and the standard library.
find_package(OpenXR REQUIRED)
find_package(Vulkan REQUIRED)

add_library(fake_runtime MODULE EXCLUDE_FROM_ALL runtime.cpp script.cpp swapchain.cpp)
target_include_directories(fake_runtime PRIVATE ..)
target_link_libraries(fake_runtime PRIVATE OpenXR::headers Vulkan::Vulkan glm::glm)
set_target_properties(fake_runtime PROPERTIES PREFIX "" WINDOWS_EXPORT_ALL_SYMBOLS ON)
add_dependencies(tests fake_runtime)

# The loader takes a path with a separator in it as relative to the manifest.
file(GENERATE OUTPUT $<TARGET_FILE_DIR:fake_runtime>/fake_runtime.json CONTENT
    "{\"file_format_version\": \"1.0.0\", \"runtime\": {\"library_path\": \"./$<TARGET_FILE_NAME:fake_runtime>\"}}\n")
