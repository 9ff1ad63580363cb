#pragma once

#include <memory>

#include "engine/display.hpp"

namespace ts::engine {

/// A window in which mouse and keys stand in for head and hands. Throws with the cause and the fix.
[[nodiscard]] std::unique_ptr<Display> open_window_display();

} // namespace ts::engine
