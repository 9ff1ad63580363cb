// Judges the head's poses by themselves, since a runtime that streams says "tracked" whatever happens. When the network
// stalls, WiVRn and ALVR repeat the last pose; and a recentring may reach us as nothing but a jump.
#pragma once

#include <optional>

#include "core/math.hpp"

namespace ts::engine {

class HeadWatch {
public:
    struct Verdict {
        bool frozen = false; ///< the position is an old one
        bool jumped = false; ///< no head could have come here from its last pose, so the room has moved
    };

    /// For each pose that the runtime calls tracked, with the time for which it is meant.
    [[nodiscard]] Verdict see(const Pose& head, double time_s);

private:
    /// The last pose whose position was new.
    struct Sample {
        Pose pose;
        double time_s = 0;
        float speed_mps = 0;      ///< at most
        float turn_rad_per_s = 0; ///< at most
    };
    std::optional<Sample> last_;
};

} // namespace ts::engine
