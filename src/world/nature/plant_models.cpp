#include "world/nature/plant_models.hpp"

#include <array>
#include <mutex>

#include "core/parallel.hpp"
#include "world/nature/frond_plants.hpp"
#include "world/nature/ground_litter.hpp"
#include "world/nature/impostor.hpp"
#include "world/nature/leafy_tree.hpp"
#include "world/nature/plant_textures.hpp"

namespace ts::world {
namespace {

/// Several kinds share a texture, which is painted only once.
std::uint8_t plant_texture(Scenery& scenery, PlantTexture kind) {
    static std::array<std::once_flag, plant_texture_count> painted;
    static std::array<Image, plant_texture_count> images;
    const auto index = static_cast<std::size_t>(kind);
    std::call_once(painted[index], [&] { images[index] = paint_plant_texture(kind); });
    return add_texture(scenery, images[index]);
}

LeafyTree leafy_kind(Scenery& scenery, Plant kind) {
    const auto bark = [&](std::uint32_t color, PlantTexture texture = PlantTexture::bark) {
        return Material{rgb(color), Surface::matte, plant_texture(scenery, texture), false};
    };
    const auto leaves = [&](std::uint32_t color, PlantTexture texture, std::uint8_t sway) {
        return Material{rgb(color), Surface::foliage, plant_texture(scenery, texture), true, sway};
    };
    // Seed, crown middle and radii, clumps with their radius and flatness, trunk radius, fork, and colours.
    switch (kind) {
    case Plant::oak:
        return {4,
                {0.3f, 7, 0},
                {4.1f, 3, 3.8f},
                17,
                2.15f,
                0.78f,
                0.42f,
                2.6f,
                bark(0xa88c70),
                leaves(0x4a8448, PlantTexture::broad_leaves, 110),
                rgb(0x8dba4c)};
    case Plant::maple:
        return {9,
                {-0.2f, 7.2f, 0.2f},
                {2.6f, 3.7f, 2.7f},
                15,
                1.85f,
                0.9f,
                0.28f,
                2.5f,
                bark(0xab9884),
                leaves(0x5a9044, PlantTexture::broad_leaves, 120),
                rgb(0xabc650)};
    case Plant::birch:
        return {6,
                {0.6f, 8, 0},
                {1.7f, 4.2f, 1.7f},
                14,
                1.3f,
                1.15f,
                0.17f,
                3.4f,
                bark(0xf0ebe0, PlantTexture::birch_bark),
                leaves(0x62963f, PlantTexture::small_leaves, 170),
                rgb(0xc2d662)};
    case Plant::pine:
        return {12,
                {0.7f, 9.3f, 0.2f},
                {2.7f, 3.1f, 2.6f},
                12,
                1.9f,
                0.48f,
                0.29f,
                5.8f,
                bark(0xc2946e),
                leaves(0x447854, PlantTexture::pine_tufts, 90),
                rgb(0x78a456)};
    case Plant::rose:
        return {3,
                {0, 0.6f, 0},
                {0.6f, 0.45f, 0.6f},
                5,
                0.62f,
                0.9f,
                0,
                0,
                {},
                leaves(0xd2dcd8, PlantTexture::blossom, 35),
                rgb(0xffffff)};
    default:
        return {2,
                {0, 0.62f, 0},
                {0.8f, 0.5f, 0.7f},
                6,
                0.68f,
                0.85f,
                0,
                0,
                {},
                leaves(0x4c8646, PlantTexture::broad_leaves, 35),
                rgb(0x92bc52)};
    }
}

Model tree_model(Scenery& scenery, Mesh near, Mesh middle) {
    Mesh far = impostor_of(middle, scenery);
    return {.lods = {{std::move(near), 55}, {std::move(middle), 170}, {std::move(far), 2000}},
            .shadow_lod = 1,
            .cutout = true};
}

Model leafy_model(Scenery& scenery, Plant kind) {
    const LeafyTree tree = leafy_kind(scenery, kind);
    Mesh near = leafy_tree_mesh(tree, true);
    Mesh middle = leafy_tree_mesh(tree, false);
    if (tree.trunk_radius_m > 0) return tree_model(scenery, std::move(near), std::move(middle));
    return {
        .lods = {{std::move(near), 28}, {std::move(middle), 190}}, .shadow_lod = 1, .cutout = true, .grows_in = true};
}

Model frond_tree_model(Scenery& scenery, PlantTexture bark, PlantTexture frond, decltype(spruce_mesh) mesh_of) {
    const std::uint8_t bark_id = plant_texture(scenery, bark);
    const std::uint8_t frond_id = plant_texture(scenery, frond);
    return tree_model(scenery, mesh_of(bark_id, frond_id, true), mesh_of(bark_id, frond_id, false));
}

Model herb_model(Scenery& scenery) {
    const std::uint8_t first = add_texture(scenery, paint_herbs(Herb{}));
    for (int herb = 1; herb < herb_count; ++herb) add_texture(scenery, paint_herbs(static_cast<Herb>(herb)));
    return {.lods = {{herb_mesh(first), 80}}, .cutout = true, .grows_in = true};
}

Model new_plant_model(Scenery& scenery, Plant kind) {
    switch (kind) {
    case Plant::spruce: return frond_tree_model(scenery, PlantTexture::bark, PlantTexture::spruce_bough, spruce_mesh);
    case Plant::palm: return frond_tree_model(scenery, PlantTexture::palm_bark, PlantTexture::palm_frond, palm_mesh);
    case Plant::fern:
        return {.lods = {{fern_mesh(plant_texture(scenery, PlantTexture::fern_frond)), 50}},
                .cutout = true,
                .grows_in = true};
    case Plant::herb: return herb_model(scenery);
    case Plant::boulder:
        return {.lods = {{boulder_mesh(2), 55}, {boulder_mesh(1), 260}}, .shadow_lod = 1, .grows_in = true};
    case Plant::log:
        return {
            .lods = {{log_mesh(plant_texture(scenery, PlantTexture::bark)), 100}}, .shadow_lod = 0, .grows_in = true};
    default: return leafy_model(scenery, kind);
    }
}

std::string plant_name(Plant kind) {
    constexpr std::array<const char*, plant_count> names{"oak",  "maple", "birch", "spruce", "pine",    "palm",
                                                         "bush", "rose",  "fern",  "herb",   "boulder", "log"};
    return std::string("plant/") + names[static_cast<std::size_t>(kind)];
}

/// Moves in the one model of `workshop`. Kinds that share a texture share its id.
void adopt_plant(Scenery& scenery, Scenery workshop) {
    std::vector<std::uint8_t> ids{0};
    for (const Image& image : workshop.textures) {
        const auto known = std::ranges::find(scenery.textures, image);
        ids.push_back(known == scenery.textures.end()
                          ? add_texture(scenery, image)
                          : static_cast<std::uint8_t>(known - scenery.textures.begin() + 1));
    }
    for (Lod& lod : workshop.models.front().lods) {
        for (Vertex& vertex : lod.mesh.vertices) vertex.material.texture = ids[vertex.material.texture];
    }
    add_model(scenery, std::move(workshop.models.front()));
}

} // namespace

void add_plant_models(Scenery& scenery, std::span<const Plant> kinds) {
    std::vector<Plant> wanted;
    for (const Plant kind : kinds) {
        if (!find_model(scenery, plant_name(kind)) && std::ranges::count(wanted, kind) == 0) wanted.push_back(kind);
    }
    std::vector<Scenery> workshops(wanted.size());
    parallel_for(static_cast<int>(wanted.size()), [&](int i) {
        Model model = new_plant_model(workshops[i], wanted[i]);
        model.name = plant_name(wanted[i]);
        add_model(workshops[i], std::move(model));
    });
    for (Scenery& workshop : workshops) adopt_plant(scenery, std::move(workshop));
}

ModelId plant_model(Scenery& scenery, Plant kind) {
    add_plant_models(scenery, std::array{kind});
    return find_model(scenery, plant_name(kind)).value();
}

} // namespace ts::world
