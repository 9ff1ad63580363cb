// Any bytes as a BMP, plain or in runs, which must never grow past the largest picture allowed.
// Links: ts_picture_files
// Seeds: tests/data/bmp tests/data/bmp_runs
#include "formats/pictures/bmp.hpp"

#include <cstdint>
#include <cstdlib>

#include "core/error.hpp"
#include "formats/pictures/bmp_runs.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    constexpr int max_side = 64;
    const std::string bytes(reinterpret_cast<const char*>(data), size);
    if (ts::formats::expand_bmp_runs(bytes, max_side).size() > size + max_side * max_side) std::abort();
    try {
        const ts::Image image = ts::formats::decode_bmp(bytes, "any.bmp", max_side);
        if (image.empty() || std::max(image.rows, image.cols) > max_side) std::abort();
    } catch (const ts::InputError&) { // NOLINT(bugprone-empty-catch): a refusal is a right answer
    }
    return 0;
}
