// A workout as a line on the map. The line is geometry alone: the land is fitted to it afterwards.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <stdexcept>
#include <vector>

#include "core/workout.hpp"
#include "world/route/route.hpp"
#include "world/terrain/progress_part.hpp"

namespace ts::world {

/// The walker's body cannot turn, so the world must turn slowly.
inline constexpr float min_turn_radius_m = 60;
/// Between separate passes, which leaves room for a street with houses along each.
inline constexpr float min_pass_spacing_m = 110;
/// The land left around a route or a town where the scene gives no size.
inline constexpr float map_margin_m = 300;

/// Says, without a full stop, why no route keeps its length, radius and spacing.
struct LayoutError : std::runtime_error {
    using std::runtime_error::runtime_error;
};

/// The workout as a straight line to the east, from the origin: each point's x is the run so far, and y the rise.
[[nodiscard]] Route unrolled_route(const Workout& workout);

struct RoutePlan {
    std::vector<Vec2> points_m; ///< control points, about 100 m apart
    float size_m = 0;           ///< of the map, in whose middle they lie
};
/// The winding line that a seed gives, drawn tighter if it must to fit `size_m`. Throws LayoutError if it cannot.
[[nodiscard]] RoutePlan plan_route(const Route& unrolled, std::uint64_t seed, std::optional<float> size_m,
                                   ProgressPart progress = {});

/// Bends `unrolled` along the control points, of which there must be two or more. It ends early where they span
/// more than its length, and meanders where they span less. Throws LayoutError.
[[nodiscard]] Route lay_out_route(Route unrolled, std::span<const Vec2> points_m, float size_m,
                                  ProgressPart progress = {});

/// Control points, about 100 m apart, that give this route again: what the editor starts from.
[[nodiscard]] std::vector<Vec2> control_points_of(const Route& route);

[[nodiscard]] float tightest_turn_m(const Route& route);
/// The least distance between points that are more than half a circle of the tightest turn apart along the route.
/// Nothing if the route is too short to have any.
[[nodiscard]] std::optional<float> closest_pass_m(const Route& route);

} // namespace ts::world
