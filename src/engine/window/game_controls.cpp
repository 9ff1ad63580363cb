#include "engine/window/game_controls.hpp"

#include "engine/window/ui.hpp"

namespace ts::engine {
namespace {

struct Binding {
    int code;
    Key key;
};

// Keys for moving go by their place, so that they stay together on any keyboard.
constexpr Binding by_place[] = {
    {GLFW_KEY_W, Key::forward},
    {GLFW_KEY_UP, Key::forward},
    {GLFW_KEY_S, Key::back},
    {GLFW_KEY_DOWN, Key::back},
    {GLFW_KEY_A, Key::left},
    {GLFW_KEY_D, Key::right},
    {GLFW_KEY_LEFT, Key::turn_left},
    {GLFW_KEY_RIGHT, Key::turn_right},
    {GLFW_KEY_E, Key::up},
    {GLFW_KEY_Q, Key::down},
    {GLFW_KEY_LEFT_SHIFT, Key::sprint},
    {GLFW_KEY_RIGHT_SHIFT, Key::sprint},
    {GLFW_KEY_SPACE, Key::confirm},
    {GLFW_KEY_ENTER, Key::confirm},
    {GLFW_KEY_KP_ENTER, Key::confirm},
    {GLFW_KEY_ESCAPE, Key::end},
};
constexpr Binding by_letter[] = {{GLFW_KEY_P, Key::pause}, {GLFW_KEY_R, Key::recentre}, {GLFW_KEY_M, Key::mark}};

} // namespace

void read_game_keys(const WindowInput& window, Input& input) {
    input.keys_held.reset();
    input.keys_pressed.reset();
    for (const auto& [code, key] : by_place) {
        if (window.keys[code]) input.keys_held.set(static_cast<int>(key));
        if (window.pressed_key == code) input.keys_pressed.set(static_cast<int>(key));
    }
    for (const auto& [code, key] : by_letter) {
        if (window.pressed_label == code) input.keys_pressed.set(static_cast<int>(key));
    }
    input.keys_held |= input.keys_pressed;
}

void begin_status_bar(std::string_view status, float room_at_right_px) {
    const ImVec2 screen = ImGui::GetIO().DisplaySize;
    ImGui::SetNextWindowPos({0, screen.y}, ImGuiCond_Always, {0, 1});
    ImGui::SetNextWindowSize({screen.x, 0});
    ImGui::SetNextWindowBgAlpha(0.95f);
    ImGui::PushStyleVar(ImGuiStyleVar_WindowRounding, 0);
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {ui::px(12), ui::px(4)});
    ImGui::Begin("status", nullptr, ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoMove);
    ImGui::PopStyleVar(2);

    const float right_px = screen.x - room_at_right_px - ui::px(12);
    if (status.empty()) status = "";
    ImGui::AlignTextToFramePadding();
    ImGui::PushTextWrapPos(std::max(right_px - ui::px(12), ui::px(120)));
    ImGui::TextUnformatted(status.data(), status.data() + status.size());
    ImGui::PopTextWrapPos();
    ui::expose_fact("status", status);
    ImGui::SameLine(right_px);
}

} // namespace ts::engine
