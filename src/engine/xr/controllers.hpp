// Controllers and foot trackers, through OpenXR's actions.
#pragma once

#include <array>

#include "core/input.hpp"
#include "engine/xr/runtime.hpp"

namespace ts::engine {

class Controllers {
public:
    Controllers(const Runtime& runtime, XrSession session);

    /// Sets the hands and feet of `input`, as they will be at `time`. Without focus they are not tracked.
    void read(XrSpace room, XrTime time, Input& input);
    void vibrate(const std::array<float, 2>& strengths, float seconds);

private:
    struct Limb {
        XrPath path = XR_NULL_PATH;
        XrOwned<XrSpace> space{nullptr, nullptr};
        XrOwned<XrSpace> aim_space{nullptr, nullptr};
        std::optional<Vec3> last_position;
    };

    [[nodiscard]] XrPath path(const std::string& text) const;
    XrAction add_action(const std::string& name, const std::string& title, XrActionType type,
                        const std::array<Limb, 2>& limbs);
    void suggest_hand_bindings() const;
    void suggest(const std::string& profile, const std::vector<XrActionSuggestedBinding>& bindings) const;
    [[nodiscard]] XrOwned<XrSpace> action_space(XrAction action, XrPath limb) const;
    void read_buttons(XrPath limb, Hand& hand) const;
    /// False if the limb is not tracked.
    static bool follow(Limb& limb, XrSpace room, XrTime time, const Input& input, Pose& pose, Vec3& velocity_mps);

    XrInstance instance_;
    XrSession session_;
    XrOwned<XrActionSet> set_{nullptr, nullptr}; ///< owns the actions
    XrAction grip_{}, aim_{}, trigger_{}, squeeze_{}, stick_{}, primary_{}, secondary_{}, haptic_{};
    std::array<Limb, 2> hands_;
    std::array<Limb, 2> feet_;
};

} // namespace ts::engine
