// The last step of a fit: a strip that is level from side to side, at exactly the route's height.
#pragma once

#include <array>
#include <cstddef>
#include <vector>

#include "core/heightfield.hpp"
#include "world/route/route.hpp"

namespace ts::world {

struct TrailBed {
    float level_m = 2.5f; ///< from the middle to the edge of the level strip; never less than a cell
    float bank_m = 11;    ///< from there to untouched ground
};

/// A fit cuts the same bed several times, so its cells are found only once.
class TrailBedCutter {
public:
    /// Of `ground`, only the grid counts.
    TrailBedCutter(const Heightfield& ground, const Route& route, TrailBed width);

    void cut(Heightfield& ground) const;

private:
    struct BedCell {
        std::size_t index = 0;
        float height_m = 0;
        float share = 0; ///< of the way to that height
    };
    /// A point of the route, and the four cells around it.
    struct Footprint {
        Vec3 position{0};
        std::array<std::size_t, 4> cells{};
        std::array<float, 4> weights{};       ///< bilinear
        std::array<float, 4> total_weights{}; ///< that all points give each cell
    };

    [[nodiscard]] static Footprint footprint_of(const Heightfield& ground, Vec3 position);
    void true_up(Heightfield& ground) const;

    std::vector<BedCell> cells_;
    std::vector<Footprint> footprints_;
};

} // namespace ts::world
