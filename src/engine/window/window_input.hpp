// Mouse and keyboard, one step a frame, so that nothing is lost or reordered however long a frame takes.
#pragma once

#include <array>
#include <bitset>
#include <string>
#include <vector>

#include "core/math.hpp"
#include "core/path.hpp"

// GLFW declares its Vulkan functions only if it has seen Vulkan.
#include <vulkan/vulkan.h>

#define GLFW_INCLUDE_NONE
#include <GLFW/glfw3.h>

namespace ts::engine {

/// What mouse and keyboard did in one frame. Keys and buttons have GLFW's codes; positions are pixels of the picture.
struct WindowInput {
    float dt_s = 0;
    Vec2 cursor_px{-1e6f};
    Vec2 cursor_step_px{0};
    Vec2 wheel{0};
    std::array<bool, 3> buttons{};
    std::bitset<GLFW_KEY_LAST + 1> keys; ///< held, by their place on a US keyboard
    int pressed_key = 0;                 ///< the key that went down in this frame, or 0
    int pressed_label = 0;               ///< the same key by the letter printed on it, for shortcuts
    std::u32string text;
    std::vector<Path> dropped_files;

    [[nodiscard]] bool control() const { return keys[GLFW_KEY_LEFT_CONTROL] || keys[GLFW_KEY_RIGHT_CONTROL]; }
    [[nodiscard]] bool shift() const { return keys[GLFW_KEY_LEFT_SHIFT] || keys[GLFW_KEY_RIGHT_SHIFT]; }
    [[nodiscard]] bool alt() const { return keys[GLFW_KEY_LEFT_ALT]; }
};

struct WindowEvent {
    enum class Kind { cursor, wheel, button, key, character };

    Kind kind = Kind::cursor;
    Vec2 point{0};
    int code = 0;
    int label = 0;
    bool down = false;
};

/// Moves as many events from the front of `queue` into `input` as one frame can show: every press is seen for at least
/// a frame, at the place where it happened and with the modifiers that were then held.
void take_events(std::vector<WindowEvent>& queue, WindowInput& input);

} // namespace ts::engine
