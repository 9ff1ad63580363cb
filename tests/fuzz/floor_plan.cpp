// Any bytes as a floor plan, whose rings must then run the way that the walkable area expects.
// Links: ts_mesh_files
// Seeds: tests/data/floors config/floors
#include <cstdlib>

#include "core/error.hpp"
#include "formats/meshes/floor_formats.hpp"
#include "scratch_file.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    const ts::fuzz::ScratchFile file("plan.json", ts::fuzz::as_text(data, size));
    try {
        const ts::FloorPlan plan = ts::formats::read_floor_plan(file.path, 1);
        const auto is_hole = [](const ts::Ring& ring) { return ts::signed_area(ring) < 0; };
        if (is_hole(plan.outline) || !std::ranges::all_of(plan.holes, is_hole)) std::abort();
    } catch (const ts::InputError&) {
        return 0;
    }
    return 0;
}
