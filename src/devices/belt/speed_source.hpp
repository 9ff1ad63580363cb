// Which of a machine's two kinds of report gives the speed. Treadmill Data is preferred, but some machines list it and
// talk only through Running Speed and Cadence, as a foot pod does.
#pragma once

#include "devices/belt/ftms.hpp"

namespace ts::devices {

class SpeedSource {
public:
    void advance(float dt_s);
    /// Takes the speed and the distance out of a report that is not to be followed. True if the source has changed.
    [[nodiscard]] bool sift_treadmill_data(TreadmillData& data);
    /// Likewise. `may_fall_silent` says that the belt has stopped, so that missing Treadmill Data is no fault.
    [[nodiscard]] bool sift_foot_pod(TreadmillData& data, bool may_fall_silent);

private:
    bool follows_foot_pod_ = false;
    bool treadmill_data_works_ = false; ///< it has once told of a moving belt
    float treadmill_age_s_ = 1e6f;
    float foot_pod_age_s_ = 1e6f;
};

} // namespace ts::devices
