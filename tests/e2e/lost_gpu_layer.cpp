// A Vulkan layer under which the GPU is lost from the moment that the file named by $LOSE_GPU_FILE exists.
// Likewise the window is lost with $LOSE_SURFACE_FILE, and a present does not return while $COVER_WINDOW_FILE exists.
#include <unistd.h>

#include <chrono>
#include <cstdlib>
#include <string_view>
#include <thread>

#include <vulkan/vk_layer.h>

namespace {

VkInstance own_instance = VK_NULL_HANDLE;
PFN_vkGetInstanceProcAddr next_in_instance = nullptr;
PFN_vkGetDeviceProcAddr next_in_device = nullptr;
VkDevice own_device = VK_NULL_HANDLE;

bool file_exists(const char* variable) {
    const char* file = std::getenv(variable);
    return file != nullptr && access(file, F_OK) == 0;
}

bool is_lost() { return file_exists("LOSE_GPU_FILE"); }

/// Takes this layer's link from the loader's chain, which leaves the next one's in its place.
template <typename Info>
auto take_link(const void* chain, VkStructureType type) {
    auto* info = const_cast<Info*>(static_cast<const Info*>(chain));
    while (info->sType != type || info->function != VK_LAYER_LINK_INFO)
        info = const_cast<Info*>(static_cast<const Info*>(info->pNext));
    const auto link = *info->u.pLayerInfo;
    info->u.pLayerInfo = link.pNext;
    return link;
}

VkResult create_instance(const VkInstanceCreateInfo* info, const VkAllocationCallbacks* memory, VkInstance* instance) {
    next_in_instance = take_link<VkLayerInstanceCreateInfo>(info->pNext, VK_STRUCTURE_TYPE_LOADER_INSTANCE_CREATE_INFO)
                           .pfnNextGetInstanceProcAddr;
    const auto create = reinterpret_cast<PFN_vkCreateInstance>(next_in_instance(nullptr, "vkCreateInstance"));
    const VkResult result = create(info, memory, instance);
    own_instance = *instance;
    return result;
}

VkResult create_device(VkPhysicalDevice gpu, const VkDeviceCreateInfo* info, const VkAllocationCallbacks* memory,
                       VkDevice* device) {
    next_in_device = take_link<VkLayerDeviceCreateInfo>(info->pNext, VK_STRUCTURE_TYPE_LOADER_DEVICE_CREATE_INFO)
                         .pfnNextGetDeviceProcAddr;
    const auto create = reinterpret_cast<PFN_vkCreateDevice>(next_in_instance(own_instance, "vkCreateDevice"));
    const VkResult result = create(gpu, info, memory, device);
    own_device = *device;
    return result;
}

VkResult submit(VkQueue queue, std::uint32_t count, const VkSubmitInfo* work, VkFence fence) {
    if (is_lost()) return VK_ERROR_DEVICE_LOST;
    return reinterpret_cast<PFN_vkQueueSubmit>(next_in_device(own_device, "vkQueueSubmit"))(queue, count, work, fence);
}

VkResult wait_idle(VkQueue queue) {
    const VkResult result = reinterpret_cast<PFN_vkQueueWaitIdle>(next_in_device(own_device, "vkQueueWaitIdle"))(queue);
    return is_lost() ? VK_ERROR_DEVICE_LOST : result;
}

VkResult present(VkQueue queue, const VkPresentInfoKHR* info) {
    while (file_exists("COVER_WINDOW_FILE")) std::this_thread::sleep_for(std::chrono::milliseconds(20));
    if (file_exists("LOSE_SURFACE_FILE")) return VK_ERROR_SURFACE_LOST_KHR;
    return reinterpret_cast<PFN_vkQueuePresentKHR>(next_in_device(own_device, "vkQueuePresentKHR"))(queue, info);
}

} // namespace

extern "C" PFN_vkVoidFunction lost_gpu_device_function(VkDevice device, const char* name) {
    const std::string_view wanted = name;
    if (wanted == "vkGetDeviceProcAddr") return reinterpret_cast<PFN_vkVoidFunction>(lost_gpu_device_function);
    if (wanted == "vkQueueSubmit") return reinterpret_cast<PFN_vkVoidFunction>(submit);
    if (wanted == "vkQueueWaitIdle") return reinterpret_cast<PFN_vkVoidFunction>(wait_idle);
    if (wanted == "vkQueuePresentKHR") return reinterpret_cast<PFN_vkVoidFunction>(present);
    return next_in_device(device, name);
}

extern "C" PFN_vkVoidFunction lost_gpu_instance_function(VkInstance instance, const char* name) {
    const std::string_view wanted = name;
    if (wanted == "vkGetInstanceProcAddr") return reinterpret_cast<PFN_vkVoidFunction>(lost_gpu_instance_function);
    if (wanted == "vkCreateInstance") return reinterpret_cast<PFN_vkVoidFunction>(create_instance);
    if (wanted == "vkCreateDevice") return reinterpret_cast<PFN_vkVoidFunction>(create_device);
    return next_in_instance != nullptr ? next_in_instance(instance, name) : nullptr;
}
