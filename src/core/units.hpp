// Conversions to and from the units of treadmill consoles and workout files.
#pragma once

namespace ts::inline core {

inline constexpr double kmh_per_mps = 3.6;
inline constexpr double km_per_mile = 1.609344;
inline constexpr double metres_per_foot = 0.3048;

} // namespace ts::inline core
