// What is near the swimmer: rocks to bump into, and a shore to hear.
#pragma once

#include "core/scenery.hpp"
#include "core/sound.hpp"
#include "game/activities/swim/swimmer.hpp"

namespace ts::game {

class SeaBoulders {
public:
    explicit SeaBoulders(const Scenery& scenery);

    /// Those that could be touched during one tick. The span lasts until the next call.
    [[nodiscard]] std::span<const Boulder> near(Vec3 eyes_m);

private:
    std::vector<Boulder> west_to_east_;
    std::array<Boulder, 16> near_;
};

/// Surf grows toward the shore, and birds inland. A lake only laps.
[[nodiscard]] Ambience swimmer_ambience(const Scenery& scenery, bool sea, Vec3 ears_m);

} // namespace ts::game
