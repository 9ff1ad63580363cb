#pragma once

#include "core/color.hpp"

namespace ts::inline core {

/// The colours of every panel, so that all modes look like one game.
namespace palette {
inline constexpr Color panel = rgb(0x14202b, 232);
inline constexpr Color raised = rgb(0x2b3d4d);
inline constexpr Color text = rgb(0xf6f3ea);
inline constexpr Color muted = rgb(0xa9b8c4);
inline constexpr Color accent = rgb(0xffb23e);
inline constexpr Color cool = rgb(0x4fd0e0);
inline constexpr Color good = rgb(0x6fd98a);
inline constexpr Color danger = rgb(0xf0483e);
} // namespace palette

} // namespace ts::inline core
