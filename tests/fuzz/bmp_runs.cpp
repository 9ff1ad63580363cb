// Any bytes as a run-length encoded BMP, which must never grow past the largest picture allowed.
// Links: ts_picture_files
// Seeds: tests/data/bmp_runs
#include <cstdint>
#include <cstdlib>

#include "formats/pictures/bmp_runs.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    constexpr int max_side = 64;
    const std::string expanded = ts::formats::expand_bmp_runs({reinterpret_cast<const char*>(data), size}, max_side);
    if (expanded.size() > size + max_side * max_side) std::abort();
    return 0;
}
