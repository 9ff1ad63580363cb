// Hands without controllers, where the headset can track them: the palm is the grip, and a pinch is the trigger.
#pragma once

#include <array>

#include "core/input.hpp"
#include "engine/xr/runtime.hpp"

namespace ts::engine {

class BareHands {
public:
    BareHands(const Runtime& runtime, XrSession session);

    /// Fills each hand of `input` that no controller has.
    void read(XrSpace room, XrTime time, Input& input);

private:
    PFN_xrLocateHandJointsEXT locate_ = nullptr;
    std::vector<XrOwned<XrHandTrackerEXT>> trackers_; ///< left and right, or none
    std::array<std::optional<Vec3>, 2> last_positions_;
};

} // namespace ts::engine
