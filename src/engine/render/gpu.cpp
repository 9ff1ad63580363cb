#include "engine/render/gpu.hpp"

#include <algorithm>
#include <cstdlib>

#include <fmt/core.h>

#include "engine/render/gpu_status.hpp"

namespace ts::engine {
namespace {

constexpr const char* driver_fix = "Install or update your GPU's Vulkan driver; mesa-vulkan-drivers covers AMD and "
                                   "Intel, and has a slow one for machines with no GPU.";

std::vector<const char*> c_strings(const std::vector<std::string>& names) {
    std::vector<const char*> pointers;
    for (const std::string& name : names) {
        const auto same = [&](const char* other) { return name == other; };
        if (std::ranges::none_of(pointers, same)) pointers.push_back(name.c_str());
    }
    return pointers;
}

VKAPI_ATTR VkBool32 VKAPI_CALL print_validation(VkDebugUtilsMessageSeverityFlagBitsEXT /*severity*/,
                                                VkDebugUtilsMessageTypeFlagsEXT /*type*/,
                                                const VkDebugUtilsMessengerCallbackDataEXT* data, void* /*user*/) {
    fmt::print(stderr, "vulkan validation: {}\n", data->pMessage);
    return VK_FALSE;
}

vk::raii::Instance make_instance(const vk::raii::Context& context, const GpuRequest& request) {
    const vk::ApplicationInfo application("Terrastride", 1, "Terrastride", 1, VK_API_VERSION_1_3);
    std::vector<const char*> extensions = c_strings(request.instance_extensions);
    std::vector<const char*> layers;
    const auto synchronisation = vk::ValidationFeatureEnableEXT::eSynchronizationValidation;
    const vk::ValidationFeaturesEXT validation(1, &synchronisation);
    vk::InstanceCreateInfo info({}, &application);
    if (validation_wanted()) {
        layers.push_back("VK_LAYER_KHRONOS_validation");
        extensions.insert(extensions.end(),
                          {VK_EXT_DEBUG_UTILS_EXTENSION_NAME, VK_EXT_VALIDATION_FEATURES_EXTENSION_NAME});
        info.setPNext(&validation);
    }
    info.setPEnabledLayerNames(layers).setPEnabledExtensionNames(extensions);
    if (request.create_instance) return {context, request.create_instance(info)};
    return {context, info};
}

bool is_capable(const vk::raii::PhysicalDevice& device) {
    return device.getProperties().apiVersion >= VK_API_VERSION_1_3;
}

vk::raii::PhysicalDevice best_device(const vk::raii::Instance& instance) {
    const auto rank = [](const vk::raii::PhysicalDevice& device) {
        if (!is_capable(device)) return 0;
        switch (device.getProperties().deviceType) {
        case vk::PhysicalDeviceType::eDiscreteGpu: return 3;
        case vk::PhysicalDeviceType::eCpu: return 1;
        default: return 2;
        }
    };
    std::vector<vk::raii::PhysicalDevice> devices = instance.enumeratePhysicalDevices();
    if (devices.empty()) throw std::runtime_error(fmt::format("Vulkan finds no GPU. {}", driver_fix));
    return std::move(*std::ranges::max_element(devices, {}, rank));
}

std::uint32_t graphics_family(const vk::raii::PhysicalDevice& device) {
    const std::vector<vk::QueueFamilyProperties> families = device.getQueueFamilyProperties();
    for (std::uint32_t index = 0; index < families.size(); ++index) {
        if (families[index].queueFlags & vk::QueueFlagBits::eGraphics) return index;
    }
    throw std::runtime_error(fmt::format("the GPU cannot draw. {}", driver_fix));
}

vk::raii::Device make_device(const Gpu& gpu, const GpuRequest& request) {
    const float priority = 1;
    const vk::DeviceQueueCreateInfo queue({}, gpu.queue_family, 1, &priority);
    const std::vector<const char*> extensions = c_strings(request.device_extensions);
    auto newest = vk::PhysicalDeviceVulkan13Features().setDynamicRendering(true).setSynchronization2(true);
    auto multiview = vk::PhysicalDeviceMultiviewFeatures().setMultiview(true).setPNext(&newest);
    const auto basic =
        vk::PhysicalDeviceFeatures().setSamplerAnisotropy(gpu.physical_device.getFeatures().samplerAnisotropy);
    const auto info = vk::DeviceCreateInfo()
                          .setQueueCreateInfos(queue)
                          .setPEnabledExtensionNames(extensions)
                          .setPEnabledFeatures(&basic)
                          .setPNext(&multiview);
    if (request.create_device) return {gpu.physical_device, request.create_device(*gpu.physical_device, info)};
    return {gpu.physical_device, info};
}

} // namespace

bool validation_wanted() {
    const char* wanted = std::getenv("TERRASTRIDE_VALIDATE");
    return wanted != nullptr && std::string_view(wanted) == "1";
}

Gpu::Gpu(const GpuRequest& request) try {
    instance = make_instance(context, request);
    if (validation_wanted()) {
        VkDebugUtilsMessengerCreateInfoEXT info = vk::DebugUtilsMessengerCreateInfoEXT();
        info.messageSeverity =
            VK_DEBUG_UTILS_MESSAGE_SEVERITY_WARNING_BIT_EXT | VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT;
        info.messageType = VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT;
        info.pfnUserCallback = print_validation;
        messenger = instance.createDebugUtilsMessengerEXT(info);
    }
    physical_device = request.choose_device ? vk::raii::PhysicalDevice(instance, request.choose_device(*instance))
                                            : best_device(instance);
    properties = physical_device.getProperties();
    if (!is_capable(physical_device)) {
        throw std::runtime_error(fmt::format("{} lacks Vulkan 1.3. {}", properties.deviceName.data(), driver_fix));
    }
    queue_family = graphics_family(physical_device);
    device = make_device(*this, request);
    queue = device.getQueue(queue_family, 0);
    command_pool = device.createCommandPool({vk::CommandPoolCreateFlagBits::eResetCommandBuffer, queue_family});
} catch (const vk::LayerNotPresentError&) {
    throw std::runtime_error("TERRASTRIDE_VALIDATE needs Vulkan's validation layer. Install vulkan-validationlayers.");
} catch (const vk::SystemError& error) {
    throw std::runtime_error(fmt::format("Vulkan does not start ({}). {}", error.what(), driver_fix));
}

GpuStatus gpu_status() {
    const Gpu gpu;
    return {gpu.properties.deviceName.data(), gpu.properties.deviceType == vk::PhysicalDeviceType::eCpu};
}

void run_commands(const Gpu& gpu, const std::function<void(const vk::raii::CommandBuffer&)>& record) {
    const vk::raii::CommandBuffers buffers(gpu.device, {*gpu.command_pool, vk::CommandBufferLevel::ePrimary, 1});
    const vk::raii::CommandBuffer& commands = buffers.front();
    commands.begin({vk::CommandBufferUsageFlagBits::eOneTimeSubmit});
    record(commands);
    commands.end();
    gpu.queue.submit(vk::SubmitInfo().setCommandBuffers(*commands));
    gpu.queue.waitIdle();
}

void transition(const vk::raii::CommandBuffer& commands, vk::Image image, vk::ImageLayout from, vk::ImageLayout to,
                vk::ImageAspectFlags aspect) {
    const vk::ImageMemoryBarrier barrier(vk::AccessFlagBits::eMemoryWrite,
                                         vk::AccessFlagBits::eMemoryRead | vk::AccessFlagBits::eMemoryWrite, from, to,
                                         VK_QUEUE_FAMILY_IGNORED, VK_QUEUE_FAMILY_IGNORED, image,
                                         {aspect, 0, VK_REMAINING_MIP_LEVELS, 0, VK_REMAINING_ARRAY_LAYERS});
    commands.pipelineBarrier(vk::PipelineStageFlagBits::eAllCommands, vk::PipelineStageFlagBits::eAllCommands, {}, {},
                             {}, barrier);
}

} // namespace ts::engine
