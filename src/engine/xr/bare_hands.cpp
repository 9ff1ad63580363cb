#include "engine/xr/bare_hands.hpp"

#include <utility>

namespace ts::engine {

BareHands::BareHands(const Runtime& runtime, XrSession session) {
    if (!runtime.tracks_bare_hands) return;
    XrInstance instance = runtime.instance.get();
    locate_ = xr_function<PFN_xrLocateHandJointsEXT>(instance, "xrLocateHandJointsEXT");
    const auto create = xr_function<PFN_xrCreateHandTrackerEXT>(instance, "xrCreateHandTrackerEXT");
    const auto destroy = xr_function<PFN_xrDestroyHandTrackerEXT>(instance, "xrDestroyHandTrackerEXT");
    for (const XrHandEXT side : {XR_HAND_LEFT_EXT, XR_HAND_RIGHT_EXT}) {
        const XrHandTrackerCreateInfoEXT info{XR_TYPE_HAND_TRACKER_CREATE_INFO_EXT, nullptr, side,
                                              XR_HAND_JOINT_SET_DEFAULT_EXT};
        XrHandTrackerEXT made = XR_NULL_HANDLE;
        // Controllers still work if the person has not allowed hand tracking.
        if (XR_FAILED(create(session, &info, &made))) {
            trackers_.clear();
            return;
        }
        trackers_.emplace_back(made, destroy);
    }
}

void BareHands::read(XrSpace room, XrTime time, Input& input) {
    for (std::size_t side = 0; side < trackers_.size(); ++side) {
        const std::optional<Vec3> before = std::exchange(last_positions_[side], std::nullopt);
        Hand& hand = input.hands[side];
        if (hand.tracked || !input.focused) continue;
        std::array<XrHandJointLocationEXT, XR_HAND_JOINT_COUNT_EXT> joints{};
        XrHandJointLocationsEXT found{XR_TYPE_HAND_JOINT_LOCATIONS_EXT, nullptr, XR_FALSE, joints.size(),
                                      joints.data()};
        const XrHandJointsLocateInfoEXT when{XR_TYPE_HAND_JOINTS_LOCATE_INFO_EXT, nullptr, room, time};
        xr_check(locate_(trackers_[side].get(), &when, &found), "xrLocateHandJointsEXT");
        if (found.isActive == XR_FALSE || !is_tracked(joints[XR_HAND_JOINT_PALM_EXT].locationFlags)) continue;

        // Both palm joints face -y with the fingers along -z; a grip's palm faces inward with the fingers along -y.
        const float outward = side == right_hand ? 1 : -1;
        const Quat palm_to_grip = glm::quat_cast(glm::mat3(Vec3(0, outward, 0), Vec3(0, 0, 1), Vec3(outward, 0, 0)));
        hand.tracked = hand.bare = true;
        hand.aim = from_xr(joints[XR_HAND_JOINT_PALM_EXT].pose);
        hand.grip = compose(hand.aim, {Vec3(0, -0.025f, 0), palm_to_grip});
        const float pinch_m = glm::distance(from_xr(joints[XR_HAND_JOINT_THUMB_TIP_EXT].pose.position),
                                            from_xr(joints[XR_HAND_JOINT_INDEX_TIP_EXT].pose.position));
        hand.trigger = std::max(hand.trigger, smooth_step(0.03f, 0.012f, pinch_m));
        if (before && !input.recentred && input.dt_s > 0)
            hand.velocity_mps = (hand.grip.position - *before) / input.dt_s;
        last_positions_[side] = hand.grip.position;
    }
}

} // namespace ts::engine
