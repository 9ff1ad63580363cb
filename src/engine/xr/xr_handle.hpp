// Ownership, errors and conversions for OpenXR's C API.
#pragma once

#include <memory>
#include <stdexcept>
#include <type_traits>
#include <vector>

#include <vulkan/vulkan.h>
#define XR_USE_GRAPHICS_API_VULKAN
#include <openxr/openxr.h>
#include <openxr/openxr_platform.h>

#include "core/math.hpp"

namespace ts::engine {

/// The deleter is chosen at run time, since those of extensions are loaded then.
template <typename Handle>
using XrOwned = std::unique_ptr<std::remove_pointer_t<Handle>, XrResult (*)(Handle)>;

/// The runtime or its headset has gone, and may come back.
struct RuntimeLost : std::runtime_error {
    using std::runtime_error::runtime_error;
};

/// Throws if `result` is a failure, naming the call; else gives it back, since some successes say more.
XrResult xr_check(XrResult result, const char* call);

/// Runs `create(&handle)` and owns what it made.
template <typename Handle, typename Create>
[[nodiscard]] XrOwned<Handle> xr_create(const char* call, XrResult (*destroy)(Handle), Create create) {
    Handle handle = XR_NULL_HANDLE;
    xr_check(create(&handle), call);
    return {handle, destroy};
}

/// OpenXR's two calls, one for the count and one for the items: `enumerate(capacity, &count, items)`.
template <typename Item, typename Enumerate>
[[nodiscard]] std::vector<Item> xr_list(const char* call, Item blank, Enumerate enumerate) {
    std::uint32_t count = 0;
    xr_check(enumerate(0, &count, static_cast<Item*>(nullptr)), call);
    std::vector<Item> items(count, blank);
    xr_check(enumerate(count, &count, items.data()), call);
    return items;
}

template <typename Function>
[[nodiscard]] Function xr_function(XrInstance instance, const char* name) {
    PFN_xrVoidFunction function = nullptr;
    xr_check(xrGetInstanceProcAddr(instance, name, &function), name);
    return reinterpret_cast<Function>(function);
}

inline constexpr XrPosef xr_identity{{0, 0, 0, 1}, {0, 0, 0}};

[[nodiscard]] inline Vec3 from_xr(XrVector3f vector) { return {vector.x, vector.y, vector.z}; }
[[nodiscard]] inline Pose from_xr(const XrPosef& pose) {
    return {from_xr(pose.position),
            Quat(pose.orientation.w, pose.orientation.x, pose.orientation.y, pose.orientation.z)};
}

// A view's flags are a space's, under other names.
static_assert(XR_VIEW_STATE_POSITION_VALID_BIT == XR_SPACE_LOCATION_POSITION_VALID_BIT &&
              XR_VIEW_STATE_ORIENTATION_VALID_BIT == XR_SPACE_LOCATION_ORIENTATION_VALID_BIT &&
              XR_VIEW_STATE_POSITION_TRACKED_BIT == XR_SPACE_LOCATION_POSITION_TRACKED_BIT);

/// Whether the pose may be read at all. It may still be a guess.
[[nodiscard]] inline bool is_valid(XrSpaceLocationFlags flags) {
    return (flags & XR_SPACE_LOCATION_POSITION_VALID_BIT) != 0 &&
           (flags & XR_SPACE_LOCATION_ORIENTATION_VALID_BIT) != 0;
}
[[nodiscard]] inline bool is_tracked(XrSpaceLocationFlags flags) {
    return is_valid(flags) && (flags & XR_SPACE_LOCATION_POSITION_TRACKED_BIT) != 0;
}

} // namespace ts::engine
