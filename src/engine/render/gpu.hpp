// The Vulkan instance, device and queue that a display draws with.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include <vulkan/vulkan_raii.hpp>

namespace ts::engine {

/// What a display needs of Vulkan. An OpenXR runtime makes the objects itself, through the three functions.
struct GpuRequest {
    std::vector<std::string> instance_extensions;
    std::vector<std::string> device_extensions;
    std::function<VkInstance(const VkInstanceCreateInfo&)> create_instance;
    std::function<VkPhysicalDevice(VkInstance)> choose_device;
    std::function<VkDevice(VkPhysicalDevice, const VkDeviceCreateInfo&)> create_device;
};

/// Vulkan 1.3 with multiview, dynamic rendering and synchronization2. One thread uses the queue.
struct Gpu {
    /// Throws with the cause and the fix. TERRASTRIDE_VALIDATE=1 turns validation on, synchronisation included.
    explicit Gpu(const GpuRequest& request = {});

    vk::raii::Context context;
    vk::raii::Instance instance{nullptr};
    vk::raii::DebugUtilsMessengerEXT messenger{nullptr};
    vk::raii::PhysicalDevice physical_device{nullptr};
    vk::raii::Device device{nullptr};
    std::uint32_t queue_family = 0;
    vk::raii::Queue queue{nullptr};
    vk::raii::CommandPool command_pool{nullptr}; ///< its buffers can be reset one by one
    vk::PhysicalDeviceProperties properties;
};

/// Whether TERRASTRIDE_VALIDATE asks for the validation layers of Vulkan and OpenXR.
[[nodiscard]] bool validation_wanted();

/// Records, submits and waits. For loading, never for a frame.
void run_commands(const Gpu& gpu, const std::function<void(const vk::raii::CommandBuffer&)>& record);

/// Moves every level and layer of an image to another layout, after all earlier work on it and before all later.
void transition(const vk::raii::CommandBuffer& commands, vk::Image image, vk::ImageLayout from, vk::ImageLayout to,
                vk::ImageAspectFlags aspect = vk::ImageAspectFlagBits::eColor);

} // namespace ts::engine
