// What the game's window and the headset's mirror share: the keys, and the bar along the bottom.
#pragma once

#include <string_view>

#include "core/input.hpp"
#include "engine/window/window_input.hpp"

namespace ts::engine {

/// Sets the held and pressed keys of `input`.
void read_game_keys(const WindowInput& window, Input& input);

/// Begins the bar and writes the status in it. The caller adds to the line, and calls ImGui::End.
void begin_status_bar(std::string_view status, float room_at_right_px);

} // namespace ts::engine
