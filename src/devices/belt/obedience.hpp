// Whether a machine does what it was told. Its answers prove nothing, so these believe only what it reports.
#pragma once

#include <optional>

#include "core/belt.hpp"
#include "devices/belt/belt_sensor.hpp"

namespace ts::devices {

/// Watches the belt after one speed was sent.
struct SpeedWatch {
    float target_kmh = 0;
    float from_kmh = 0; ///< the belt's speed when the target was sent
    float tolerance_kmh = 0.3f;

    // On the way.
    float best_gap_kmh = 1e9f;
    float stalled_s = 0; ///< since the gap last shrank

    // Within the tolerance.
    float steady_kmh = 0;
    float on_target_s = 0; ///< near `steady_kmh`
    bool settled = false;  ///< it has held the target for a while

    [[nodiscard]] BeltFault advance(const BeltReading& belt, float dt_s);
};

/// Watches the deck across all the inclines sent.
struct InclineWatch {
    std::optional<float> resting_pct; ///< where the deck was when it last moved, or was on target
    float stalled_s = 0;

    /// True once the deck has stood still, away from its target, for too long.
    [[nodiscard]] bool is_stuck(float reported_pct, float target_pct, float tolerance_pct, float patience_s,
                                float dt_s);
};

} // namespace ts::devices
