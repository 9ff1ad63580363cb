// The autopilot: walks at 1 m/s between random places, by short ways that give corners a berth, and obeys resets. Like
// a person it steers by what it sees in the world, and so follows any turn that is injected.
// It turns at up to 90 degrees a second, as OpenRDW's walker does, but rounds gentle bends without stopping.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/random.hpp"
#include "navigation/reset.hpp"
#include "navigation/route_finder.hpp"
#include "navigation/visibility.hpp"
#include "navigation/walk_pawn.hpp"

namespace ts::navigation {

class SimulatedWalker {
public:
    /// The map must outlive it.
    SimulatedWalker(const WalkMap& map, std::uint64_t seed);

    /// Retraces a recorded walk in place of random trips. The spots must outlive it.
    void retrace(std::span<const Spot> recording);
    /// Where the head is in the room after this tick.
    [[nodiscard]] Stance step(const WalkPawn& pawn, const Reset& reset, float dt_s);
    /// How many places it has reached.
    [[nodiscard]] int trips() const { return trips_; }

private:
    void begin_trip(Spot from);
    void choose_aim(Spot from);
    [[nodiscard]] bool has_berth(Spot to) const;

    const FloorMesh& mesh_;
    Random random_;
    std::vector<double> area_up_to_m2_; ///< of each triangle and all before it
    RouteFinder finder_;
    View view_;
    std::span<const Spot> route_;
    bool retracing_ = false;
    int aim_ = 0; ///< the spot of the route that it heads for
    int trips_ = 0;
    float since_aimed_s_ = 1e9f;
    float patience_s_ = 0; ///< left before it gives the trip up
    float speed_mps_ = 0;
    float turn_rate_rad_s_ = 0;
    float room_yaw_rad_ = 0; ///< at the last tick
    float drift_rad_s_ = 0;  ///< how fast it has seen the world turn by itself
};

} // namespace ts::navigation
