// A desktop window that shows a picture from the renderer, with Dear ImGui over it. Use it on the main thread.
#pragma once

#include <memory>
#include <optional>
#include <string>

#include "core/image.hpp"
#include "engine/render/gpu.hpp"
#include "engine/window/swapchain.hpp"
#include "engine/window/ui_texture.hpp"
#include "engine/window/window_input.hpp"

namespace ts::engine {

/// One layer of an image that was made with transfer-source usage, and whose drawing has been submitted.
struct Picture {
    vk::Image image;
    vk::Extent2D size;
    vk::ImageLayout layout = vk::ImageLayout::eTransferSrcOptimal; ///< as it is found, and as it is left
    std::uint32_t layer = 0;
};

/// `request` with the extensions that a window needs. Throws, with the cause and the fix, if there is no screen.
[[nodiscard]] GpuRequest with_window_support(GpuRequest request = {});

class Window {
public:
    /// The GPU was made `with_window_support`, and must outlive the window. The size is for 96 dots per inch.
    Window(const Gpu& gpu, const std::string& title, Vec2 size_points, Pacing pacing = Pacing::screen);
    ~Window();
    Window(const Window&) = delete;
    Window& operator=(const Window&) = delete;

    /// Sleeps until something happens to the window, `wake` is called or the time is up. True only for the first.
    bool wait(double seconds);
    /// Ends a `wait`, from any thread.
    static void wake();

    /// Takes the next input, and begins a frame of Dear ImGui.
    const WindowInput& begin_frame();
    /// Shows the frame. The picture fills the rectangle, or else the window, and is cropped to its shape.
    void end_frame(const std::optional<Picture>& picture = {}, const std::optional<vk::Rect2D>& place = {});

    /// `end_frame` in two halves. Any thread may `draw`; meanwhile only `read_keys` and `take_close_request` are
    /// allowed.
    void end_frame_undrawn();
    void draw(const std::optional<Picture>& picture);
    /// Takes the next keys without beginning a frame. What the mouse did waits for one.
    const WindowInput& read_keys();

    /// Lets the coming `end_frame` draw nothing if the rest has not changed either, or if more input is waiting.
    void picture_is_unchanged();

    /// True once for each time that the person asks to close the window.
    [[nodiscard]] bool take_close_request();
    /// Zero while the window is minimised.
    [[nodiscard]] vk::Extent2D size() const;
    [[nodiscard]] vk::Format format() const;
    void set_title(const std::string& title);
    void set_visible(bool visible);
    [[nodiscard]] UiTexture upload(const Image& image);

private:
    struct State;
    std::unique_ptr<State> state_;
};

} // namespace ts::engine
