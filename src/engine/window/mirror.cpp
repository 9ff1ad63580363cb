#include "engine/window/mirror.hpp"

#include "engine/window/game_controls.hpp"
#include "engine/window/ui.hpp"

namespace ts::engine {

Mirror::Mirror(const Gpu& gpu)
    : window_(gpu, "Terrastride: the participant's view", {1024, 720}, Pacing::never_waits) {}

bool Mirror::begin_frame(Input& input) {
    input.keys_held = held_;
    input.keys_pressed.reset();
    due_ = since_shown_.seconds() >= 1.0 / 30;
    if (due_) {
        since_shown_ = {};
        read_game_keys(window_.begin_frame(), input);
        held_ = input.keys_held;
    }
    if (const auto key = std::exchange(clicked_, std::nullopt)) {
        input.keys_pressed.set(static_cast<int>(*key));
        input.keys_held.set(static_cast<int>(*key));
    }
    return !window_.take_close_request();
}

void Mirror::end_frame(const std::optional<Picture>& picture, std::string_view status) {
    if (!std::exchange(due_, false)) return;
    const Vec2 size_px(ui::px(104), ImGui::GetFrameHeight());
    begin_status_bar(status, 3 * size_px.x + 2 * ImGui::GetStyle().ItemSpacing.x);
    if (ui::button("Pause (P)##Pause", ui::Tone::plain, size_px)) clicked_ = Key::pause;
    ImGui::SameLine();
    if (ui::button("Mark (M)##Mark", ui::Tone::plain, size_px)) clicked_ = Key::mark;
    ImGui::SameLine();
    if (ui::button("End (Esc)##End", ui::Tone::danger, size_px)) clicked_ = Key::end;
    ImGui::End();
    window_.end_frame(picture);
}

} // namespace ts::engine
