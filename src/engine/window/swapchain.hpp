// The images that a window shows, remade whenever its size changes.
#pragma once

#include <vector>

#include "engine/render/gpu.hpp"

namespace ts::engine {

enum class Pacing {
    screen,      ///< frames wait for the screen's refresh
    never_waits, ///< a frame for which the screen is not ready is dropped
};

class Swapchain {
public:
    struct Slot {
        vk::Image image;
        vk::raii::ImageView view;
        vk::raii::Semaphore drawn;
    };

    Swapchain(const Gpu& gpu, vk::raii::SurfaceKHR surface, Pacing pacing);

    /// An 8-bit sRGB format.
    [[nodiscard]] vk::Format format() const { return format_; }
    [[nodiscard]] vk::Extent2D size() const { return size_; }

    /// Takes the next image and begins `commands`; null if there is nothing to draw into now.
    [[nodiscard]] const Slot* begin(vk::Extent2D window_size);
    [[nodiscard]] const vk::raii::CommandBuffer& commands() const { return commands_; }
    /// Submits the commands and shows the image, which they must leave ready to present.
    void present();

private:
    void remake(vk::Extent2D window_size);

    const Gpu& gpu_;
    vk::raii::SurfaceKHR surface_;
    Pacing pacing_;
    vk::Format format_;
    vk::Extent2D size_;
    vk::Extent2D window_size_;
    bool stale_ = true;
    vk::raii::SwapchainKHR swapchain_{nullptr};
    std::vector<Slot> slots_;
    std::uint32_t current_ = 0;
    vk::raii::Semaphore acquired_;
    vk::raii::Fence finished_;
    vk::raii::CommandBuffer commands_;
};

} // namespace ts::engine
