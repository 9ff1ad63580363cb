#define CATCH_CONFIG_RUNNER
#include <catch2/catch.hpp>

#include "support/skipping.hpp"

int main(int argc, char* argv[]) {
    constexpr int skipped_status = 77; // as tests/CMakeLists.txt tells CTest
    if (Catch::Session().run(argc, argv) != 0) return EXIT_FAILURE;
    return ts::test::any_skipped() ? skipped_status : EXIT_SUCCESS;
}
