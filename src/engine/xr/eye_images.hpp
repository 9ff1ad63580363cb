// One of the runtime's swapchains, with a layer for each eye.
#pragma once

#include "engine/xr/runtime.hpp"

namespace ts::engine {

class EyeImages {
public:
    EyeImages(const Gpu& gpu, XrSession session, vk::Format format, vk::Extent2D size, XrSwapchainUsageFlags usage);

    /// Waits until the next image may be drawn into.
    void acquire();
    void release();

    [[nodiscard]] vk::Image image() const { return images_[index_].image; }
    [[nodiscard]] vk::ImageView view() const { return *views_[index_]; }
    [[nodiscard]] XrSwapchainSubImage of_eye(std::uint32_t eye) const { return {swapchain_.get(), {{}, size_}, eye}; }

private:
    XrExtent2Di size_;
    XrOwned<XrSwapchain> swapchain_{nullptr, nullptr};
    std::vector<XrSwapchainImageVulkanKHR> images_;
    std::vector<vk::raii::ImageView> views_;
    std::uint32_t index_ = 0;
};

} // namespace ts::engine
