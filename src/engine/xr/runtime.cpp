#include "engine/xr/runtime.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "core/text.hpp"
#include "engine/xr/xr_display.hpp"
#include "platform/process.hpp"

namespace ts::engine {
namespace {

XRAPI_ATTR XrBool32 XRAPI_CALL print_xr_validation(XrDebugUtilsMessageSeverityFlagsEXT /*severity*/,
                                                   XrDebugUtilsMessageTypeFlagsEXT /*type*/,
                                                   const XrDebugUtilsMessengerCallbackDataEXT* data, void* /*user*/) {
    fmt::print(stderr, "openxr validation: {}: {}\n", data->functionName, data->message);
    return XR_FALSE;
}

/// The older binding lists what it needs as names with spaces between them.
std::vector<std::string> listed_extensions(const Runtime& runtime, const char* call) {
    const auto get = xr_function<PFN_xrGetVulkanInstanceExtensionsKHR>(runtime.instance.get(), call);
    const std::vector<char> text =
        xr_list(call, '\0', [&](auto... list) { return get(runtime.instance.get(), runtime.system, list...); });
    std::vector<std::string> names;
    for (const std::string_view name : split(text.empty() ? "" : text.data(), ' ')) {
        if (!name.empty()) names.emplace_back(name);
    }
    return names;
}

void check_vulkan(VkResult result, const char* call) {
    if (result != VK_SUCCESS) throw vk::SystemError(make_error_code(static_cast<vk::Result>(result)), call);
}

} // namespace

Runtime::Runtime() {
    try {
        connect();
    } catch (const std::runtime_error& error) {
        throw NoRuntime(
            fmt::format("no OpenXR runtime can be used ({}). Start WiVRn or ALVR for a Quest, or SteamVR or "
                        "Monado for a PC headset, and make it the active runtime.",
                        error.what()));
    }
    choose_system();
}

bool Runtime::has(std::string_view extension) const {
    return std::ranges::find(extensions, extension) != extensions.end();
}

void Runtime::connect() {
    // The loader's own complaints would bury ours, which says what to do.
    platform::set_environment_default("XR_LOADER_DEBUG", "none");
    const auto offered =
        xr_list("xrEnumerateInstanceExtensionProperties", XrExtensionProperties{XR_TYPE_EXTENSION_PROPERTIES},
                [](auto... list) { return xrEnumerateInstanceExtensionProperties(nullptr, list...); });
    const auto enable = [&](const char* wanted) {
        const bool found = std::ranges::any_of(
            offered, [&](const XrExtensionProperties& each) { return std::string_view(wanted) == each.extensionName; });
        if (found) extensions.push_back(wanted);
        return found;
    };
    if (!enable(XR_KHR_VULKAN_ENABLE2_EXTENSION_NAME) && !enable(XR_KHR_VULKAN_ENABLE_EXTENSION_NAME)) {
        throw std::runtime_error("the active one does not work with Vulkan");
    }
    enable(XR_KHR_COMPOSITION_LAYER_DEPTH_EXTENSION_NAME);
    enable(XR_EXT_HAND_TRACKING_EXTENSION_NAME);
    enable(XR_HTCX_VIVE_TRACKER_INTERACTION_EXTENSION_NAME);

    XrInstanceCreateInfo info{XR_TYPE_INSTANCE_CREATE_INFO};
    info.applicationInfo = {"Terrastride", 1, "Terrastride", 1, XR_MAKE_VERSION(1, 0, 0)};
    const char* validation_layer = "XR_APILAYER_LUNARG_core_validation";
    if (validation_wanted()) {
        extensions.push_back(XR_EXT_DEBUG_UTILS_EXTENSION_NAME);
        info.enabledApiLayerCount = 1;
        info.enabledApiLayerNames = &validation_layer;
    }
    info.enabledExtensionCount = static_cast<std::uint32_t>(extensions.size());
    info.enabledExtensionNames = extensions.data();
    instance = xr_create("xrCreateInstance", xrDestroyInstance,
                         [&](XrInstance* made) { return xrCreateInstance(&info, made); });

    XrInstanceProperties properties{XR_TYPE_INSTANCE_PROPERTIES};
    xr_check(xrGetInstanceProperties(instance.get(), &properties), "xrGetInstanceProperties");
    names.runtime = properties.runtimeName;
    const XrVersion version = properties.runtimeVersion;
    names.version = {XR_VERSION_MAJOR(version), XR_VERSION_MINOR(version), static_cast<int>(XR_VERSION_PATCH(version))};
    if (!validation_wanted()) return;
    const XrDebugUtilsMessengerCreateInfoEXT listen{
        XR_TYPE_DEBUG_UTILS_MESSENGER_CREATE_INFO_EXT, nullptr,
        XR_DEBUG_UTILS_MESSAGE_SEVERITY_WARNING_BIT_EXT | XR_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT,
        XR_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT, print_xr_validation};
    const auto create =
        xr_function<PFN_xrCreateDebugUtilsMessengerEXT>(instance.get(), "xrCreateDebugUtilsMessengerEXT");
    messenger =
        xr_create("xrCreateDebugUtilsMessengerEXT",
                  xr_function<PFN_xrDestroyDebugUtilsMessengerEXT>(instance.get(), "xrDestroyDebugUtilsMessengerEXT"),
                  [&](XrDebugUtilsMessengerEXT* made) { return create(instance.get(), &listen, made); });
}

void Runtime::choose_system() {
    const XrSystemGetInfo wanted{XR_TYPE_SYSTEM_GET_INFO, nullptr, XR_FORM_FACTOR_HEAD_MOUNTED_DISPLAY};
    if (XR_FAILED(xrGetSystem(instance.get(), &wanted, &system))) {
        throw std::runtime_error(
            fmt::format("{} is running but sees no headset. Switch the headset on and connect it.", names.runtime));
    }
    XrSystemHandTrackingPropertiesEXT hands{XR_TYPE_SYSTEM_HAND_TRACKING_PROPERTIES_EXT};
    XrSystemProperties properties{XR_TYPE_SYSTEM_PROPERTIES,
                                  has(XR_EXT_HAND_TRACKING_EXTENSION_NAME) ? &hands : nullptr};
    xr_check(xrGetSystemProperties(instance.get(), system, &properties), "xrGetSystemProperties");
    names.headset = properties.systemName;
    tracks_bare_hands = hands.supportsHandTracking != XR_FALSE;
}

GpuRequest Runtime::gpu_request() const {
    XrInstance xr = instance.get();
    const bool newer = has(XR_KHR_VULKAN_ENABLE2_EXTENSION_NAME);
    // A session cannot be made until this has been asked. The highest Vulkan version in the answer is only advice.
    const char* ask = newer ? "xrGetVulkanGraphicsRequirements2KHR" : "xrGetVulkanGraphicsRequirementsKHR";
    XrGraphicsRequirementsVulkanKHR requirements{XR_TYPE_GRAPHICS_REQUIREMENTS_VULKAN_KHR};
    xr_check(xr_function<PFN_xrGetVulkanGraphicsRequirementsKHR>(xr, ask)(xr, system, &requirements), ask);

    GpuRequest request;
    request.choose_device = [=, this](VkInstance vulkan) {
        VkPhysicalDevice device = VK_NULL_HANDLE;
        const XrVulkanGraphicsDeviceGetInfoKHR info{XR_TYPE_VULKAN_GRAPHICS_DEVICE_GET_INFO_KHR, nullptr, system,
                                                    vulkan};
        const char* call = newer ? "xrGetVulkanGraphicsDevice2KHR" : "xrGetVulkanGraphicsDeviceKHR";
        xr_check(newer ? xr_function<PFN_xrGetVulkanGraphicsDevice2KHR>(xr, call)(xr, &info, &device)
                       : xr_function<PFN_xrGetVulkanGraphicsDeviceKHR>(xr, call)(xr, system, vulkan, &device),
                 call);
        return device;
    };
    if (!newer) {
        request.instance_extensions = listed_extensions(*this, "xrGetVulkanInstanceExtensionsKHR");
        request.device_extensions = listed_extensions(*this, "xrGetVulkanDeviceExtensionsKHR");
        return request;
    }
    request.create_instance = [=, this](const VkInstanceCreateInfo& wanted) {
        const XrVulkanInstanceCreateInfoKHR info{
            XR_TYPE_VULKAN_INSTANCE_CREATE_INFO_KHR, nullptr, system, 0, vkGetInstanceProcAddr, &wanted};
        VkInstance made = VK_NULL_HANDLE;
        VkResult result = VK_SUCCESS;
        const char* call = "xrCreateVulkanInstanceKHR";
        xr_check(xr_function<PFN_xrCreateVulkanInstanceKHR>(xr, call)(xr, &info, &made, &result), call);
        check_vulkan(result, call);
        return made;
    };
    request.create_device = [=, this](VkPhysicalDevice physical, const VkDeviceCreateInfo& wanted) {
        const XrVulkanDeviceCreateInfoKHR info{
            XR_TYPE_VULKAN_DEVICE_CREATE_INFO_KHR, nullptr, system, 0, vkGetInstanceProcAddr, physical, &wanted};
        VkDevice made = VK_NULL_HANDLE;
        VkResult result = VK_SUCCESS;
        const char* call = "xrCreateVulkanDeviceKHR";
        xr_check(xr_function<PFN_xrCreateVulkanDeviceKHR>(xr, call)(xr, &info, &made, &result), call);
        check_vulkan(result, call);
        return made;
    };
    return request;
}

HeadsetNames find_headset() {
    const Runtime runtime;
    return runtime.names;
}

} // namespace ts::engine
