// Draws a Frame for one eye or two, into an image of its own that the display copies from.
#pragma once

#include <memory>
#include <span>

#include "core/frame.hpp"
#include "core/scenery.hpp"
#include "engine/render/camera.hpp"
#include "engine/render/frame_stats.hpp"
#include "engine/render/gpu.hpp"

namespace ts::engine {

class Renderer {
public:
    static constexpr int frames_in_flight = 2;
    static constexpr vk::Format depth_format = vk::Format::eD32Sfloat;

    /// Images to resolve into instead of the renderer's own, with a layer for each eye. The renderer takes them in any
    /// layout, and leaves them as colour and depth attachments.
    struct Target {
        vk::Image color;
        vk::ImageView color_view;
        vk::Image depth; ///< may be null
        vk::ImageView depth_view;
    };

    /// `format` is an 8-bit sRGB one. The GPU must outlive the renderer.
    Renderer(const Gpu& gpu, vk::Format format, vk::Extent2D size, int eye_count);
    ~Renderer();
    Renderer(const Renderer&) = delete;
    Renderer& operator=(const Renderer&) = delete;

    /// Both wait for the GPU. The scenery need not outlive the call.
    void load(const Scenery& scenery);
    void resize(vk::Extent2D size);

    /// Waits until the frame before last has finished, and begins this frame's commands.
    [[nodiscard]] const vk::raii::CommandBuffer& begin();
    /// Records the frame, at most once between `begin` and `submit`. With no scenery loaded it draws the sky alone.
    FrameStats draw(const Frame& frame, std::span<const Eye> eyes, const Target* target = nullptr);
    /// Submits the commands, with whatever the display added after `draw`. Either semaphore may be null.
    void submit(vk::Semaphore wait = {}, vk::Semaphore signal = {});

    /// Instead of `submit`: throws the commands away.
    void discard();
    /// Waits until the GPU has finished the last frame submitted.
    void finish();

    /// Holds the picture after a `draw` with no target, in the layout eTransferSrcOptimal.
    [[nodiscard]] vk::Image picture() const;
    [[nodiscard]] vk::Extent2D size() const;
    [[nodiscard]] PassTimes pass_times() const;

private:
    struct State;
    std::unique_ptr<State> state_;
};

} // namespace ts::engine
