// An OpenXR runtime with no headset, which plays the habits of real ones as script.hpp lists them. The real loader
// loads it, and the program draws into it with the real Vulkan driver. It has one session at a time, used by one
// thread.
#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstring>
#include <deque>
#include <memory>
#include <optional>
#include <thread>
#include <utility>

#include <glm/glm.hpp>
#include <glm/gtc/quaternion.hpp>

#include "fake_runtime/script.hpp"
#include "fake_runtime/swapchain.hpp"

namespace fake_xr {
namespace {

constexpr XrFlags64 valid_bits = XR_SPACE_LOCATION_ORIENTATION_VALID_BIT | XR_SPACE_LOCATION_POSITION_VALID_BIT;
constexpr XrFlags64 guessed_bits = valid_bits | XR_SPACE_LOCATION_ORIENTATION_TRACKED_BIT;
constexpr XrFlags64 tracked_bits = guessed_bits | XR_SPACE_LOCATION_POSITION_TRACKED_BIT;
constexpr double longest_prediction_s = 0.11;

struct Stance {
    glm::vec3 position{0};
    glm::vec2 yaw_and_pitch_deg{0};
};

/// What a handle of a space or an action stands for.
struct Thing {
    std::string name;
};

struct State {
    Script script;
    double now_s = 1; ///< an XrTime is never 0
    std::chrono::steady_clock::time_point frame_due;
    std::deque<Thing> things;
    std::vector<std::string> paths;

    XrGraphicsBindingVulkanKHR gpu{};
    std::deque<XrEventDataBuffer> events;
    XrSessionState session = XR_SESSION_STATE_UNKNOWN;
    bool frame_begun = false;
    std::string picture_name;

    Stance head_from, head_to;
    double head_ordered_s = 0;
    std::optional<double> stalled_s;
};

std::unique_ptr<State> state;

State& the_state() {
    if (!state) state = std::make_unique<State>();
    return *state;
}
Script& script() { return the_state().script; }
XrTime now() { return std::llround(state->now_s * 1e9); }
void note(const std::string& line) { script().log(the_state().now_s, line); }

template <typename Handle>
XrResult make_handle(Handle* handle, std::string name) {
    *handle = reinterpret_cast<Handle>(&state->things.emplace_back(Thing{std::move(name)}));
    return XR_SUCCESS;
}
const std::string& name_of(const void* handle) { return static_cast<const Thing*>(handle)->name; }
Swapchain* swapchain_of(XrSwapchain handle) { return reinterpret_cast<Swapchain*>(handle); }

/// The second half of OpenXR's two calls.
template <typename Item>
XrResult list(const std::vector<Item>& all, std::uint32_t capacity, std::uint32_t* count, Item* items) {
    *count = static_cast<std::uint32_t>(all.size());
    if (capacity == 0) return XR_SUCCESS;
    if (capacity < all.size()) return XR_ERROR_SIZE_INSUFFICIENT;
    std::ranges::copy(all, items);
    return XR_SUCCESS;
}

// The script.

template <typename Event>
void post(const Event& event) {
    std::memcpy(&state->events.emplace_back(), &event, sizeof event);
}

void enter(XrSessionState next) {
    state->session = next;
    post(XrEventDataSessionStateChanged{XR_TYPE_EVENT_DATA_SESSION_STATE_CHANGED, nullptr,
                                        reinterpret_cast<XrSession>(&state->gpu), next, now()});
}

Stance stance_at(double time_s) {
    const float share = glm::smoothstep(0.0f, 0.5f, static_cast<float>(time_s - state->head_ordered_s));
    return {glm::mix(state->head_from.position, state->head_to.position, share),
            glm::mix(state->head_from.yaw_and_pitch_deg, state->head_to.yaw_and_pitch_deg, share)};
}

Stance ordered_stance() {
    const auto part = [](int index) { return script().number("head", index); };
    return {{part(0), part(1), part(2)}, {part(3), part(4)}};
}

void obey(const Order& order) {
    if (order.key == "head") {
        state->head_from = stance_at(state->now_s);
        state->head_to = ordered_stance();
        state->head_ordered_s = state->now_s;
    } else if (order.key == "stream") {
        state->stalled_s = order.value == "stalled" ? std::optional(state->now_s) : std::nullopt;
    } else if (order.key == "save") {
        state->picture_name = order.value;
    } else if (order.key == "recentre") {
        const auto space = order.value == "local" ? XR_REFERENCE_SPACE_TYPE_LOCAL : XR_REFERENCE_SPACE_TYPE_STAGE;
        post(XrEventDataReferenceSpaceChangePending{XR_TYPE_EVENT_DATA_REFERENCE_SPACE_CHANGE_PENDING,
                                                    nullptr,
                                                    reinterpret_cast<XrSession>(&state->gpu),
                                                    space,
                                                    now(),
                                                    XR_FALSE,
                                                    {{0, 0, 0, 1}, {0, 0, 0}}});
    }
}

void take_orders() {
    for (const Order& order : script().take_orders(the_state().now_s)) obey(order);
}

void hang_if_ordered(const std::string& call) {
    if (script().text("hang") == call) note("hangs " + call);
    while (script().text("hang") == call) {
        std::this_thread::sleep_for(std::chrono::milliseconds(20));
        take_orders();
    }
}

// Poses.

glm::quat turn(float degrees, glm::vec3 axis) { return glm::angleAxis(glm::radians(degrees), axis); }

/// From the room as it was at first, to the stage as it is now.
XrPosef on_stage(glm::vec3 position, glm::quat orientation) {
    const glm::quat yaw = turn(script().number("origin", 2), {0, 1, 0});
    position = yaw * position + glm::vec3(script().number("origin", 0), 0, script().number("origin", 1));
    orientation = yaw * orientation;
    return {{orientation.x, orientation.y, orientation.z, orientation.w}, {position.x, position.y, position.z}};
}

XrPosef head_pose(float rightward_m = 0) {
    const double time_s = std::min(state->now_s, state->stalled_s.value_or(state->now_s) + longest_prediction_s);
    const Stance stance = stance_at(time_s);
    const glm::vec3 sway(std::sin(5.5 * time_s), std::sin(11 * time_s), std::cos(3.1 * time_s));
    const glm::quat orientation =
        turn(stance.yaw_and_pitch_deg.x, {0, 1, 0}) * turn(stance.yaw_and_pitch_deg.y, {1, 0, 0});
    return on_stage(stance.position + script().number("sway") * sway + orientation * glm::vec3(rightward_m, 0, 0),
                    orientation);
}

XrPosef hand_pose(glm::vec3 offset_m = glm::vec3(0)) {
    const glm::vec3 place(script().number("hand", 0), script().number("hand", 1), script().number("hand", 2));
    return on_stage(place + offset_m, {1, 0, 0, 0});
}

bool holds_controller(const std::string& limb) {
    return limb == "/user/hand/right" && script().text("holds") == "controller";
}

// The instance.

XrResult XRAPI_CALL list_extensions(const char* /*layer*/, std::uint32_t capacity, std::uint32_t* count,
                                    XrExtensionProperties* items) {
    take_orders();
    std::vector<XrExtensionProperties> all{{XR_TYPE_EXTENSION_PROPERTIES, nullptr, "XR_KHR_vulkan_enable2", 2},
                                           {XR_TYPE_EXTENSION_PROPERTIES, nullptr, "XR_EXT_hand_tracking", 4}};
    if (script().text("depth") != "none")
        all.push_back({XR_TYPE_EXTENSION_PROPERTIES, nullptr, "XR_KHR_composition_layer_depth", 5});
    return list(all, capacity, count, items);
}

XrResult XRAPI_CALL create_instance(const XrInstanceCreateInfo* /*info*/, XrInstance* instance) {
    take_orders();
    return make_handle(instance, "instance");
}

XrResult XRAPI_CALL destroy_instance(XrInstance /*instance*/) {
    hang_if_ordered("xrDestroyInstance");
    state.reset();
    return XR_SUCCESS;
}

XrResult XRAPI_CALL describe_instance(XrInstance /*instance*/, XrInstanceProperties* properties) {
    const auto part = [](int index) { return static_cast<std::uint64_t>(script().number("version", index)); };
    properties->runtimeVersion = XR_MAKE_VERSION(part(0), part(1), part(2));
    std::strncpy(properties->runtimeName, script().text("runtime").c_str(), XR_MAX_RUNTIME_NAME_SIZE - 1);
    return XR_SUCCESS;
}

XrResult XRAPI_CALL get_system(XrInstance /*instance*/, const XrSystemGetInfo* /*info*/, XrSystemId* system) {
    *system = 1;
    return script().number("lost") != 0 ? XR_ERROR_FORM_FACTOR_UNAVAILABLE : XR_SUCCESS;
}

XrResult XRAPI_CALL describe_system(XrInstance /*instance*/, XrSystemId /*system*/, XrSystemProperties* properties) {
    std::strncpy(properties->systemName, script().text("system").c_str(), XR_MAX_SYSTEM_NAME_SIZE - 1);
    properties->trackingProperties = {XR_TRUE, XR_TRUE};
    auto* hands = static_cast<XrSystemHandTrackingPropertiesEXT*>(properties->next);
    if (hands != nullptr && hands->type == XR_TYPE_SYSTEM_HAND_TRACKING_PROPERTIES_EXT)
        hands->supportsHandTracking = XR_TRUE;
    return XR_SUCCESS;
}

XrResult XRAPI_CALL list_views(XrInstance /*instance*/, XrSystemId /*system*/, XrViewConfigurationType /*type*/,
                               std::uint32_t capacity, std::uint32_t* count, XrViewConfigurationView* items) {
    const auto side = static_cast<std::uint32_t>(script().number("size"));
    const XrViewConfigurationView eye{XR_TYPE_VIEW_CONFIGURATION_VIEW, nullptr, side, side, side, side, 1, 1};
    return list({eye, eye}, capacity, count, items);
}

std::vector<XrEnvironmentBlendMode> blend_modes() {
    if (script().text("blend") != "alpha") return {XR_ENVIRONMENT_BLEND_MODE_OPAQUE};
    return {XR_ENVIRONMENT_BLEND_MODE_OPAQUE, XR_ENVIRONMENT_BLEND_MODE_ALPHA_BLEND};
}

XrResult XRAPI_CALL list_blend_modes(XrInstance /*instance*/, XrSystemId /*system*/, XrViewConfigurationType /*type*/,
                                     std::uint32_t capacity, std::uint32_t* count, XrEnvironmentBlendMode* items) {
    return list(blend_modes(), capacity, count, items);
}

// Vulkan.

XrResult XRAPI_CALL get_requirements(XrInstance /*instance*/, XrSystemId /*system*/,
                                     XrGraphicsRequirementsVulkanKHR* requirements) {
    requirements->minApiVersionSupported = XR_MAKE_VERSION(1, 0, 0);
    requirements->maxApiVersionSupported = XR_MAKE_VERSION(1, 2, 0); // as SteamVR: lower than what works
    return XR_SUCCESS;
}

XrResult XRAPI_CALL create_vulkan(XrInstance /*instance*/, const XrVulkanInstanceCreateInfoKHR* info, VkInstance* made,
                                  VkResult* result) {
    *result = vkCreateInstance(info->vulkanCreateInfo, info->vulkanAllocator, made);
    return XR_SUCCESS;
}

XrResult XRAPI_CALL choose_gpu(XrInstance /*instance*/, const XrVulkanGraphicsDeviceGetInfoKHR* info,
                               VkPhysicalDevice* first) {
    std::uint32_t count = 1;
    vkEnumeratePhysicalDevices(info->vulkanInstance, &count, first);
    return count == 1 ? XR_SUCCESS : XR_ERROR_RUNTIME_FAILURE;
}

XrResult XRAPI_CALL create_device(XrInstance /*instance*/, const XrVulkanDeviceCreateInfoKHR* info, VkDevice* made,
                                  VkResult* result) {
    *result = vkCreateDevice(info->vulkanPhysicalDevice, info->vulkanCreateInfo, info->vulkanAllocator, made);
    return XR_SUCCESS;
}

// The session.

XrResult XRAPI_CALL create_session(XrInstance /*instance*/, const XrSessionCreateInfo* info, XrSession* session) {
    state->gpu = *static_cast<const XrGraphicsBindingVulkanKHR*>(info->next);
    *session = reinterpret_cast<XrSession>(&state->gpu);
    // Of the orders from before this session, only the settings hold.
    state->events.clear();
    state->picture_name.clear();
    state->head_from = state->head_to = ordered_stance();
    enter(XR_SESSION_STATE_IDLE);
    enter(XR_SESSION_STATE_READY);
    note("session");
    return XR_SUCCESS;
}

XrResult XRAPI_CALL begin_session(XrSession /*session*/, const XrSessionBeginInfo* /*info*/) {
    if (state->session != XR_SESSION_STATE_READY) return XR_ERROR_SESSION_NOT_READY;
    enter(XR_SESSION_STATE_SYNCHRONIZED);
    enter(XR_SESSION_STATE_VISIBLE);
    return XR_SUCCESS;
}

XrResult XRAPI_CALL poll_event(XrInstance /*instance*/, XrEventDataBuffer* event) {
    take_orders();
    const bool has_focus = script().number("focus") != 0;
    if (script().number("lost") != 0) {
        if (state->session != XR_SESSION_STATE_LOSS_PENDING) enter(XR_SESSION_STATE_LOSS_PENDING);
    } else if (state->session == (has_focus ? XR_SESSION_STATE_VISIBLE : XR_SESSION_STATE_FOCUSED)) {
        enter(has_focus ? XR_SESSION_STATE_FOCUSED : XR_SESSION_STATE_VISIBLE);
    }
    if (state->events.empty()) return XR_EVENT_UNAVAILABLE;
    *event = state->events.front();
    state->events.pop_front();
    return XR_SUCCESS;
}

XrResult XRAPI_CALL list_spaces(XrSession /*session*/, std::uint32_t capacity, std::uint32_t* count,
                                XrReferenceSpaceType* items) {
    return list({XR_REFERENCE_SPACE_TYPE_VIEW, XR_REFERENCE_SPACE_TYPE_LOCAL, XR_REFERENCE_SPACE_TYPE_STAGE}, capacity,
                count, items);
}

XrResult XRAPI_CALL create_space(XrSession /*session*/, const XrReferenceSpaceCreateInfo* info, XrSpace* space) {
    return make_handle(space, info->referenceSpaceType == XR_REFERENCE_SPACE_TYPE_VIEW ? "head" : "room");
}

XrResult XRAPI_CALL get_bounds(XrSession /*session*/, XrReferenceSpaceType /*type*/, XrExtent2Df* bounds) {
    *bounds = {script().number("bounds", 0), script().number("bounds", 1)};
    return bounds->width > 0 ? XR_SUCCESS : XR_SPACE_BOUNDS_UNAVAILABLE;
}

XrResult XRAPI_CALL locate_space(XrSpace space, XrSpace /*room*/, XrTime /*time*/, XrSpaceLocation* location) {
    if (name_of(space) == "head") {
        location->pose = head_pose();
        location->locationFlags = script().text("tracking") == "lost" ? guessed_bits : tracked_bits;
    } else {
        location->pose = hand_pose();
        location->locationFlags = holds_controller(name_of(space)) ? tracked_bits : 0;
    }
    return XR_SUCCESS;
}

XrResult XRAPI_CALL locate_views(XrSession /*session*/, const XrViewLocateInfo* /*info*/, XrViewState* flags,
                                 std::uint32_t capacity, std::uint32_t* count, XrView* views) {
    flags->viewStateFlags = script().text("tracking") == "good" ? tracked_bits : guessed_bits;
    const XrView left{XR_TYPE_VIEW, nullptr, head_pose(-0.032f), {-0.9f, 0.75f, 0.8f, -0.9f}};
    const XrView right{XR_TYPE_VIEW, nullptr, head_pose(0.032f), {-0.75f, 0.9f, 0.8f, -0.9f}};
    return list({left, right}, capacity, count, views);
}

// Frames.

XrResult XRAPI_CALL list_formats(XrSession /*session*/, std::uint32_t capacity, std::uint32_t* count,
                                 std::int64_t* items) {
    return list<std::int64_t>({VK_FORMAT_R8G8B8A8_SRGB, VK_FORMAT_D32_SFLOAT}, capacity, count, items);
}

XrResult XRAPI_CALL create_swapchain(XrSession /*session*/, const XrSwapchainCreateInfo* info, XrSwapchain* made) {
    if (info->format == VK_FORMAT_D32_SFLOAT && script().text("depth") != "offered") return XR_ERROR_RUNTIME_FAILURE;
    *made = reinterpret_cast<XrSwapchain>(new Swapchain(state->gpu, *info));
    return XR_SUCCESS;
}

XrResult XRAPI_CALL destroy_swapchain(XrSwapchain swapchain) {
    delete swapchain_of(swapchain);
    return XR_SUCCESS;
}

XrResult XRAPI_CALL list_images(XrSwapchain swapchain, std::uint32_t capacity, std::uint32_t* count,
                                XrSwapchainImageBaseHeader* items) {
    std::vector<XrSwapchainImageVulkanKHR> all;
    for (VkImage image : swapchain_of(swapchain)->images())
        all.push_back({XR_TYPE_SWAPCHAIN_IMAGE_VULKAN_KHR, nullptr, image});
    return list(all, capacity, count, reinterpret_cast<XrSwapchainImageVulkanKHR*>(items));
}

XrResult XRAPI_CALL acquire_image(XrSwapchain swapchain, const XrSwapchainImageAcquireInfo* /*info*/,
                                  std::uint32_t* index) {
    *index = swapchain_of(swapchain)->acquire();
    return XR_SUCCESS;
}

/// The clock moves by one frame however long that took, so a busy machine changes no time in the log.
XrResult XRAPI_CALL wait_frame(XrSession /*session*/, const XrFrameWaitInfo* /*info*/, XrFrameState* timing) {
    hang_if_ordered("xrWaitFrame");
    const double period_s = 1.0 / script().number("rate");
    const std::chrono::nanoseconds period(std::llround(period_s * 1e9));
    std::this_thread::sleep_until(state->frame_due);
    state->frame_due = std::chrono::steady_clock::now() + period;
    state->now_s += period_s;
    timing->predictedDisplayTime = now();
    timing->predictedDisplayPeriod = period.count();
    timing->shouldRender = XR_TRUE;
    return XR_SUCCESS;
}

XrResult XRAPI_CALL begin_frame(XrSession /*session*/, const XrFrameBeginInfo* /*info*/) {
    return std::exchange(state->frame_begun, true) ? XR_FRAME_DISCARDED : XR_SUCCESS;
}

void save_picture(const XrCompositionLayerProjection& layer) {
    const std::string name = std::exchange(state->picture_name, {});
    const std::vector<char> pixels = swapchain_of(layer.views[0].subImage.swapchain)->read_pixels();
    std::ofstream(script().folder() / (name + ".rgba"), std::ios::binary)
        .write(pixels.data(), static_cast<std::streamsize>(pixels.size()));
    note("saved " + name);
}

XrResult XRAPI_CALL end_frame(XrSession /*session*/, const XrFrameEndInfo* info) {
    if (!std::exchange(state->frame_begun, false)) return XR_ERROR_CALL_ORDER_INVALID;
    if (std::ranges::count(blend_modes(), info->environmentBlendMode) == 0)
        return XR_ERROR_ENVIRONMENT_BLEND_MODE_UNSUPPORTED;
    const auto* layer =
        info->layerCount > 0 ? reinterpret_cast<const XrCompositionLayerProjection*>(info->layers[0]) : nullptr;
    const bool has_depth = layer != nullptr && layer->views[0].next != nullptr;
    note("frame blend=" + std::to_string(info->environmentBlendMode) + " layers=" + std::to_string(info->layerCount) +
         " flags=" + std::to_string(layer != nullptr ? layer->layerFlags : 0) + " depth=" + (has_depth ? "1" : "0"));
    if (layer != nullptr && !state->picture_name.empty()) save_picture(*layer);
    return XR_SUCCESS;
}

// Controllers and hands.

XrResult XRAPI_CALL string_to_path(XrInstance /*instance*/, const char* text, XrPath* path) {
    if (std::ranges::count(state->paths, text) == 0) state->paths.emplace_back(text);
    *path = std::ranges::find(state->paths, text) - state->paths.begin() + 1;
    return XR_SUCCESS;
}
const std::string& text_of(XrPath path) { return state->paths.at(path - 1); }

XrResult XRAPI_CALL create_action_set(XrInstance /*instance*/, const XrActionSetCreateInfo* /*info*/,
                                      XrActionSet* set) {
    return make_handle(set, "actions");
}

XrResult XRAPI_CALL create_action(XrActionSet /*set*/, const XrActionCreateInfo* /*info*/, XrAction* action) {
    return make_handle(action, "");
}

/// An action takes the name of the input of a Touch controller that it is bound to.
XrResult XRAPI_CALL suggest_bindings(XrInstance /*instance*/, const XrInteractionProfileSuggestedBinding* offer) {
    if (!text_of(offer->interactionProfile).ends_with("oculus/touch_controller")) return XR_SUCCESS;
    for (std::uint32_t index = 0; index < offer->countSuggestedBindings; ++index) {
        const XrActionSuggestedBinding& binding = offer->suggestedBindings[index];
        for (const std::string input : {"trigger", "squeeze"}) {
            if (text_of(binding.binding).ends_with(input + "/value"))
                reinterpret_cast<Thing*>(binding.action)->name = input;
        }
    }
    return XR_SUCCESS;
}

XrResult XRAPI_CALL create_action_space(XrSession /*session*/, const XrActionSpaceCreateInfo* info, XrSpace* space) {
    return make_handle(space, text_of(info->subactionPath));
}

XrResult XRAPI_CALL sync_actions(XrSession /*session*/, const XrActionsSyncInfo* /*info*/) {
    return state->session == XR_SESSION_STATE_FOCUSED ? XR_SUCCESS : XR_SESSION_NOT_FOCUSED;
}

XrResult XRAPI_CALL get_float(XrSession /*session*/, const XrActionStateGetInfo* info, XrActionStateFloat* value) {
    const std::string& input = name_of(info->action);
    const bool is_active =
        !input.empty() && state->session == XR_SESSION_STATE_FOCUSED && holds_controller(text_of(info->subactionPath));
    value->isActive = is_active ? XR_TRUE : XR_FALSE;
    value->currentState = is_active ? script().number(input) : 0;
    return XR_SUCCESS;
}

XrResult XRAPI_CALL vibrate(XrSession /*session*/, const XrHapticActionInfo* /*info*/, const XrHapticBaseHeader* how) {
    note("vibrate " + std::to_string(reinterpret_cast<const XrHapticVibration*>(how)->amplitude));
    return XR_SUCCESS;
}

XrResult XRAPI_CALL create_hand_tracker(XrSession /*session*/, const XrHandTrackerCreateInfoEXT* info,
                                        XrHandTrackerEXT* tracker) {
    return make_handle(tracker, info->hand == XR_HAND_RIGHT_EXT ? "right" : "left");
}

XrResult XRAPI_CALL locate_joints(XrHandTrackerEXT tracker, const XrHandJointsLocateInfoEXT* /*info*/,
                                  XrHandJointLocationsEXT* found) {
    const bool is_seen = name_of(tracker) == "right" && script().text("holds") == "nothing";
    found->isActive = is_seen ? XR_TRUE : XR_FALSE;
    std::fill_n(found->jointLocations, found->jointCount,
                XrHandJointLocationEXT{is_seen ? tracked_bits : 0, hand_pose(), 0.01f});
    found->jointLocations[XR_HAND_JOINT_INDEX_TIP_EXT].pose =
        hand_pose({0, glm::mix(0.08f, 0.005f, script().number("trigger")), 0});
    return XR_SUCCESS;
}

// The table.

/// For the calls that have nothing to do here, and leave what they are given as it is.
template <typename Function>
struct Idle;
template <typename... Arguments>
struct Idle<XrResult(XRAPI_PTR*)(Arguments...)> {
    static XrResult XRAPI_CALL call(Arguments... /*arguments*/) { return XR_SUCCESS; }
};

XrResult XRAPI_CALL find_function(XrInstance /*instance*/, const char* name, PFN_xrVoidFunction* function) {
#define DOES(call, body) {#call, reinterpret_cast<PFN_xrVoidFunction>(static_cast<PFN_##call>(body))}
#define IDLES(call_name) DOES(call_name, Idle<PFN_##call_name>::call)
    const std::map<std::string, PFN_xrVoidFunction> functions{
        DOES(xrGetInstanceProcAddr, find_function),
        DOES(xrEnumerateInstanceExtensionProperties, list_extensions),
        DOES(xrCreateInstance, create_instance),
        DOES(xrDestroyInstance, destroy_instance),
        DOES(xrGetInstanceProperties, describe_instance),
        DOES(xrGetSystem, get_system),
        DOES(xrGetSystemProperties, describe_system),
        DOES(xrEnumerateViewConfigurationViews, list_views),
        DOES(xrEnumerateEnvironmentBlendModes, list_blend_modes),
        DOES(xrGetVulkanGraphicsRequirements2KHR, get_requirements),
        DOES(xrCreateVulkanInstanceKHR, create_vulkan),
        DOES(xrGetVulkanGraphicsDevice2KHR, choose_gpu),
        DOES(xrCreateVulkanDeviceKHR, create_device),
        DOES(xrCreateSession, create_session),
        DOES(xrBeginSession, begin_session),
        DOES(xrPollEvent, poll_event),
        DOES(xrEnumerateReferenceSpaces, list_spaces),
        DOES(xrCreateReferenceSpace, create_space),
        DOES(xrGetReferenceSpaceBoundsRect, get_bounds),
        DOES(xrLocateSpace, locate_space),
        DOES(xrLocateViews, locate_views),
        DOES(xrEnumerateSwapchainFormats, list_formats),
        DOES(xrCreateSwapchain, create_swapchain),
        DOES(xrDestroySwapchain, destroy_swapchain),
        DOES(xrEnumerateSwapchainImages, list_images),
        DOES(xrAcquireSwapchainImage, acquire_image),
        DOES(xrWaitFrame, wait_frame),
        DOES(xrBeginFrame, begin_frame),
        DOES(xrEndFrame, end_frame),
        DOES(xrStringToPath, string_to_path),
        DOES(xrCreateActionSet, create_action_set),
        DOES(xrCreateAction, create_action),
        DOES(xrSuggestInteractionProfileBindings, suggest_bindings),
        DOES(xrCreateActionSpace, create_action_space),
        DOES(xrSyncActions, sync_actions),
        DOES(xrGetActionStateFloat, get_float),
        DOES(xrApplyHapticFeedback, vibrate),
        DOES(xrCreateHandTrackerEXT, create_hand_tracker),
        DOES(xrLocateHandJointsEXT, locate_joints),
        IDLES(xrDestroySession),
        IDLES(xrDestroySpace),
        IDLES(xrDestroyActionSet),
        IDLES(xrDestroyHandTrackerEXT),
        IDLES(xrAttachSessionActionSets),
        IDLES(xrWaitSwapchainImage),
        IDLES(xrReleaseSwapchainImage),
        IDLES(xrGetActionStateBoolean),
        IDLES(xrGetActionStateVector2f),
    };
#undef IDLES
#undef DOES
    const auto found = functions.find(name);
    *function = found != functions.end() ? found->second : nullptr;
    return *function != nullptr ? XR_SUCCESS : XR_ERROR_FUNCTION_UNSUPPORTED;
}

} // namespace

/// The loader's XrNegotiateRuntimeRequest, which the headers of OpenXR 1.0.20 leave out.
struct RuntimeRequest {
    std::uint32_t type;
    std::uint32_t version;
    std::size_t bytes;
    std::uint32_t interface_version;
    XrVersion api_version;
    PFN_xrGetInstanceProcAddr find_function;
};

// NOLINTNEXTLINE(readability-identifier-naming): the loader's name
extern "C" XrResult XRAPI_CALL xrNegotiateLoaderRuntimeInterface(const void* /*loader*/, RuntimeRequest* request) {
    if (request->bytes != sizeof(RuntimeRequest)) return XR_ERROR_INITIALIZATION_FAILED;
    request->interface_version = 1;
    request->api_version = XR_MAKE_VERSION(1, 0, 0);
    request->find_function = find_function;
    return XR_SUCCESS;
}

} // namespace fake_xr
