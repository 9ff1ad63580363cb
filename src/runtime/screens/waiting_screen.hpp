// What someone in a headset sees while there is no world to show.
#pragma once

#include <memory>
#include <stop_token>
#include <string_view>

#include "runtime/screen.hpp"

namespace ts::runtime {

/// Makes the frame anew: dark and silent, but for the words.
void draw_waiting_frame(const Input& input, std::string_view words, Frame& frame);

/// Says that no run is under way, until it is stopped. Nothing comes after it.
[[nodiscard]] std::unique_ptr<Screen> make_waiting_screen(std::stop_token stop);

} // namespace ts::runtime
