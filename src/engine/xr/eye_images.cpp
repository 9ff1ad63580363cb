#include "engine/xr/eye_images.hpp"

#include "engine/render/resources.hpp"

namespace ts::engine {

EyeImages::EyeImages(const Gpu& gpu, XrSession session, vk::Format format, vk::Extent2D size,
                     XrSwapchainUsageFlags usage)
    : size_{static_cast<std::int32_t>(size.width), static_cast<std::int32_t>(size.height)} {
    const XrSwapchainCreateInfo info{.type = XR_TYPE_SWAPCHAIN_CREATE_INFO,
                                     .usageFlags = usage | XR_SWAPCHAIN_USAGE_SAMPLED_BIT,
                                     .format = static_cast<std::int64_t>(format),
                                     .sampleCount = 1,
                                     .width = size.width,
                                     .height = size.height,
                                     .faceCount = 1,
                                     .arraySize = 2,
                                     .mipCount = 1};
    swapchain_ = xr_create("xrCreateSwapchain", xrDestroySwapchain,
                           [&](XrSwapchain* made) { return xrCreateSwapchain(session, &info, made); });
    images_ = xr_list("xrEnumerateSwapchainImages", XrSwapchainImageVulkanKHR{XR_TYPE_SWAPCHAIN_IMAGE_VULKAN_KHR},
                      [&](std::uint32_t capacity, std::uint32_t* count, XrSwapchainImageVulkanKHR* items) {
                          return xrEnumerateSwapchainImages(swapchain_.get(), capacity, count,
                                                            reinterpret_cast<XrSwapchainImageBaseHeader*>(items));
                      });
    for (const XrSwapchainImageVulkanKHR& each : images_)
        views_.push_back(make_view(gpu, each.image, format, info.arraySize));
}

void EyeImages::acquire() {
    const XrSwapchainImageAcquireInfo next{XR_TYPE_SWAPCHAIN_IMAGE_ACQUIRE_INFO};
    xr_check(xrAcquireSwapchainImage(swapchain_.get(), &next, &index_), "xrAcquireSwapchainImage");
    constexpr XrDuration second = 1'000'000'000;
    const XrSwapchainImageWaitInfo wait{XR_TYPE_SWAPCHAIN_IMAGE_WAIT_INFO, nullptr, second};
    for (int seconds = 1;
         xr_check(xrWaitSwapchainImage(swapchain_.get(), &wait), "xrWaitSwapchainImage") == XR_TIMEOUT_EXPIRED;
         ++seconds) {
        if (seconds == 30) throw RuntimeLost("the runtime gave no image to draw into");
    }
}

void EyeImages::release() {
    const XrSwapchainImageReleaseInfo done{XR_TYPE_SWAPCHAIN_IMAGE_RELEASE_INFO};
    xr_check(xrReleaseSwapchainImage(swapchain_.get(), &done), "xrReleaseSwapchainImage");
}

} // namespace ts::engine
