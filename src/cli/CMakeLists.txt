find_package(CLI11 REQUIRED)

ts_sources(sources . bench commands outputs)
add_executable(terrastride ${sources})
target_link_libraries(terrastride PRIVATE ts_desktop ts_training CLI11::CLI11)
target_precompile_headers(terrastride REUSE_FROM pch_common)
set_target_properties(terrastride PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_BINARY_DIR})
