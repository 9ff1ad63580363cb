// Any bytes as a coast: GeoJSON if they start as JSON does, and otherwise the ink of a small drawing.
// Links: ts_sea
// Seeds: tests/data/coasts
#include <cstdlib>

#include "core/error.hpp"
#include "scratch_file.hpp"
#include "world/sea/coast_mask.hpp"
#include "world/sea/coast_shapes.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    if (size == 0) return 0;
    if (data[0] != '{') {
        ts::Image picture(1 + data[0] % 48, 1 + data[size - 1] % 48);
        for (std::size_t at = 0; at < picture.cells.size() && at / 8 < size; ++at) {
            if ((data[at / 8] >> at % 8 & 1) != 0) picture.cells[at] = ts::rgb(0);
        }
        if (std::ranges::max(ts::world::coast_mask(picture, 9, 9).cells) > 1) std::abort();
        return 0;
    }
    try {
        const auto shapes = ts::formats::parse_geojson_coast(ts::fuzz::as_text(data, size), "any.geojson");
        // The sea goes all round.
        if (ts::world::draw_coast_shapes(shapes, 20, 20)(0, 0) != 0) std::abort();
    } catch (const ts::InputError&) { // NOLINT(bugprone-empty-catch): a refusal is a right answer
    }
    return 0;
}
