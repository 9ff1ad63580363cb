#include "engine/xr/headset.hpp"

#include <bit>
#include <limits>
#include <thread>
#include <utility>

#include <fmt/core.h>

namespace ts::engine {
namespace {

constexpr XrViewConfigurationType stereo = XR_VIEW_CONFIGURATION_TYPE_PRIMARY_STEREO;

XrOwned<XrSession> make_session(const Runtime& runtime, const Gpu& gpu) {
    const XrGraphicsBindingVulkanKHR binding{XR_TYPE_GRAPHICS_BINDING_VULKAN_KHR,
                                             nullptr,
                                             *gpu.instance,
                                             *gpu.physical_device,
                                             *gpu.device,
                                             gpu.queue_family,
                                             0};
    const XrSessionCreateInfo info{XR_TYPE_SESSION_CREATE_INFO, &binding, 0, runtime.system};
    return xr_create("xrCreateSession", xrDestroySession,
                     [&](XrSession* made) { return xrCreateSession(runtime.instance.get(), &info, made); });
}

bool offers_stage(XrSession session) {
    const auto spaces = xr_list("xrEnumerateReferenceSpaces", XR_REFERENCE_SPACE_TYPE_VIEW,
                                [&](auto... list) { return xrEnumerateReferenceSpaces(session, list...); });
    return std::ranges::count(spaces, XR_REFERENCE_SPACE_TYPE_STAGE) > 0;
}

XrOwned<XrSpace> make_space(XrSession session, XrReferenceSpaceType type) {
    XrReferenceSpaceCreateInfo info{XR_TYPE_REFERENCE_SPACE_CREATE_INFO, nullptr, type, xr_identity};
    // LOCAL starts at the head, so the floor is taken to be a standing person's height below it.
    if (type == XR_REFERENCE_SPACE_TYPE_LOCAL) info.poseInReferenceSpace.position.y = -standing_eye_height_m;
    return xr_create("xrCreateReferenceSpace", xrDestroySpace,
                     [&](XrSpace* made) { return xrCreateReferenceSpace(session, &info, made); });
}

std::optional<vk::Format> first_offered(XrSession session, std::initializer_list<vk::Format> wanted) {
    const auto offered = xr_list("xrEnumerateSwapchainFormats", std::int64_t{0},
                                 [&](auto... list) { return xrEnumerateSwapchainFormats(session, list...); });
    for (const std::int64_t format : offered) {
        if (std::ranges::count(wanted, static_cast<vk::Format>(format)) > 0) return static_cast<vk::Format>(format);
    }
    return std::nullopt;
}

vk::Format color_format(XrSession session) {
    if (const auto format = first_offered(session, {vk::Format::eR8G8B8A8Srgb, vk::Format::eB8G8R8A8Srgb}))
        return *format;
    throw std::runtime_error("the runtime offers no 8-bit sRGB pictures. Update it, or use another.");
}

vk::Extent2D eye_size(const Runtime& runtime) {
    const auto views =
        xr_list("xrEnumerateViewConfigurationViews", XrViewConfigurationView{XR_TYPE_VIEW_CONFIGURATION_VIEW},
                [&](auto... list) {
                    return xrEnumerateViewConfigurationViews(runtime.instance.get(), runtime.system, stereo, list...);
                });
    return {views.at(0).recommendedImageRectWidth, views.at(0).recommendedImageRectHeight};
}

} // namespace

Headset::Headset()
    : is_simulated_(engine::is_simulated(runtime_.names)), gpu_(runtime_.gpu_request()),
      session_(make_session(runtime_, gpu_)), has_stage_(offers_stage(session_.get())),
      room_(make_space(session_.get(), has_stage_ ? XR_REFERENCE_SPACE_TYPE_STAGE : XR_REFERENCE_SPACE_TYPE_LOCAL)),
      head_space_(make_space(session_.get(), XR_REFERENCE_SPACE_TYPE_VIEW)), controllers_(runtime_, session_.get()),
      bare_hands_(runtime_, session_.get()), format_(color_format(session_.get())), size_(eye_size(runtime_)),
      color_(gpu_, session_.get(), format_, size_,
             XR_SWAPCHAIN_USAGE_COLOR_ATTACHMENT_BIT | XR_SWAPCHAIN_USAGE_TRANSFER_SRC_BIT),
      eye_copy_(gpu_, size_), renderer_(gpu_, format_, size_, 2) {
    make_depth_images();
    read_room_size();
}

/// Depth only helps the runtime to cover for a late frame, so we do without if we must.
void Headset::make_depth_images() {
    if (!runtime_.has(XR_KHR_COMPOSITION_LAYER_DEPTH_EXTENSION_NAME)) return;
    if (!first_offered(session_.get(), {Renderer::depth_format})) return;
    try {
        depth_.emplace(gpu_, session_.get(), Renderer::depth_format, size_,
                       XR_SWAPCHAIN_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT);
    } catch (const std::runtime_error& error) {
        fmt::print(stderr, "The runtime will get no depth, since it refused the images: {}.\n", error.what());
    }
}

void Headset::read_room_size() {
    XrExtent2Df bounds{};
    // "Unavailable" is a success too, with a size of zero.
    const bool known = has_stage_ && xrGetReferenceSpaceBoundsRect(session_.get(), XR_REFERENCE_SPACE_TYPE_STAGE,
                                                                   &bounds) == XR_SUCCESS;
    room_size_m_.reset();
    if (known && bounds.width > 0 && bounds.height > 0) room_size_m_ = Vec2(bounds.width, bounds.height);
}

bool Headset::change_state(XrSessionState state) {
    focused_ = state == XR_SESSION_STATE_FOCUSED;
    if (focused_) read_room_size();
    if (state == XR_SESSION_STATE_LOSS_PENDING) throw RuntimeLost("the runtime lost the headset");
    if (state == XR_SESSION_STATE_READY) {
        const XrSessionBeginInfo begin{XR_TYPE_SESSION_BEGIN_INFO, nullptr, stereo};
        xr_check(xrBeginSession(session_.get(), &begin), "xrBeginSession");
        running_ = true;
    } else if (state == XR_SESSION_STATE_STOPPING) {
        xr_check(xrEndSession(session_.get()), "xrEndSession");
        running_ = false;
    }
    return state != XR_SESSION_STATE_EXITING;
}

bool Headset::handle_events() {
    for (;;) {
        XrEventDataBuffer event{XR_TYPE_EVENT_DATA_BUFFER};
        if (xr_check(xrPollEvent(runtime_.instance.get(), &event), "xrPollEvent") == XR_EVENT_UNAVAILABLE) return true;
        if (event.type == XR_TYPE_EVENT_DATA_INSTANCE_LOSS_PENDING) throw RuntimeLost("the runtime is shutting down");
        if (event.type == XR_TYPE_EVENT_DATA_SESSION_STATE_CHANGED &&
            !change_state(std::bit_cast<const XrEventDataSessionStateChanged*>(&event)->state)) {
            return false;
        }
        if (event.type == XR_TYPE_EVENT_DATA_REFERENCE_SPACE_CHANGE_PENDING) {
            // Of whichever space: WiVRn tells only of LOCAL, though a Quest may move its stage as well.
            recentre_announced_ = true;
            recentre_time_ = std::bit_cast<const XrEventDataReferenceSpaceChangePending*>(&event)->changeTime;
        }
    }
}

XrViewStateFlags Headset::locate_eyes(std::array<XrView, 2>& views) const {
    views = {{{XR_TYPE_VIEW}, {XR_TYPE_VIEW}}};
    const XrViewLocateInfo when{XR_TYPE_VIEW_LOCATE_INFO, nullptr, stereo, timing_.predictedDisplayTime, room_.get()};
    XrViewState state{XR_TYPE_VIEW_STATE};
    std::uint32_t count = 0;
    xr_check(xrLocateViews(session_.get(), &when, &state, views.size(), &count, views.data()), "xrLocateViews");
    return state.viewStateFlags;
}

/// No one signal is trusted. WiVRn, for one, keeps the true flags for the views alone.
void Headset::locate_head(Input& input) {
    XrSpaceLocation head{XR_TYPE_SPACE_LOCATION};
    xr_check(xrLocateSpace(head_space_.get(), room_.get(), timing_.predictedDisplayTime, &head), "xrLocateSpace");
    if (is_valid(head.locationFlags)) last_head_ = from_xr(head.pose);
    input.head = last_head_;

    std::array<XrView, 2> views{};
    input.head_tracked = is_tracked(head.locationFlags) && is_tracked(locate_eyes(views));
    if (!input.head_tracked || is_simulated_) return;
    const HeadWatch::Verdict verdict =
        head_watch_.see(input.head, static_cast<double>(timing_.predictedDisplayTime) * 1e-9);
    const bool is_shown = timing_.shouldRender != XR_FALSE;
    input.head_tracked = !verdict.frozen && is_shown;
    input.recentred |= verdict.jumped;
}

bool Headset::begin_frame(Input& input) {
    input = {.headset = true, .focused = false, .head_tracked = false, .head = last_head_, .room_size_m = room_size_m_};
    if (!handle_events()) return false;
    if (!running_) {
        std::this_thread::sleep_for(std::chrono::milliseconds(20));
        return true;
    }

    const XrTime previous = timing_.predictedDisplayTime;
    const XrFrameWaitInfo wait{XR_TYPE_FRAME_WAIT_INFO};
    xr_check(xrWaitFrame(session_.get(), &wait, &timing_), "xrWaitFrame");
    const XrFrameBeginInfo begin{XR_TYPE_FRAME_BEGIN_INFO};
    xr_check(xrBeginFrame(session_.get(), &begin), "xrBeginFrame");
    frame_begun_ = true;

    const XrTime now = timing_.predictedDisplayTime;
    dt_s_ = std::clamp(static_cast<float>(previous == 0 ? timing_.predictedDisplayPeriod : now - previous) * 1e-9f,
                       1e-4f, longest_step_s);
    input.dt_s = dt_s_;
    input.focused = focused_;
    input.can_blend = can_blend_;
    // It is told at once, so that a belt stops in time, and again when the poses move, if that is later.
    const bool recentre_is_due = recentre_time_ && now >= *recentre_time_;
    if (recentre_is_due) recentre_time_.reset();
    input.recentred = std::exchange(recentre_announced_, false) || recentre_is_due;
    locate_head(input);
    if (input.recentred) {
        read_room_size();
        input.room_size_m = room_size_m_;
    }
    controllers_.read(room_.get(), now, input);
    bare_hands_.read(room_.get(), now, input);
    return true;
}

void Headset::end_frame(const Frame& frame, bool mirrored) {
    if (!std::exchange(frame_begun_, false)) return;
    // A little longer than the frame, so that a steady pull is felt without gaps.
    if (focused_) controllers_.vibrate(frame.haptics, 1.5f * dt_s_);
    draw_and_submit(
        frame, mirrored,
        {XR_TYPE_FRAME_END_INFO, nullptr, timing_.predictedDisplayTime, blending_for(frame, can_blend_).mode});
}

void Headset::draw_and_submit(const Frame& frame, bool mirrored, XrFrameEndInfo end) {
    // Located anew, since the runtime's guess has had the game's tick in which to get better.
    std::array<XrView, 2> views{};
    if (timing_.shouldRender == XR_FALSE || !is_valid(locate_eyes(views))) {
        xr_check(xrEndFrame(session_.get(), &end), "xrEndFrame");
        return;
    }

    std::array<Eye, 2> eyes;
    std::array<XrCompositionLayerDepthInfoKHR, 2> depths{};
    std::array<XrCompositionLayerProjectionView, 2> shown{};
    for (std::uint32_t eye = 0; eye < eyes.size(); ++eye) {
        const XrFovf fov = views[eye].fov;
        eyes[eye] = {compose(frame.rig.pose(), from_xr(views[eye].pose)), std::tan(fov.angleLeft),
                     std::tan(fov.angleRight), std::tan(fov.angleDown), std::tan(fov.angleUp)};
        shown[eye] = {XR_TYPE_COMPOSITION_LAYER_PROJECTION_VIEW, depth_ ? &depths[eye] : nullptr, views[eye].pose, fov,
                      color_.of_eye(eye)};
        if (!depth_) continue;
        // Depth is reversed: 0 is infinitely far.
        depths[eye] = {XR_TYPE_COMPOSITION_LAYER_DEPTH_INFO_KHR, nullptr,     depth_->of_eye(eye), 0, 1,
                       std::numeric_limits<float>::infinity(),   near_plane_m};
    }

    color_.acquire();
    if (depth_) depth_->acquire();
    const Renderer::Target target{color_.image(), color_.view(), depth_ ? depth_->image() : nullptr,
                                  depth_ ? depth_->view() : nullptr};
    const vk::raii::CommandBuffer& commands = renderer_.begin();
    renderer_.draw(frame, eyes, &target);
    eye_copy_.record(commands, color_.image(), mirrored);
    renderer_.submit();
    color_.release();
    if (depth_) depth_->release();

    const XrCompositionLayerFlags flags = blending_for(frame, can_blend_).layer_flags;
    const XrCompositionLayerProjection layer{
        XR_TYPE_COMPOSITION_LAYER_PROJECTION, nullptr, flags, room_.get(), shown.size(), shown.data()};
    const auto* layers = reinterpret_cast<const XrCompositionLayerBaseHeader*>(&layer);
    end.layerCount = 1;
    end.layers = &layers;
    xr_check(xrEndFrame(session_.get(), &end), "xrEndFrame");
}

} // namespace ts::engine
