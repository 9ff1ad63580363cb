#pragma once

#include <memory>
#include <stdexcept>

#include "engine/display.hpp"
#include "engine/xr/known_runtimes.hpp"

namespace ts::engine {

/// No OpenXR runtime answers. Other failures mean that one does, but cannot be used.
struct NoRuntime : std::runtime_error {
    using std::runtime_error::runtime_error;
};

/// The headset, with a window that mirrors it where there is a screen. Throws with the cause and the fix.
[[nodiscard]] std::unique_ptr<Display> open_xr_display();

/// Ask it with no headset open. True if the last one was left behind in a call that never returned: it may hold the
/// lock on the program's libraries, so the program must end without unloading them.
[[nodiscard]] bool runtime_hangs();

/// Asks without starting a session, and throws as `open_xr_display` does.
[[nodiscard]] HeadsetNames find_headset();

} // namespace ts::engine
