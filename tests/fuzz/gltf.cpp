// Any bytes as a glTF model, whose triangles must name only corners that exist.
// Links: ts_mesh_files
// Seeds: tests/data/gltf
#include <cstdlib>

#include "core/error.hpp"
#include "formats/meshes/gltf_reader.hpp"
#include "scratch_file.hpp"
#include "world/city/models/gltf_tile.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    const ts::fuzz::ScratchFile file("model.gltf", ts::fuzz::as_text(data, size));
    try {
        ts::Scenery scenery;
        const ts::Mesh mesh = ts::formats::read_gltf_model(file.path, scenery).lods.front().mesh;
        if (std::ranges::max(mesh.indices) >= mesh.vertices.size()) std::abort();
    } catch (const ts::InputError&) {
        return 0;
    }
    return 0;
}
