// What panels, buttons and sliders look like. The canvas is the panel, placed in the world.
#pragma once

#include "draw/canvas.hpp"
#include "game/widgets/lettering.hpp"
#include "game/widgets/widgets.hpp"

namespace ts::game {

namespace widget_colors {
inline constexpr Color face = rgb(0x14202b); ///< behind words to be read
inline constexpr Color desk = rgb(0x1b2a38); ///< behind widgets
inline constexpr Color groove = rgb(0x0b131a);
inline constexpr Color wood = rgb(0xc9975f);
inline constexpr Color metal = rgb(0x3a4b5a);
} // namespace widget_colors

/// A rounded face on a wooden slab.
void draw_slab(const draw::Canvas& canvas, Vec2 low, Vec2 high, Color face);

[[nodiscard]] TextBox text_box_of(const Button& button);
void draw_button(const draw::Canvas& canvas, const Button& button);

/// The groove and its numbers. `alarm`, from 0 to 1, reddens its edge to ask for a value.
void draw_slider_track(const draw::Canvas& canvas, const Slider& slider, float alarm = 0);
/// It stands out of the panel, so it is drawn after any labels beside the track.
void draw_slider_knob(const draw::Canvas& canvas, const Slider& slider);

/// The slab and every widget on it, for a panel that needs nothing between them.
void draw_panel(const Panel& panel, Frame& frame, float opacity = 1);

} // namespace ts::game
