// The small controls that every panel is made of. An `id` is also the control's name for `ui::expose`.
#pragma once

#include <optional>
#include <span>
#include <string>

#include "engine/window/ui.hpp"
#include "scene/keys.hpp"

namespace ts::desktop::ui {

// These controls add to the engine's few, and are named in the same way.
using namespace engine::ui;

/// A window without decoration at a fixed place. Close it with ImGui::End.
void begin_pane(const char* id, Vec2 low_px, Vec2 size_px, Color color = surface, ImGuiWindowFlags flags = 0);
/// A window that floats over the panes, as large as its content; `pivot` says which of its points lies at `at_px`.
void begin_floater(const char* id, Vec2 at_px, Vec2 pivot, float width_px = 0, Color color = palette::panel);
/// Opens the dialog if it is not open yet. Close it with `end_dialog`, which `done` dismisses.
void begin_dialog(const char* id, std::string_view title, float width_px);
void end_dialog(bool done);
/// Dismisses a dialog that is no longer being shown, which would otherwise go on blocking the mouse.
void close_dialogs();
/// Ends any typing, so that the box hands over its text when it is next shown.
void finish_typing();

void heading(std::string_view words);
void note(std::string_view words);
/// A section that opens and closes.
[[nodiscard]] bool fold(const char* label);
/// Whether the mouse lies on a widget, but not yet for long enough to show its tooltip.
[[nodiscard]] bool awaits_tooltip();
void tooltip(std::string_view words, std::string_view small_print = {});
/// Writes a label, and leaves the cursor where its control goes, which then fills the row.
void label(std::string_view words, std::string_view help = {}, std::string_view small_print = {});
/// The width of each of `count` controls that share what is left of the row.
[[nodiscard]] float share_of_row(int count);

/// One of a few, as buttons side by side. Each is exposed as "id name".
bool segmented(const char* id, int& chosen, std::span<const std::string> names);
bool dropdown(const char* id, int& chosen, std::span<const std::string> names);
bool checkbox(const char* id, bool& value, const char* words = "");
/// A wide choice with a title, some lines under it, and a word in its corner.
bool card(const std::string& id, std::string_view title, std::string_view words, std::string_view tag, bool chosen);

/// These give the text only once typing is over: on Enter, or when the box is left.
[[nodiscard]] std::optional<std::string> text_box(const char* id, std::string text, const char* hint = "");
[[nodiscard]] std::optional<std::string> text_area(const char* id, std::string text, int lines);
/// Changes `text` with each key. True on Enter.
bool live_text_box(const char* id, std::string& text, const char* hint = "");

/// With a decimal point or a decimal comma.
[[nodiscard]] std::optional<double> typed_number(std::string_view text);
/// A bar without figures. It gives round numbers, and is logarithmic over a wide range.
bool slider(const char* id, double& value, scene::Limits limits, bool dimmed = false);
/// A slider and a box, for a tool's setting. What is typed is kept within the limits.
bool number(const char* id, float& value, scene::Limits limits);

} // namespace ts::desktop::ui
