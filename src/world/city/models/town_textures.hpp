// The town's textures: generated, tileable, and each of about one square metre.
#pragma once

#include "core/random.hpp"
#include "core/scenery.hpp"
#include "scene/city_settings.hpp"

namespace ts::world {

inline constexpr std::size_t max_pool_images = 32;

/// Textures with ids in a row, of which an instance picks one by its offset.
struct TexturePool {
    std::uint8_t first = 0;
    int count = 0;
    bool replaced = false; ///< by the scene's images, which bring their own colour

    [[nodiscard]] std::uint8_t pick(Random& random) const { return static_cast<std::uint8_t>(random.below(count)); }
};

/// Offsets from `TownTextures::ground`.
enum class TownGround : std::uint8_t { setts, flagstones, lawn, gravel };

struct TownTextures {
    TexturePool walls, roofs, steps;
    std::uint8_t masonry = 0;
    std::uint8_t brick = 0;
    std::uint8_t ground = 0;
    std::uint8_t leaves = 0;
    std::uint8_t blossoms = 0;

    [[nodiscard]] std::uint8_t of(TownGround kind) const { return ground + static_cast<std::uint8_t>(kind); }
};

/// Throws InputError for a pool that is too large or an image that cannot be read.
[[nodiscard]] TownTextures add_town_textures(Scenery& scenery, const scene::CityTexturePools& pools);

} // namespace ts::world
