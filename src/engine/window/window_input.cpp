#include "engine/window/window_input.hpp"

namespace ts::engine {
namespace {

/// What the frame holds so far.
struct Taken {
    bool move = false, wheel = false, button = false, key_down = false, text = false;
    int key_up = 0;
};

bool fits_in_frame(const WindowEvent& event, const Taken& taken) {
    using Kind = WindowEvent::Kind;
    if (taken.button) return false;
    switch (event.kind) {
    case Kind::cursor: return !taken.wheel && !taken.key_down;
    case Kind::wheel: return !taken.move && !taken.key_down;
    case Kind::button: return !taken.move && !taken.wheel && !taken.key_down && !taken.text && taken.key_up == 0;
    case Kind::key:
        if (taken.key_down || taken.text || taken.wheel) return false;
        return taken.key_up == 0 || (event.down && event.code != taken.key_up);
    case Kind::character: return true;
    }
    return true;
}

void apply_event(const WindowEvent& event, WindowInput& input, Taken& taken) {
    using Kind = WindowEvent::Kind;
    switch (event.kind) {
    case Kind::cursor:
        if (input.cursor_px != WindowInput{}.cursor_px) input.cursor_step_px += event.point - input.cursor_px;
        input.cursor_px = event.point;
        taken.move = true;
        break;
    case Kind::wheel:
        input.wheel += event.point;
        taken.wheel = true;
        break;
    case Kind::button:
        input.buttons.at(event.code) = event.down;
        taken.button = true;
        break;
    case Kind::key:
        input.keys[event.code] = event.down;
        if (event.down) {
            input.pressed_key = event.code;
            input.pressed_label = event.label;
            taken.key_down = true;
        } else {
            taken.key_up = event.code;
        }
        break;
    case Kind::character:
        input.text.push_back(static_cast<char32_t>(event.code));
        taken.text = true;
        break;
    }
}

} // namespace

void take_events(std::vector<WindowEvent>& queue, WindowInput& input) {
    input.cursor_step_px = input.wheel = Vec2(0);
    input.pressed_key = input.pressed_label = 0;
    input.text.clear();
    Taken taken;
    auto next = queue.begin();
    for (; next != queue.end() && fits_in_frame(*next, taken); ++next) apply_event(*next, input, taken);
    queue.erase(queue.begin(), next);
}

} // namespace ts::engine
