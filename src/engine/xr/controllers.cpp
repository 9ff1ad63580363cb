#include "engine/xr/controllers.hpp"

#include <fmt/core.h>

namespace ts::engine {
namespace {

const std::array<std::string, 2> hand_paths{"/user/hand/left", "/user/hand/right"};
const std::array<std::string, 2> foot_paths{"/user/vive_tracker_htcx/role/left_foot",
                                            "/user/vive_tracker_htcx/role/right_foot"};

/// The inputs of one kind of controller; empty where it has none. Buttons are for the left and the right hand.
struct Profile {
    std::string_view name, trigger, squeeze, stick;
    std::array<std::string_view, 2> primary, secondary;
};

constexpr std::array<Profile, 4> profiles{{
    {"oculus/touch_controller",
     "trigger/value",
     "squeeze/value",
     "thumbstick",
     {"x/click", "a/click"},
     {"y/click", "b/click"}},
    {"valve/index_controller",
     "trigger/value",
     "squeeze/value",
     "thumbstick",
     {"a/click", "a/click"},
     {"b/click", "b/click"}},
    {"htc/vive_controller",
     "trigger/value",
     "squeeze/click",
     "trackpad",
     {"trackpad/click", "trackpad/click"},
     {"menu/click", "menu/click"}},
    {"khr/simple_controller", "select/click", "", "", {"", ""}, {"menu/click", "menu/click"}},
}};

} // namespace

Controllers::Controllers(const Runtime& runtime, XrSession session)
    : instance_(runtime.instance.get()), session_(session) {
    const XrActionSetCreateInfo set_info{XR_TYPE_ACTION_SET_CREATE_INFO, nullptr, "play", "Play"};
    set_ = xr_create("xrCreateActionSet", xrDestroyActionSet,
                     [&](XrActionSet* made) { return xrCreateActionSet(instance_, &set_info, made); });
    for (const int side : {left_hand, right_hand}) hands_[side].path = path(hand_paths[side]);
    grip_ = add_action("grip", "Hand", XR_ACTION_TYPE_POSE_INPUT, hands_);
    aim_ = add_action("aim", "Pointer", XR_ACTION_TYPE_POSE_INPUT, hands_);
    trigger_ = add_action("trigger", "Select", XR_ACTION_TYPE_FLOAT_INPUT, hands_);
    squeeze_ = add_action("squeeze", "Squeeze", XR_ACTION_TYPE_FLOAT_INPUT, hands_);
    stick_ = add_action("stick", "Turn", XR_ACTION_TYPE_VECTOR2F_INPUT, hands_);
    primary_ = add_action("primary", "First button", XR_ACTION_TYPE_BOOLEAN_INPUT, hands_);
    secondary_ = add_action("secondary", "Second button", XR_ACTION_TYPE_BOOLEAN_INPUT, hands_);
    haptic_ = add_action("haptic", "Vibration", XR_ACTION_TYPE_VIBRATION_OUTPUT, hands_);
    suggest_hand_bindings();
    for (Limb& hand : hands_) {
        hand.space = action_space(grip_, hand.path);
        hand.aim_space = action_space(aim_, hand.path);
    }

    if (runtime.has(XR_HTCX_VIVE_TRACKER_INTERACTION_EXTENSION_NAME)) {
        for (const int side : {left_hand, right_hand}) feet_[side].path = path(foot_paths[side]);
        XrAction pose = add_action("foot", "Foot", XR_ACTION_TYPE_POSE_INPUT, feet_);
        suggest("htc/vive_tracker_htcx",
                {{pose, path(foot_paths[0] + "/input/grip/pose")}, {pose, path(foot_paths[1] + "/input/grip/pose")}});
        for (Limb& foot : feet_) foot.space = action_space(pose, foot.path);
    }

    XrActionSet set = set_.get();
    const XrSessionActionSetsAttachInfo attach{XR_TYPE_SESSION_ACTION_SETS_ATTACH_INFO, nullptr, 1, &set};
    xr_check(xrAttachSessionActionSets(session_, &attach), "xrAttachSessionActionSets");
}

XrPath Controllers::path(const std::string& text) const {
    XrPath made = XR_NULL_PATH;
    xr_check(xrStringToPath(instance_, text.c_str(), &made), "xrStringToPath");
    return made;
}

XrAction Controllers::add_action(const std::string& name, const std::string& title, XrActionType type,
                                 const std::array<Limb, 2>& limbs) {
    const std::array paths{limbs[0].path, limbs[1].path};
    XrActionCreateInfo info{XR_TYPE_ACTION_CREATE_INFO, nullptr, "", type, paths.size(), paths.data()};
    name.copy(info.actionName, sizeof info.actionName - 1);
    title.copy(info.localizedActionName, sizeof info.localizedActionName - 1);
    XrAction made = XR_NULL_HANDLE;
    xr_check(xrCreateAction(set_.get(), &info, &made), "xrCreateAction");
    return made;
}

void Controllers::suggest_hand_bindings() const {
    for (const Profile& profile : profiles) {
        std::vector<XrActionSuggestedBinding> bindings;
        for (const int side : {left_hand, right_hand}) {
            const std::array<std::pair<XrAction, std::string_view>, 7> inputs{{{grip_, "grip/pose"},
                                                                               {aim_, "aim/pose"},
                                                                               {trigger_, profile.trigger},
                                                                               {squeeze_, profile.squeeze},
                                                                               {stick_, profile.stick},
                                                                               {primary_, profile.primary[side]},
                                                                               {secondary_, profile.secondary[side]}}};
            for (const auto& [action, input] : inputs) {
                if (!input.empty())
                    bindings.push_back({action, path(fmt::format("{}/input/{}", hand_paths[side], input))});
            }
            bindings.push_back({haptic_, path(hand_paths[side] + "/output/haptic")});
        }
        suggest(std::string(profile.name), bindings);
    }
}

void Controllers::suggest(const std::string& profile, const std::vector<XrActionSuggestedBinding>& bindings) const {
    const XrInteractionProfileSuggestedBinding suggestion{XR_TYPE_INTERACTION_PROFILE_SUGGESTED_BINDING, nullptr,
                                                          path("/interaction_profiles/" + profile),
                                                          static_cast<std::uint32_t>(bindings.size()), bindings.data()};
    // One profile that a runtime does not know must not cost the others.
    if (XR_FAILED(xrSuggestInteractionProfileBindings(instance_, &suggestion))) {
        fmt::print(stderr, "The runtime refused the bindings for {}, so that controller will not work.\n", profile);
    }
}

XrOwned<XrSpace> Controllers::action_space(XrAction action, XrPath limb) const {
    const XrActionSpaceCreateInfo info{XR_TYPE_ACTION_SPACE_CREATE_INFO, nullptr, action, limb, xr_identity};
    return xr_create("xrCreateActionSpace", xrDestroySpace,
                     [&](XrSpace* made) { return xrCreateActionSpace(session_, &info, made); });
}

bool Controllers::follow(Limb& limb, XrSpace room, XrTime time, const Input& input, Pose& pose, Vec3& velocity_mps) {
    const std::optional<Vec3> before = std::exchange(limb.last_position, std::nullopt);
    if (!limb.space || !input.focused) return false;
    XrSpaceVelocity velocity{XR_TYPE_SPACE_VELOCITY};
    XrSpaceLocation location{XR_TYPE_SPACE_LOCATION, &velocity};
    xr_check(xrLocateSpace(limb.space.get(), room, time, &location), "xrLocateSpace");
    if (!is_tracked(location.locationFlags)) return false;
    pose = from_xr(location.pose);
    limb.last_position = pose.position;
    if ((velocity.velocityFlags & XR_SPACE_VELOCITY_LINEAR_VALID_BIT) != 0) {
        velocity_mps = from_xr(velocity.linearVelocity);
    } else if (before && !input.recentred && input.dt_s > 0) {
        velocity_mps = (pose.position - *before) / input.dt_s;
    }
    return true;
}

void Controllers::read_buttons(XrPath limb, Hand& hand) const {
    // The state of an action that is not bound is zero.
    const auto state = [&](auto blank, auto get, XrAction action) {
        const XrActionStateGetInfo info{XR_TYPE_ACTION_STATE_GET_INFO, nullptr, action, limb};
        xr_check(get(session_, &info, &blank), "xrGetActionState");
        return blank.currentState;
    };
    hand.trigger = state(XrActionStateFloat{XR_TYPE_ACTION_STATE_FLOAT}, xrGetActionStateFloat, trigger_);
    hand.squeeze = state(XrActionStateFloat{XR_TYPE_ACTION_STATE_FLOAT}, xrGetActionStateFloat, squeeze_);
    hand.primary =
        state(XrActionStateBoolean{XR_TYPE_ACTION_STATE_BOOLEAN}, xrGetActionStateBoolean, primary_) != XR_FALSE;
    hand.secondary =
        state(XrActionStateBoolean{XR_TYPE_ACTION_STATE_BOOLEAN}, xrGetActionStateBoolean, secondary_) != XR_FALSE;
    const XrVector2f stick =
        state(XrActionStateVector2f{XR_TYPE_ACTION_STATE_VECTOR2F}, xrGetActionStateVector2f, stick_);
    hand.stick = {stick.x, stick.y};
}

void Controllers::read(XrSpace room, XrTime time, Input& input) {
    const XrActiveActionSet active{set_.get(), XR_NULL_PATH};
    const XrActionsSyncInfo sync{XR_TYPE_ACTIONS_SYNC_INFO, nullptr, 1, &active};
    if (xr_check(xrSyncActions(session_, &sync), "xrSyncActions") == XR_SESSION_NOT_FOCUSED) input.focused = false;
    for (const int side : {left_hand, right_hand}) {
        Foot& foot = input.feet[side];
        foot.tracked = follow(feet_[side], room, time, input, foot.pose, foot.velocity_mps);
        Hand& hand = input.hands[side];
        hand.tracked = follow(hands_[side], room, time, input, hand.grip, hand.velocity_mps);
        // Buttons work while a controller is out of sight, as it is on a handrail.
        read_buttons(hands_[side].path, hand);
        XrSpaceLocation aim{XR_TYPE_SPACE_LOCATION};
        xr_check(xrLocateSpace(hands_[side].aim_space.get(), room, time, &aim), "xrLocateSpace");
        hand.aim = is_valid(aim.locationFlags) ? from_xr(aim.pose) : hand.grip;
    }
}

void Controllers::vibrate(const std::array<float, 2>& strengths, float seconds) {
    for (const int side : {left_hand, right_hand}) {
        if (strengths[side] <= 0) continue;
        const XrHapticActionInfo info{XR_TYPE_HAPTIC_ACTION_INFO, nullptr, haptic_, hands_[side].path};
        const XrHapticVibration pulse{XR_TYPE_HAPTIC_VIBRATION, nullptr, static_cast<XrDuration>(seconds * 1e9f),
                                      XR_FREQUENCY_UNSPECIFIED, std::min(strengths[side], 1.0f)};
        xr_check(xrApplyHapticFeedback(session_, &info, reinterpret_cast<const XrHapticBaseHeader*>(&pulse)),
                 "xrApplyHapticFeedback");
    }
}

} // namespace ts::engine
