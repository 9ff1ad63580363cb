// The metabolic equations of the American College of Sports Medicine, for steady walking and running.
// Our additions: a descent costs what level ground does, and the two blend between 100 and 134 m/min.
#pragma once

namespace ts::inline core {

/// In mL per kg and minute, rest included. `grade` is rise over run.
[[nodiscard]] float oxygen_uptake(float speed_mps, float grade);
/// Gross, so rest included.
[[nodiscard]] float kcal_per_minute(float speed_mps, float grade, float body_mass_kg);

} // namespace ts::inline core
