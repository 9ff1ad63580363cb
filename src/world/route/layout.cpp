#include "world/route/layout.hpp"

#include <fmt/format.h>

#include "world/route/chain.hpp"
#include "world/route/close_pairs.hpp"

namespace ts::world {
namespace {

using Line = std::vector<Vec2>;

float length_of(const Line& line) {
    double length_m = 0;
    for (std::size_t i = 1; i < line.size(); ++i) length_m += glm::distance(line[i - 1], line[i]);
    return static_cast<float>(length_m);
}

Vec2 unit_or(Vec2 vector, Vec2 otherwise) { return glm::length(vector) > 1e-4f ? glm::normalize(vector) : otherwise; }

/// A cubic Hermite curve through the points, as a line of short steps. It stops once it is `enough_m` long.
Line curve_through(std::span<const Vec2> points_m, float enough_m) {
    Line points;
    for (const Vec2 point : points_m) {
        if (points.empty() || glm::distance(point, points.back()) > 1) points.push_back(point);
    }
    if (points.size() < 2) throw LayoutError("a route needs two or more points that lie apart");

    const auto chord = [&](std::size_t i) { return glm::normalize(points[i + 1] - points[i]); };
    const auto tangent = [&](std::size_t i) {
        const Vec2 before = chord(i > 0 ? i - 1 : 0);
        return unit_or(before + chord(std::min(i, points.size() - 2)), Vec2(-before.y, before.x));
    };
    Line curve{points[0]};
    float length_m = 0;
    for (std::size_t i = 0; i + 1 < points.size() && length_m < enough_m; ++i) {
        const float span_m = glm::distance(points[i], points[i + 1]);
        const int steps = 1 + static_cast<int>(span_m / 5);
        for (int step = 1; step <= steps; ++step) {
            const float t = static_cast<float>(step) / static_cast<float>(steps);
            curve.push_back(glm::mix(points[i], points[i + 1], smooth_step(0, 1, t)) +
                            span_m * t * (1 - t) * ((1 - t) * tangent(i) - t * tangent(i + 1)));
        }
        length_m += span_m;
    }
    return curve;
}

/// Points `step_m` apart along the line, which goes straight on past its end.
Line respaced(const Line& line, float step_m, std::size_t count) {
    Line points;
    std::size_t next = 1;
    double passed_m = 0;
    while (points.size() < count) {
        const double ahead_m = static_cast<double>(points.size()) * step_m - passed_m;
        const Vec2 piece = line[next] - line[next - 1];
        if (ahead_m > glm::length(piece) && next + 1 < line.size()) {
            passed_m += glm::length(piece);
            ++next;
        } else {
            points.push_back(line[next - 1] + unit_or(piece, Vec2(1, 0)) * static_cast<float>(ahead_m));
        }
    }
    return points;
}

/// Makes a line `wanted_m` long: by meanders, and where those would be too tight, by enlarging it on the map.
Line lengthened(Line line, float wanted_m, float size_m) {
    constexpr float most_gain = 1.25f;
    constexpr float half_wave_m = 230;
    const float scale = wanted_m / (most_gain * length_of(line));
    if (scale > 1) {
        Vec2 low = line[0];
        Vec2 high = line[0];
        for (const Vec2 point : line) {
            low = glm::min(low, point);
            high = glm::max(high, point);
        }
        const Vec2 reach = glm::min((high - low) * scale / 2.0f + 100.0f, size_m / 2);
        const Vec2 middle = glm::clamp((low + high) / 2.0f, reach, size_m - reach);
        for (Vec2& point : line) point = middle + (point - (low + high) / 2.0f) * scale;
    }
    const float length_m = length_of(line);
    line = respaced(line, 10, static_cast<std::size_t>(length_m / 10) + 2);
    const float half_waves = std::max(1.0f, std::round(length_m / half_wave_m));

    Line waved = line;
    for (int amplitude_m = 1; amplitude_m < 120 && length_of(waved) < wanted_m; ++amplitude_m) {
        for (std::size_t i = 1; i + 1 < line.size(); ++i) {
            const Vec2 ahead = unit_or(line[i + 1] - line[i - 1], Vec2(1, 0));
            const float phase_rad = pi * half_waves * static_cast<float>(i) / static_cast<float>(line.size() - 1);
            waved[i] = line[i] + Vec2(-ahead.y, ahead.x) * static_cast<float>(amplitude_m) * std::sin(phase_rad);
        }
    }
    return waved;
}

/// The uniform cubic B-spline of a chain. Its curvature is continuous, so the view never starts to turn with a jerk.
class ChainSpline {
public:
    explicit ChainSpline(const Line& joints) : joints_(joints.begin(), joints.end()) {}

    /// `place` counts links. Past either end the spline is straight.
    [[nodiscard]] glm::dvec2 at(double place) const {
        const auto link = static_cast<int>(std::floor(place));
        const double t = place - link;
        const double s = 1 - t;
        return (s * s * s * joint(link - 1) + (4 - 3 * t * t * (2 - t)) * joint(link) +
                (4 - 3 * s * s * (2 - s)) * joint(link + 1) + t * t * t * joint(link + 2)) /
               6.0;
    }

    [[nodiscard]] glm::dvec2 velocity(double place) const { return (at(place + 1e-3) - at(place - 1e-3)) / 2e-3; }

private:
    [[nodiscard]] glm::dvec2 joint(int index) const {
        const int link = std::clamp(index, 0, static_cast<int>(joints_.size()) - 2);
        return glm::mix(joints_[link], joints_[link + 1], static_cast<double>(index - link));
    }

    std::vector<glm::dvec2> joints_;
};

void bend_along(Route& route, const ChainSpline& spline) {
    double place = 0;
    double run_m = 0;
    float yaw_rad = yaw_of(Vec2(spline.velocity(0)));
    for (RoutePoint& point : route.points) {
        const double step_m = point.position.x - run_m;
        run_m = point.position.x;
        const auto speed = [&](double at) { return std::max(glm::length(spline.velocity(at)), 1.0); };
        place += step_m / speed(place + step_m / speed(place) / 2);
        yaw_rad += wrap_angle(yaw_of(Vec2(spline.velocity(place))) - yaw_rad);
        point.position = at_height(Vec2(spline.at(place)), point.position.y);
        point.yaw_rad = yaw_rad;
    }
}

/// How near a route comes to a limit, and where.
struct Pinch {
    float amount_m = INFINITY;
    Vec2 place{0};
};

Pinch tightest_turn(const Route& route) {
    Pinch pinch;
    for (std::size_t i = 1; i < route.points.size(); ++i) {
        const RoutePoint& from = route.points[i - 1];
        const RoutePoint& to = route.points[i];
        const float turn_rad = std::max(std::abs(to.yaw_rad - from.yaw_rad), 1e-6f);
        const float radius_m = glm::length(on_map(to.position - from.position)) / turn_rad;
        if (radius_m < pinch.amount_m) pinch = {radius_m, on_map(to.position)};
    }
    return pinch;
}

Pinch closest_pass(const Route& route) {
    constexpr int stride = 5;
    Line line;
    for (std::size_t i = 0; i < route.points.size(); i += stride) line.push_back(on_map(route.points[i].position));
    Pinch pinch;
    const int gap = static_cast<int>(pi * min_turn_radius_m / stride) + 1;
    for_close_pairs(line, stride, gap, pi * min_turn_radius_m + 2 * stride, [&](int i, int, float distance_m) {
        if (distance_m < pinch.amount_m) pinch = {distance_m, line[i]};
    });
    return pinch;
}

void check_limits(const Route& route, float size_m) {
    const auto fail = [](const std::string& fault, Vec2 place) {
        throw LayoutError(fmt::format("the route {} near [{:.0f}, {:.0f}]", fault, place.x, place.y));
    };
    if (const Pinch pass = closest_pass(route); pass.amount_m < min_pass_spacing_m) {
        fail(fmt::format("crosses itself or comes within {} m of itself", min_pass_spacing_m), pass.place);
    }
    if (const Pinch turn = tightest_turn(route); turn.amount_m < 1.03f * min_turn_radius_m) {
        fail(fmt::format("has no room for a turn of {} m radius", min_turn_radius_m), turn.place);
    }
    for (const RoutePoint& point : route.points) {
        const Vec2 place = on_map(point.position);
        if (place != glm::clamp(place, 0.0f, size_m)) fail("leaves the map", place);
    }
}

} // namespace

Route unrolled_route(const Workout& workout) {
    constexpr double longest_step_m = 0.99; // still under a metre once rounded for a file
    const double length_m = totals_of(workout).distance_m;
    const auto steps = static_cast<int>(std::ceil(length_m / longest_step_m));

    Route route;
    route.points.reserve(steps + 1);
    double start_m = 0;
    glm::dvec2 start{0}; // run and rise
    for (const WorkoutStep& step : workout.steps) {
        const double belt_m = step.duration_s * step.speed_mps;
        if (belt_m <= 0) continue;
        const glm::dvec2 direction = glm::normalize(glm::dvec2(1, step.grade));
        const bool last = start_m + belt_m > length_m - 1e-6;
        for (auto i = static_cast<int>(route.points.size()); i <= steps; ++i) {
            const double distance_m = length_m * i / steps;
            if (distance_m >= start_m + belt_m && !last) break;
            const glm::dvec2 place = start + direction * (distance_m - start_m);
            route.points.push_back(
                {static_cast<float>(distance_m), Vec3(place.x, place.y, 0), -pi / 2, static_cast<float>(step.grade)});
        }
        start += direction * belt_m;
        start_m += belt_m;
    }
    return route;
}

Route lay_out_route(Route unrolled, std::span<const Vec2> points_m, float size_m, ProgressPart progress) {
    constexpr float longest_tail_m = 150; // a small shortfall goes on the end, so that a small edit stays local
    const float run_m = unrolled.points.back().position.x;
    const float chain_m = chain_length_m(run_m);
    Line guide = curve_through(points_m, chain_m);
    if (length_of(guide) + longest_tail_m < run_m) guide = lengthened(std::move(guide), run_m, size_m);

    Line joints = respaced(guide, chain_link_m, static_cast<std::size_t>(chain_m / chain_link_m) + 1);
    ease_chain(joints, size_m, progress);
    bend_along(unrolled, ChainSpline(joints));
    check_limits(unrolled, size_m);
    return unrolled;
}

std::vector<Vec2> control_points_of(const Route& route) {
    const int spans = std::max(1, static_cast<int>(std::lround(route.length_m() / 100)));
    Line points;
    for (int i = 0; i <= spans; ++i) {
        points.push_back(on_map(route_at(route, static_cast<double>(route.length_m()) * i / spans).position));
    }
    return points;
}

float tightest_turn_m(const Route& route) { return tightest_turn(route).amount_m; }

std::optional<float> closest_pass_m(const Route& route) {
    const float closest_m = closest_pass(route).amount_m;
    return std::isfinite(closest_m) ? std::optional(closest_m) : std::nullopt;
}

} // namespace ts::world
