// A treadmill that we cannot hear. The person is taken to follow each cue at once, and the motors at their usual rates.
#pragma once

#include "core/belt.hpp"
#include "core/wishes.hpp"
#include "devices/belt/simulated_machine.hpp"

namespace ts::devices {

class ManualBelt {
public:
    explicit ManualBelt(float incline_rate_pct_per_s) : deck_{incline_rate_pct_per_s} {}

    [[nodiscard]] BeltState advance(const Wishes& wishes, float dt_s);

private:
    bool switched_on_ = false;
    Motor belt_{belt_rate_kmh_per_s};
    Motor deck_;
    double distance_m_ = 0;
};

} // namespace ts::devices
