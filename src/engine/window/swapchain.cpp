#include "engine/window/swapchain.hpp"

#include <algorithm>
#include <limits>
#include <stdexcept>

namespace ts::engine {
namespace {

vk::Format choose_surface_format(const Gpu& gpu, vk::SurfaceKHR surface) {
    if (gpu.physical_device.getSurfaceSupportKHR(gpu.queue_family, surface) == VK_FALSE) {
        throw std::runtime_error("this GPU cannot draw on this screen. Plug the screen into the same graphics card.");
    }
    for (const vk::SurfaceFormatKHR offer : gpu.physical_device.getSurfaceFormatsKHR(surface)) {
        if (offer.format == vk::Format::eB8G8R8A8Srgb || offer.format == vk::Format::eR8G8B8A8Srgb) return offer.format;
    }
    throw std::runtime_error("the screen offers no 8-bit sRGB format. Set its colour depth to 24 bits.");
}

vk::PresentModeKHR choose_present_mode(const Gpu& gpu, vk::SurfaceKHR surface, Pacing pacing) {
    if (pacing == Pacing::screen) return vk::PresentModeKHR::eFifo;
    const auto offers = gpu.physical_device.getSurfacePresentModesKHR(surface);
    for (const auto mode : {vk::PresentModeKHR::eMailbox, vk::PresentModeKHR::eImmediate}) {
        if (std::find(offers.begin(), offers.end(), mode) != offers.end()) return mode;
    }
    return vk::PresentModeKHR::eFifo;
}

} // namespace

Swapchain::Swapchain(const Gpu& gpu, vk::raii::SurfaceKHR surface, Pacing pacing)
    : gpu_(gpu), surface_(std::move(surface)), pacing_(pacing), format_(choose_surface_format(gpu, *surface_)),
      acquired_(gpu.device, vk::SemaphoreCreateInfo{}),
      finished_(gpu.device, vk::FenceCreateInfo{vk::FenceCreateFlagBits::eSignaled}),
      commands_(std::move(
          gpu.device.allocateCommandBuffers({*gpu.command_pool, vk::CommandBufferLevel::ePrimary, 1}).front())) {}

void Swapchain::remake(vk::Extent2D window_size) {
    const vk::SurfaceCapabilitiesKHR can = gpu_.physical_device.getSurfaceCapabilitiesKHR(*surface_);
    if (can.maxImageExtent.width == 0 || can.maxImageExtent.height == 0) return;
    gpu_.queue.waitIdle();
    size_ = vk::Extent2D(std::clamp(window_size.width, can.minImageExtent.width, can.maxImageExtent.width),
                         std::clamp(window_size.height, can.minImageExtent.height, can.maxImageExtent.height));
    const std::uint32_t wanted = can.minImageCount + (pacing_ == Pacing::never_waits ? 1 : 0);

    vk::SwapchainCreateInfoKHR info;
    info.surface = *surface_;
    info.minImageCount = can.maxImageCount == 0 ? wanted : std::min(wanted, can.maxImageCount);
    info.imageFormat = format_;
    info.imageExtent = size_;
    info.imageArrayLayers = 1;
    info.imageUsage = vk::ImageUsageFlagBits::eColorAttachment | vk::ImageUsageFlagBits::eTransferDst;
    info.preTransform = can.currentTransform;
    if (!(can.supportedCompositeAlpha & info.compositeAlpha)) {
        info.compositeAlpha = vk::CompositeAlphaFlagBitsKHR::eInherit;
    }
    info.presentMode = choose_present_mode(gpu_, *surface_, pacing_);
    info.clipped = VK_TRUE;
    info.oldSwapchain = *swapchain_;
    slots_.clear();
    swapchain_ = vk::raii::SwapchainKHR(gpu_.device, info);

    for (const auto handle : swapchain_.getImages()) {
        const vk::Image image(handle);
        const vk::ImageViewCreateInfo view({}, image, vk::ImageViewType::e2D, format_, {},
                                           {vk::ImageAspectFlagBits::eColor, 0, 1, 0, 1});
        slots_.push_back({image, gpu_.device.createImageView(view), gpu_.device.createSemaphore({})});
    }
    window_size_ = window_size;
    stale_ = false;
}

const Swapchain::Slot* Swapchain::begin(vk::Extent2D window_size) {
    if (window_size.width == 0 || window_size.height == 0) return nullptr;
    const bool waits = pacing_ == Pacing::screen;
    const std::uint64_t forever = std::numeric_limits<std::uint64_t>::max();
    if (gpu_.device.waitForFences(*finished_, VK_TRUE, waits ? forever : 0) != vk::Result::eSuccess) return nullptr;
    if (window_size != window_size_) stale_ = true;
    if (stale_) remake(window_size);
    if (stale_) return nullptr;
    try {
        // A hidden window may never give an image, and the game must go on all the same.
        constexpr std::uint64_t patience_ns = 100'000'000;
        const auto [result, index] = swapchain_.acquireNextImage(waits ? patience_ns : 0, *acquired_);
        if (result != vk::Result::eSuccess && result != vk::Result::eSuboptimalKHR) return nullptr;
        current_ = index;
    } catch (const vk::OutOfDateKHRError&) {
        stale_ = true;
        return nullptr;
    }
    commands_.reset();
    commands_.begin({vk::CommandBufferUsageFlagBits::eOneTimeSubmit});
    return &slots_[current_];
}

void Swapchain::present() {
    commands_.end();
    const vk::Semaphore drawn = *slots_[current_].drawn;
    const vk::PipelineStageFlags stage = vk::PipelineStageFlagBits::eAllCommands;
    gpu_.device.resetFences(*finished_);
    gpu_.queue.submit(vk::SubmitInfo(*acquired_, stage, *commands_, drawn), *finished_);
    try {
        stale_ = gpu_.queue.presentKHR({drawn, *swapchain_, current_}) != vk::Result::eSuccess;
    } catch (const vk::OutOfDateKHRError&) {
        stale_ = true;
    }
}

} // namespace ts::engine
