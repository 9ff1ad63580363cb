#include "world/city/models/gltf_tile.hpp"

#include <fmt/format.h>
#include <meshoptimizer.h>

#include "core/text.hpp"
#include "formats/meshes/gltf_reader.hpp"

namespace ts::world {
namespace {

/// What one kind of tile may add to a frame, at each of its levels.
constexpr float triangles_for_a_level = 25'000;

Mesh simplified(const Mesh& mesh, std::size_t triangles) {
    std::vector<std::uint32_t> kept(mesh.indices.size());
    kept.resize(meshopt_simplifySloppy(kept.data(), mesh.indices.data(), mesh.indices.size(),
                                       &mesh.vertices[0].position.x, mesh.vertices.size(), sizeof(Vertex),
                                       std::min(3 * triangles, mesh.indices.size()), 1, nullptr));
    // Corners merge across faces, so each triangle takes its own normal.
    Mesh coarse;
    for (const std::uint32_t index : kept) {
        coarse.indices.push_back(static_cast<std::uint32_t>(coarse.vertices.size()));
        coarse.vertices.push_back(mesh.vertices[index]);
    }
    smooth_normals(coarse);
    return coarse;
}

/// How far a mesh can be shown if every tile in view has one, a view being a third of the full circle.
float affordable_range_m(const Mesh& mesh, int uses, const TownStyle& style) {
    const float copies = triangles_for_a_level / static_cast<float>(mesh.triangle_count());
    if (copies >= static_cast<float>(uses)) return style.ranges.reach_m;
    return std::min(style.tile_m * std::max(2.0f, std::sqrt(3 * copies / pi)), style.ranges.reach_m);
}

} // namespace

Model gltf_tile_model(const scene::CustomTileKind& kind, int uses, const TownStyle& style, Scenery& scenery,
                      Report& report) {
    Model model = formats::read_gltf_model(kind.file, scenery);
    model.name = "town tile " + kind.name;
    float width_m = 0;
    for (const Vertex& vertex : model.lods[0].mesh.vertices) {
        width_m = std::max({width_m, 2 * std::abs(vertex.position.x), 2 * std::abs(vertex.position.z)});
    }
    if (width_m > 1.05f * style.tile_m) {
        report.notes.push_back(fmt::format("The model of {} needs a tile of {:.1f} m, and overhangs its own of {} m. "
                                           "Its unit is the metre, and its origin the tile's centre.",
                                           excerpt(kind.name), width_m, style.tile_m));
    }

    model.lods[0].until_m = affordable_range_m(model.lods[0].mesh, uses, style);
    for (const std::size_t triangles : {2000, 60}) {
        if (model.lods.back().until_m >= style.ranges.reach_m ||
            model.lods.back().mesh.triangle_count() <= 2 * triangles)
            continue;
        Mesh coarse = simplified(model.lods[0].mesh, triangles);
        if (coarse.indices.empty()) break;
        const float range_m = affordable_range_m(coarse, uses, style);
        model.lods.push_back({std::move(coarse), range_m});
    }
    model.lods.back().until_m = style.ranges.reach_m;
    model.shadow_lod = static_cast<int>(model.lods.size()) - 1;
    return model;
}

} // namespace ts::world
