// The fake runtime's images, made on the program's own Vulkan device.
#pragma once

#include <vector>

#include <vulkan/vulkan.h>
#define XR_USE_GRAPHICS_API_VULKAN
#include <openxr/openxr.h>
#include <openxr/openxr_platform.h>

namespace fake_xr {

class Swapchain {
public:
    Swapchain(const XrGraphicsBindingVulkanKHR& gpu, const XrSwapchainCreateInfo& info);
    ~Swapchain();
    Swapchain(const Swapchain&) = delete;
    Swapchain& operator=(const Swapchain&) = delete;

    [[nodiscard]] const std::vector<VkImage>& images() const { return images_; }
    /// Gives the index of the next image.
    std::uint32_t acquire() { return current_ = (current_ + 1) % images_.size(); }
    /// Every layer of the colour image last acquired, which the program has released. It waits for the GPU.
    [[nodiscard]] std::vector<char> read_pixels() const;

private:
    XrGraphicsBindingVulkanKHR gpu_;
    XrSwapchainCreateInfo info_;
    std::vector<VkImage> images_;
    std::vector<VkDeviceMemory> memories_;
    std::uint32_t current_ = 0;
};

} // namespace fake_xr
