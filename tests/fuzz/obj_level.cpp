// Any bytes as an OBJ level, whose faces must name only vertices that exist.
// Links: ts_mesh_files
// Seeds: tests/data/floors
#include <cstdint>
#include <cstdlib>

#include "core/error.hpp"
#include "formats/meshes/floor_formats.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    try {
        const ts::Level level = ts::formats::parse_obj_level({reinterpret_cast<const char*>(data), size}, "fuzz", 1);
        for (const auto& triangle : level.triangles) {
            for (const int corner : triangle) {
                if (corner < 0 || corner >= static_cast<int>(level.vertices.size())) std::abort();
            }
        }
    } catch (const ts::InputError&) {
        return 0;
    }
    return 0;
}
