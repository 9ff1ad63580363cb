// Dear ImGui in our colours, types and sizes. All of it acts on the window whose frame has begun.
#pragma once

#include <bit>
#include <string_view>

#include <imgui.h>

#include "draw/canvas.hpp"
#include "engine/window/ui_texture.hpp"

namespace ts::engine::ui {

[[nodiscard]] inline ImVec2 im(Vec2 point) { return {point.x, point.y}; }
[[nodiscard]] inline Vec2 vec(ImVec2 point) { return {point.x, point.y}; }
[[nodiscard]] inline ImU32 packed(Color color) { return IM_COL32(color.r, color.g, color.b, color.a); }
[[nodiscard]] inline ImVec4 im(Color color) { return ImGui::ColorConvertU32ToFloat4(packed(color)); }
[[nodiscard]] inline ImTextureID im(const UiTexture& texture) { return std::bit_cast<ImTextureID>(*texture.id); }

/// Opaque shades between the palette's panel and raised colours.
inline constexpr Color backdrop = rgb(0x0e161e);
inline constexpr Color surface = with_alpha(palette::panel, 1);
inline constexpr Color card_color = mix(surface, palette::raised, 0.4f);

/// Pixels for a length that is designed on a screen of 96 dots per inch.
[[nodiscard]] float px(float points);

enum class Font { body, strong, title };
[[nodiscard]] ImFont* font(Font which);

/// Wraps at the window's edge. The words are never read as a format.
void text(std::string_view words, Color color = palette::text, Font which = Font::body);

enum class Tone { plain, primary, danger };
/// Its name for `expose` is its label after any "##", or else the label.
bool button(const char* label, Tone tone = Tone::plain, Vec2 size_px = Vec2(0));

/// With TERRASTRIDE_UI_STATE set to a file, each frame lists there where the named widgets are and what the named
/// facts say, so that scripts can work the window. Without it these do nothing.
void expose(std::string_view name);
void expose(std::string_view name, Vec2 low_px, Vec2 high_px);
void expose_fact(std::string_view name, std::string_view value);

} // namespace ts::engine::ui
