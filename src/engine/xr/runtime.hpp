// The connection to an OpenXR runtime and its headset, and the Vulkan objects that it must have a hand in.
#pragma once

#include <string>

#include "engine/render/gpu.hpp"
#include "engine/xr/known_runtimes.hpp"
#include "engine/xr/xr_handle.hpp"

namespace ts::engine {

struct Runtime {
    /// Throws, with the cause and the fix, if there is no runtime or no headset.
    Runtime();

    [[nodiscard]] bool has(std::string_view extension) const;
    /// The runtime must outlive the GPU that is made from it.
    [[nodiscard]] GpuRequest gpu_request() const;

    std::vector<const char*> extensions;
    XrOwned<XrInstance> instance{nullptr, nullptr};
    XrOwned<XrDebugUtilsMessengerEXT> messenger{nullptr, nullptr};
    XrSystemId system = XR_NULL_SYSTEM_ID;
    HeadsetNames names;
    bool tracks_bare_hands = false;

private:
    void connect();
    void choose_system();
};

} // namespace ts::engine
