// What stands on a tile. Each list is a function of that tile alone, so that painting one tile moves nothing on
// another.
#pragma once

#include "world/city/town_measures.hpp"

namespace ts::world {

enum class CityPropKind {
    lamp,
    seat,
    street_tree,
    park_tree,
    bush,
    flowers,
    planter,
    fountain,
    bunting,
    fence,
    fence_post
};

struct CityProp {
    CityPropKind kind = CityPropKind::lamp;
    MapFrame frame;
    float size = 1; ///< a fence's length in metres; for the rest, a scale
    std::uint64_t seed = 0;
};

/// Of fixed capacity, because collision tests make these within a frame.
class TileProps {
public:
    void add(const CityProp& prop) { props_.at(count_++) = prop; }
    [[nodiscard]] const CityProp* begin() const { return props_.data(); }
    [[nodiscard]] const CityProp* end() const { return props_.data() + count_; }

private:
    std::array<CityProp, 40> props_;
    std::size_t count_ = 0;
};

[[nodiscard]] TileProps props_of(const CityTile& tile, const scene::CitySettings& settings);

/// The length that a fence's model has before it is stretched to fit.
[[nodiscard]] constexpr float fence_panel_m(float tile_m) { return (tile_m - park_gate_m) / 2; }
inline constexpr float fountain_radius_m = 2;

} // namespace ts::world
