// Whole walks with no game around them, to compare controllers and predictors.
#pragma once

#include <cstdint>
#include <span>

#include "navigation/room.hpp"
#include "navigation/walk_map.hpp"

namespace ts::navigation {

struct SimulatedWalk {
    Room room;
    std::uint64_t seed = 1;
    double distance_m = 400;         ///< in the world
    std::span<const Spot> recording; ///< if given, it is retraced once in place of random trips
};

struct WalkSummary {
    double walked_m = 0;
    double seconds = 0;
    int resets = 0;
    int trips = 0;
    float least_clearance_m = 1e9f; ///< from the room's walls
    float deepest_in_wall_m = 0;    ///< of the world's

    [[nodiscard]] double resets_per_100_m() const { return 100 * resets / walked_m; }
};

[[nodiscard]] WalkSummary simulate_walk(const WalkMap& map, const scene::WalkSettings& settings,
                                        const SimulatedWalk& walk);

/// Moments at which two or more branches were in view and the walker went on to take one.
struct BranchScore {
    int choices = 0;
    int by_model = 0;   ///< the likeliest branch was taken
    int by_heading = 0; ///< the branch nearest to straight ahead was taken
    double by_chance = 0;
};

[[nodiscard]] BranchScore score_prediction(const WalkMap& map, std::uint64_t seed, double distance_m);

} // namespace ts::navigation
