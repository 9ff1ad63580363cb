// What a machine's packets add up to: how fast the belt runs now, and how far it has run.
#pragma once

#include <optional>

#include "core/belt.hpp"
#include "devices/belt/ftms.hpp"

namespace ts::devices {

inline constexpr float belt_silence_limit_s = 3;

class BeltSensor {
public:
    void take(const TreadmillData& data);
    void take(MachineStatus status);
    void advance(float dt_s);
    /// The machine's distance counter may have been reset, or have run on unseen.
    void forget_counter() { counter_.reset(); }
    /// The machine's inclines are not percent, so all are ignored from now on.
    void distrust_incline();

    [[nodiscard]] const BeltReading& reading() const { return reading_; }

private:
    struct Counter {
        double last_m = 0;              ///< the machine's
        double ours_m = 0;              ///< our distance when that came
        std::optional<double> offset_m; ///< ours less the machine's, from its first change
    };

    [[nodiscard]] bool is_overruled() const;
    void take_speed(float speed_kmh);
    void take_distance(double counter_m);
    void age_fields(float dt_s);
    void resolve_doubt();

    BeltReading reading_;
    float reported_kmh_ = 0; ///< the last speed that we believed
    float recent_kmh_ = 0;   ///< rises with the speed at once, and falls behind it

    // Since each field last came.
    float speed_age_s_ = 1e6f;
    float incline_age_s_ = 0;
    float heart_age_s_ = 0;

    // The last stop that was announced.
    float stop_age_s_ = 0;
    float at_stop_kmh_ = 0;
    float lowest_since_stop_kmh_ = 0;

    std::optional<Counter> counter_;
    int counter_faults_ = 0;
    bool trusts_incline_ = true;
};

} // namespace ts::devices
