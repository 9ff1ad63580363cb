#include "fake_runtime/swapchain.hpp"

#include <cstdlib>
#include <cstring>

namespace fake_xr {
namespace {

/// A test has no use for a runtime that half works.
void require(VkResult result) {
    if (result != VK_SUCCESS) std::abort();
}

VkDeviceMemory allocate(const XrGraphicsBindingVulkanKHR& gpu, const VkMemoryRequirements& needs,
                        VkMemoryPropertyFlags wanted) {
    VkPhysicalDeviceMemoryProperties offered;
    vkGetPhysicalDeviceMemoryProperties(gpu.physicalDevice, &offered);
    for (std::uint32_t type = 0; type < offered.memoryTypeCount; ++type) {
        const bool suits = (offered.memoryTypes[type].propertyFlags & wanted) == wanted;
        if (!suits || (needs.memoryTypeBits >> type & 1) == 0) continue;
        const VkMemoryAllocateInfo info{VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO, nullptr, needs.size, type};
        VkDeviceMemory memory = VK_NULL_HANDLE;
        require(vkAllocateMemory(gpu.device, &info, nullptr, &memory));
        return memory;
    }
    std::abort();
}

/// Only what was asked for, so that validation finds any other use.
VkImageUsageFlags usage_of(XrSwapchainUsageFlags asked) {
    VkImageUsageFlags usage = VK_IMAGE_USAGE_SAMPLED_BIT;
    if ((asked & XR_SWAPCHAIN_USAGE_COLOR_ATTACHMENT_BIT) != 0) usage |= VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT;
    if ((asked & XR_SWAPCHAIN_USAGE_TRANSFER_SRC_BIT) != 0) usage |= VK_IMAGE_USAGE_TRANSFER_SRC_BIT;
    if ((asked & XR_SWAPCHAIN_USAGE_TRANSFER_DST_BIT) != 0) usage |= VK_IMAGE_USAGE_TRANSFER_DST_BIT;
    if ((asked & XR_SWAPCHAIN_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT) != 0)
        usage |= VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT;
    return usage;
}

void change_layout(VkCommandBuffer commands, VkImage image, VkImageLayout from, VkImageLayout to) {
    const VkImageMemoryBarrier barrier{VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER,
                                       nullptr,
                                       VK_ACCESS_MEMORY_WRITE_BIT,
                                       VK_ACCESS_MEMORY_READ_BIT | VK_ACCESS_MEMORY_WRITE_BIT,
                                       from,
                                       to,
                                       VK_QUEUE_FAMILY_IGNORED,
                                       VK_QUEUE_FAMILY_IGNORED,
                                       image,
                                       {VK_IMAGE_ASPECT_COLOR_BIT, 0, 1, 0, VK_REMAINING_ARRAY_LAYERS}};
    vkCmdPipelineBarrier(commands, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, 0, 0,
                         nullptr, 0, nullptr, 1, &barrier);
}

template <typename Record>
void run_commands(const XrGraphicsBindingVulkanKHR& gpu, Record record) {
    const VkCommandPoolCreateInfo pool_info{VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO, nullptr, 0,
                                            gpu.queueFamilyIndex};
    VkCommandPool pool = VK_NULL_HANDLE;
    require(vkCreateCommandPool(gpu.device, &pool_info, nullptr, &pool));
    const VkCommandBufferAllocateInfo one{VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO, nullptr, pool,
                                          VK_COMMAND_BUFFER_LEVEL_PRIMARY, 1};
    VkCommandBuffer commands = VK_NULL_HANDLE;
    require(vkAllocateCommandBuffers(gpu.device, &one, &commands));
    const VkCommandBufferBeginInfo begin{VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO};
    require(vkBeginCommandBuffer(commands, &begin));
    record(commands);
    require(vkEndCommandBuffer(commands));
    VkQueue queue = VK_NULL_HANDLE;
    vkGetDeviceQueue(gpu.device, gpu.queueFamilyIndex, gpu.queueIndex, &queue);
    const VkSubmitInfo submit{
        .sType = VK_STRUCTURE_TYPE_SUBMIT_INFO, .commandBufferCount = 1, .pCommandBuffers = &commands};
    require(vkQueueSubmit(queue, 1, &submit, VK_NULL_HANDLE));
    require(vkQueueWaitIdle(queue));
    vkDestroyCommandPool(gpu.device, pool, nullptr);
}

} // namespace

Swapchain::Swapchain(const XrGraphicsBindingVulkanKHR& gpu, const XrSwapchainCreateInfo& info)
    : gpu_(gpu), info_(info), images_(3) {
    const VkImageCreateInfo wanted{.sType = VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO,
                                   .imageType = VK_IMAGE_TYPE_2D,
                                   .format = static_cast<VkFormat>(info.format),
                                   .extent = {info.width, info.height, 1},
                                   .mipLevels = 1,
                                   .arrayLayers = info.arraySize,
                                   .samples = VK_SAMPLE_COUNT_1_BIT,
                                   .usage = usage_of(info.usageFlags)};
    for (VkImage& image : images_) {
        require(vkCreateImage(gpu.device, &wanted, nullptr, &image));
        VkMemoryRequirements needs;
        vkGetImageMemoryRequirements(gpu.device, image, &needs);
        memories_.push_back(allocate(gpu, needs, VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT));
        require(vkBindImageMemory(gpu.device, image, memories_.back(), 0));
    }
}

Swapchain::~Swapchain() {
    for (VkImage image : images_) vkDestroyImage(gpu_.device, image, nullptr);
    for (VkDeviceMemory memory : memories_) vkFreeMemory(gpu_.device, memory, nullptr);
}

std::vector<char> Swapchain::read_pixels() const {
    std::vector<char> pixels(std::size_t{4} * info_.width * info_.height * info_.arraySize);
    const VkBufferCreateInfo wanted{VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO, nullptr, 0, pixels.size(),
                                    VK_BUFFER_USAGE_TRANSFER_DST_BIT};
    VkBuffer buffer = VK_NULL_HANDLE;
    require(vkCreateBuffer(gpu_.device, &wanted, nullptr, &buffer));
    VkMemoryRequirements needs;
    vkGetBufferMemoryRequirements(gpu_.device, buffer, &needs);
    VkDeviceMemory memory =
        allocate(gpu_, needs, VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT | VK_MEMORY_PROPERTY_HOST_COHERENT_BIT);
    require(vkBindBufferMemory(gpu_.device, buffer, memory, 0));

    run_commands(gpu_, [&](VkCommandBuffer commands) {
        constexpr VkImageLayout released = VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL;
        constexpr VkImageLayout source = VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL;
        const VkBufferImageCopy all{.imageSubresource = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 0, info_.arraySize},
                                    .imageExtent = {info_.width, info_.height, 1}};
        change_layout(commands, images_[current_], released, source);
        vkCmdCopyImageToBuffer(commands, images_[current_], source, buffer, 1, &all);
        change_layout(commands, images_[current_], source, released);
    });
    void* mapped = nullptr;
    require(vkMapMemory(gpu_.device, memory, 0, VK_WHOLE_SIZE, 0, &mapped));
    std::memcpy(pixels.data(), mapped, pixels.size());
    vkDestroyBuffer(gpu_.device, buffer, nullptr);
    vkFreeMemory(gpu_.device, memory, nullptr);
    return pixels;
}

} // namespace fake_xr
