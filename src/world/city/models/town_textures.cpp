#include "world/city/models/town_textures.hpp"

#include <fmt/format.h>

#include "core/error.hpp"
#include "core/noise.hpp"
#include "core/parallel.hpp"
#include "formats/pictures/image_file.hpp"
#include "world/nature/plant_textures.hpp"

namespace ts::world {
namespace {

/// The colour at a point of the unit square, with y downward.
using Pattern = Color (*)(Vec2);

constexpr Color paintable = rgb(0xffffff);

float grain(Vec2 at, int features, std::uint64_t seed) {
    return noise(at * static_cast<float>(features), seed, features);
}

/// A place in rows of blocks.
struct Block {
    Vec2 within;    ///< from 0 to 1 across the block
    float edge = 0; ///< to the nearest joint, as a share of the texture's side
    float luck = 0; ///< from -1 to 1, the same all over one block
};

Block block_at(Vec2 at, int columns, int rows, float stagger, float rounding = 0) {
    const Vec2 counts(columns, rows);
    Vec2 place = glm::fract(at) * counts;
    const int row = static_cast<int>(place.y) % rows;
    place.x += stagger * static_cast<float>(row % 2);
    const int column = static_cast<int>(place.x) % columns;
    const Vec2 within = glm::fract(place);
    const Vec2 to_edge = (0.5f - glm::abs(within - 0.5f)) / counts;
    const float in_corner = rounding - glm::length(glm::max(rounding - to_edge, Vec2(0)));
    const bool rounded = to_edge.x < rounding && to_edge.y < rounding;
    return {within, rounded ? in_corner : std::min(to_edge.x, to_edge.y),
            Random{derive_seed(columns, column, row)}.uniform(-1, 1)};
}

Color clapboard(Vec2 at) {
    const Block board = block_at(at, 1, 6, 0);
    const float under_lap = 1 - smooth_step(0.02f, 0.2f, board.within.y);
    const float streaks = noise({at.x * 4, at.y * 48}, 1, 4);
    return shaded(paintable, 0.94f + 0.04f * board.within.y - 0.27f * under_lap + 0.015f * (board.luck + streaks));
}

Color corrugated_iron(Vec2 at) {
    return shaded(paintable, 0.92f + 0.07f * std::sin(2 * pi * 9 * at.x) + 0.012f * grain(at, 3, 2));
}

Color plaster(Vec2 at) { return shaded(paintable, 0.95f + 0.018f * grain(at, 5, 3) + 0.03f * grain(at, 48, 4)); }

Color pantiles(Vec2 at) {
    const Block tile = block_at(at, 4, 3, 0);
    const float roll = std::sin(pi * tile.within.x);
    const float under_lap = 1 - smooth_step(0.05f + 0.12f * (1 - roll), 0.32f, tile.within.y);
    return shaded(paintable, (0.66f + 0.28f * std::sqrt(std::abs(roll)) + 0.05f * tile.luck) * (1 - 0.35f * under_lap));
}

Color slates(Vec2 at) {
    const Block slate = block_at(at, 4, 4, 0.5f);
    const float joint = 1 - smooth_step(0.002f, 0.014f, slate.edge);
    return shaded(paintable, 0.78f + 0.13f * slate.within.y + 0.07f * slate.luck - 0.28f * joint);
}

Color sheet_metal(Vec2 at) {
    const float across = glm::fract(at.x * 2);
    const float seam = 1 - smooth_step(0.03f, 0.14f, across);
    return shaded(paintable, 0.9f - 0.3f * seam + 0.1f * smooth_step(0.88f, 0.95f, across) + 0.02f * grain(at, 3, 5));
}

Color granite(Vec2 at) { return shaded(rgb(0xbcb6ac), 1 + 0.04f * grain(at, 6, 6) + 0.09f * grain(at, 64, 7)); }

Color bonded(const Block& block, Color stone, Color mortar, float joint_width, float variety) {
    return mix(mortar, shaded(stone, 1 + variety * block.luck),
               smooth_step(0.4f * joint_width, joint_width, block.edge));
}

Color brickwork(Vec2 at) {
    return shaded(bonded(block_at(at, 4, 12, 0.5f), rgb(0xa85c45), rgb(0xbdb09c), 0.009f, 0.13f),
                  1 + 0.05f * grain(at, 40, 8));
}

Color masonry(Vec2 at) {
    const Color color = bonded(block_at(at, 2, 4, 0.4f, 0.03f), rgb(0x9b968e), rgb(0x6c6862), 0.016f, 0.11f);
    return shaded(color, 1 + 0.05f * grain(at, 8, 9) + 0.05f * grain(at, 48, 10));
}

Color setts(Vec2 at) {
    const Block sett = block_at(at + 0.005f * Vec2(grain(at, 12, 11), grain(at, 12, 12)), 8, 12, 0.5f, 0.022f);
    const Color stone = mix(rgb(0x8d8b8b), rgb(0x9d9184), glm::fract(sett.luck * 17));
    const float dome = 0.9f + 0.1f * smooth_step(0, 0.025f, sett.edge);
    return shaded(bonded(sett, stone, rgb(0x6a645d), 0.007f, 0.08f), dome + 0.04f * grain(at, 64, 13));
}

Color flagstones(Vec2 at) {
    const Block flag = block_at(at, 3, 3, 0, 0.012f);
    const Color stone = mix(rgb(0xc4bbab), rgb(0xbdb8b0), glm::fract(flag.luck * 17));
    return shaded(bonded(flag, stone, rgb(0x8f887b), 0.007f, 0.035f),
                  1 + 0.02f * grain(at, 9, 14) + 0.03f * grain(at, 80, 15));
}

Color lawn(Vec2 at) {
    return shaded(mix(rgb(0x5f8f3e), rgb(0x78a248), 0.5f + 0.35f * grain(at, 7, 16)),
                  1 + 0.09f * grain(at, 36, 17) + 0.14f * grain(at, 96, 18));
}

Color gravel(Vec2 at) { return shaded(rgb(0xc7b08a), 1 + 0.03f * grain(at, 6, 19) + 0.14f * grain(at, 72, 20)); }

/// Seven flowers of five petals, on nothing.
Color blossoms(Vec2 at) {
    for (int flower = 0; flower < 7; ++flower) {
        const auto index = static_cast<float>(flower);
        const Vec2 offset = at - 0.5f - 0.137f * std::sqrt(index) * (flower < 3 ? 1.5f : 1.05f) * heading(2.4f * index);
        const float out = glm::length(offset) / (0.135f - 0.005f * index);
        if (out > 1) continue;
        const float petal = std::abs(std::cos(2.5f * yaw_of(offset) + index));
        if (out > 0.55f + 0.45f * std::sqrt(petal)) continue;
        return out < 0.2f ? rgb(0xd9b23c) : shaded(paintable, 0.72f + 0.2f * out + 0.12f * petal);
    }
    return with_alpha(paintable, 0);
}

std::uint8_t add_patterns(Scenery& scenery, std::initializer_list<Pattern> patterns) {
    constexpr int size_px = Scenery::texture_size_px;
    const auto first = static_cast<std::uint8_t>(scenery.textures.size() + 1);
    for (const Pattern pattern : patterns) {
        Image image(size_px, size_px);
        parallel_for(size_px, [&](int row) {
            for (int col = 0; col < size_px; ++col) image(row, col) = pattern((Vec2(col, row) + 0.5f) / float{size_px});
        });
        add_texture(scenery, image);
    }
    return first;
}

TexturePool add_pool(Scenery& scenery, const char* name, const std::vector<Path>& files,
                     std::initializer_list<Pattern> patterns) {
    if (files.empty()) return {add_patterns(scenery, patterns), static_cast<int>(patterns.size())};
    if (files.size() > max_pool_images) {
        throw InputError(files[max_pool_images].string(), fmt::format("city.textures.{}", name),
                         fmt::format("the pool has {} images", files.size()),
                         fmt::format("Name at most {}", max_pool_images));
    }
    const TexturePool pool{static_cast<std::uint8_t>(scenery.textures.size() + 1), static_cast<int>(files.size()),
                           true};
    for (const Path& file : files) add_texture(scenery, formats::read_image(file));
    return pool;
}

} // namespace

TownTextures add_town_textures(Scenery& scenery, const scene::CityTexturePools& pools) {
    TownTextures textures;
    textures.walls = add_pool(scenery, "walls", pools.walls, {clapboard, corrugated_iron, plaster});
    textures.roofs = add_pool(scenery, "roofs", pools.roofs, {pantiles, slates, sheet_metal});
    textures.steps = add_pool(scenery, "steps", pools.steps, {granite, brickwork});
    textures.masonry = add_patterns(scenery, {masonry});
    textures.brick = add_patterns(scenery, {brickwork});
    textures.ground = add_patterns(scenery, {setts, flagstones, lawn, gravel});
    textures.leaves = add_texture(scenery, paint_plant_texture(PlantTexture::broad_leaves));
    textures.blossoms = add_patterns(scenery, {blossoms});
    return textures;
}

} // namespace ts::world
