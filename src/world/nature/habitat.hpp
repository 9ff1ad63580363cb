// What a plant would find at each place on the map.
#pragma once

#include <cstdint>
#include <vector>

#include "core/scenery.hpp"
#include "world/route/route.hpp"

namespace ts::world {

enum class SeaClimate { warm, cool };

struct Site {
    Vec3 position{0};
    Vec2 gradient{0};
    float slope = 0;
    float above_water_m = 0; ///< very large where there is no water
    float altitude = 0;      ///< from 0 on the lowest land to 1 on the highest, on a map with hills
    float moisture = 0;      ///< from 0 to 1
    float snow = 0;
    float trail_m = 0; ///< the distance to the trail, up to `Habitat::trail_reach_m`
};

class Habitat {
public:
    static constexpr float trail_reach_m = 30;

    /// The scenery must outlive it, and keep its ground.
    Habitat(const Scenery& scenery, const Route* route, std::uint64_t seed, SeaClimate climate);

    [[nodiscard]] Site site_at(Vec2 place) const;
    /// From 0 in the open to 1 under a closed canopy. It costs more than the whole site.
    [[nodiscard]] float woods_at(const Site& site) const;
    /// Roughly how far the place is from anywhere that the participant goes. Cheap.
    [[nodiscard]] float remoteness_m(Vec2 place) const { return height_at(remoteness_, place); }
    /// Whether nothing is built within about `radius_m`.
    [[nodiscard]] bool is_wild(Vec2 place, float radius_m) const;
    /// Whether something this tall would stand in the view from a summit, or where the participant starts.
    [[nodiscard]] bool blocks_view(Vec3 foot, float height_m) const;
    /// Smooth noise between about -1 and 1, a different one for each `pattern`.
    [[nodiscard]] float patches(Vec2 place, float width_m, int pattern) const;

    /// Whether the sea surrounds the land.
    [[nodiscard]] bool is_island() const { return island_; }
    [[nodiscard]] bool has_palms() const { return island_ && climate_ == SeaClimate::warm; }
    [[nodiscard]] bool has_town() const { return town_; }

private:
    [[nodiscard]] const Cover& cover_at(Vec2 place) const;
    [[nodiscard]] const std::vector<Vec3>& summits_near(Vec2 place) const;

    const Scenery& scenery_;
    std::uint64_t seed_;
    SeaClimate climate_;
    Heightfield trail_distance_; ///< empty without a route
    Heightfield remoteness_;
    Grid<std::vector<Vec3>> summits_; ///< for each square of the map, those that bear on it
    Vec2 start_{0};
    float lowest_m_ = 0;
    float relief_m_ = 1;
    bool island_ = false;
    bool town_ = false;
};

} // namespace ts::world
