// The researcher's window beside a headset: what the participant sees, the status, the alarm, and pause, mark and end.
#pragma once

#include <optional>
#include <string_view>

#include "core/image.hpp"
#include "core/input.hpp"
#include "core/stopwatch.hpp"
#include "engine/render/resources.hpp"
#include "engine/window/side_thread.hpp"
#include "engine/window/window.hpp"

namespace ts::engine {

/// It has a Vulkan device of its own, so it outlives a headset's session. It draws on a thread of its own, at most 30
/// times a second, since a covered window can hold up whoever presents to it. Use it on the main thread.
class Mirror {
public:
    /// Throws, with the cause and the fix, if no window can be opened.
    Mirror();

    /// Sets the keys of `input`, from the keyboard and the buttons. False once the researcher has closed the window.
    [[nodiscard]] bool take_keys(Input& input);
    /// Takes the participant's view for the frames to come, and leaves some older picture in its place.
    void swap_picture(Image& picture);

    struct News {
        std::string_view status;
        bool alarm = false;
        bool headset_answers = true;
    };
    /// Reads the keyboard, and shows the news if the screen is ready for them. It never waits for the screen.
    void update(const News& news);

private:
    [[nodiscard]] bool is_ready_to_draw();
    void note_keys(const WindowInput& window);
    void lay_out(const News& news);
    void flash(const News& news) const;
    void upload_picture();

    Gpu gpu_{with_window_support()};

    // The side thread's, while it draws.
    Image picture_;
    bool picture_is_uploaded_ = true;
    Buffer staging_;
    Texture texture_;
    vk::Extent2D texture_size_;

    Window window_; ///< after what its last frame reads, since it waits for the GPU as it closes
    Image next_picture_;
    bool has_next_picture_ = false;
    Stopwatch since_opened_, since_update_;
    Input keys_;
    bool surface_lost_ = false;
    SideThread painter_; ///< last, so that it ends first
};

} // namespace ts::engine
