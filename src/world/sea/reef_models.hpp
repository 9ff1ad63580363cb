// What grows and lies on the sea bed. Each model is about a metre across, and pale, to take its instance's tint.
#pragma once

#include <array>
#include <string_view>

#include "core/scenery.hpp"

namespace ts::world {

enum class ReefKind {
    boulder,
    sea_grass,
    kelp,
    staghorn,
    brain_coral,
    plate_coral,
    sea_fan,
    sponge,
    anemone,
    starfish,
    count
};

using ReefModels = std::array<ModelId, static_cast<std::size_t>(ReefKind::count)>;

/// A lumpy ball of radius 1. Swimmers collide with it.
inline constexpr std::string_view boulder_model_name = "sea boulder";
inline constexpr float kelp_model_height_m = 4;

[[nodiscard]] ReefModels add_reef_models(Scenery& scenery, std::uint64_t seed);

/// How far the boulder's surface is from its centre in a direction, for settling corals on it.
[[nodiscard]] float boulder_radius(Vec3 direction);

} // namespace ts::world
