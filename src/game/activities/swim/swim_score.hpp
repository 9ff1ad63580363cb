// What is counted during a swim: strokes, distance, time, breath and gates.
#pragma once

#include <span>

#include "game/activities/swim/swimmer.hpp"
#include "world/sea/course.hpp"

namespace ts::game {

/// Counts a pull of one hand, or of both together, as one stroke.
class StrokeCounter {
public:
    /// Tells which hands began a pull just now.
    std::array<bool, 2> update(const SwimEffort& effort, const Swimmer& swimmer, float dt_s);
    [[nodiscard]] int count() const { return count_; }

private:
    std::array<bool, 2> pulling_{};
    float since_stroke_s_ = 1;
    int count_ = 0;
};

struct Breath {
    static constexpr float low_share = 0.25f;

    float share = 1;
    bool spent = false; ///< from running out until half has been breathed in again
};
void update_breath(Breath& breath, bool under_water, float dt_s, float capacity_s);

enum class GateResult { none, passed, missed };

struct GateProgress {
    std::size_t next = 0;
    int passed = 0;
};

/// A gate that is left behind counts as missed, and the next one is up: nobody has to turn back.
GateResult update_gates(GateProgress& progress, std::span<const world::Gate> gates, Vec3 eyes_m);

struct SwimScore {
    int strokes = 0;
    Breath breath;
    GateProgress gates;
    double distance_m = 0;
    double time_s = 0;
    std::optional<double> missed_gate_at_s; ///< if the last gate was missed
    bool started = false;                   ///< the clock waits for the first stroke
};

} // namespace ts::game
