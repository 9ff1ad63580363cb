#pragma once

#include <memory>
#include <stdexcept>
#include <string>

#include "engine/display.hpp"

namespace ts::engine {

/// No OpenXR runtime answers. Other failures mean that one does, but cannot be used.
struct NoRuntime : std::runtime_error {
    using std::runtime_error::runtime_error;
};

/// The headset, with a window that mirrors it where there is a screen. Throws with the cause and the fix.
[[nodiscard]] std::unique_ptr<Display> open_xr_display();

struct HeadsetNames {
    std::string runtime;
    std::string headset;
};
/// Asks without starting a session, and throws as `open_xr_display` does.
[[nodiscard]] HeadsetNames find_headset();

} // namespace ts::engine
