// One OpenXR session, from its start to its loss, with all that must be made anew for the next.
#pragma once

#include <optional>

#include "engine/render/renderer.hpp"
#include "engine/xr/bare_hands.hpp"
#include "engine/xr/blending.hpp"
#include "engine/xr/controllers.hpp"
#include "engine/xr/eye_copy.hpp"
#include "engine/xr/eye_images.hpp"
#include "engine/xr/head_watch.hpp"

namespace ts::engine {

/// Any call may throw RuntimeLost, after which the object is good only for destroying.
class Headset {
public:
    Headset();

    void load(const Scenery& scenery) { renderer_.load(scenery); }
    /// As Display's. While the runtime is idle it sleeps a little, and leaves `input` without focus or a time step.
    [[nodiscard]] bool begin_frame(Input& input);
    void end_frame(const Frame& frame, bool mirrored);
    /// What the left eye saw a few mirrored frames ago. False if there is nothing new.
    [[nodiscard]] bool collect_picture(Image& picture) { return eye_copy_.collect(picture); }
    [[nodiscard]] bool is_simulated() const { return is_simulated_; }

private:
    /// False once the runtime wants the program to end.
    bool handle_events();
    bool change_state(XrSessionState state);
    void make_depth_images();
    [[nodiscard]] XrViewStateFlags locate_eyes(std::array<XrView, 2>& views) const;
    void locate_head(Input& input);
    void read_room_size();
    void draw_and_submit(const Frame& frame, bool mirrored, XrFrameEndInfo end);

    Runtime runtime_;
    bool is_simulated_;
    Gpu gpu_;
    XrOwned<XrSession> session_;
    bool has_stage_;
    XrOwned<XrSpace> room_;
    XrOwned<XrSpace> head_space_;
    Controllers controllers_;
    BareHands bare_hands_;
    vk::Format format_;
    vk::Extent2D size_;
    EyeImages color_;
    std::optional<EyeImages> depth_;
    EyeCopy eye_copy_;
    Renderer renderer_; ///< after the images, since it waits for the GPU as it goes

    bool can_blend_ = offers_blending(runtime_);
    bool running_ = false;
    bool focused_ = false;
    bool frame_begun_ = false;
    XrFrameState timing_{XR_TYPE_FRAME_STATE};
    float dt_s_ = 0;
    bool recentre_announced_ = false;
    std::optional<XrTime> recentre_time_; ///< at which it is to happen
    HeadWatch head_watch_;
    std::optional<Vec2> room_size_m_;
    Pose last_head_{{0, standing_eye_height_m, 0}};
};

} // namespace ts::engine
