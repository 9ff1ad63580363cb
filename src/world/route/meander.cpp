// The default line of a route: a sine-generated curve, as rivers make (Langbein and Leopold, "River meanders", 1966),
// folded into passes. Many are drawn, and the most compact that keeps its distance from itself is taken.
#include <fmt/format.h>

#include "core/parallel.hpp"
#include "core/random.hpp"
#include "world/route/chain.hpp"
#include "world/route/close_pairs.hpp"
#include "world/route/layout.hpp"

namespace ts::world {
namespace {

constexpr float meander_step_m = 25;
constexpr int steps_per_control_point = 4;

struct Room {
    float spacing_m = 0;
    float least_sway = 0; ///< the share of the usual winding that a pass keeps
    float most_extent_m = 0;
    int tries = 0;
};

struct Meander {
    std::vector<Vec2> line; ///< about the origin
    float extent_m = 0;     ///< the side of the square around it
};

struct Wave {
    float amplitude_rad = 0;
    float length_m = 1;
    float phase_rad = 0;

    [[nodiscard]] float at(float along_m) const {
        return amplitude_rad * std::sin(2 * pi * along_m / length_m + phase_rad);
    }
};

std::vector<Vec2> draw_line(float run_m, const Room& room, Random& random) {
    const int passes = 1 + random.below(2 + static_cast<int>(1.2f * std::sqrt(run_m / room.spacing_m)));
    const float pass_m = run_m / static_cast<float>(passes);
    const float fold_rad = (random.chance(0.5f) ? 1.0f : -1.0f) * (1.62f - 1.2f * std::pow(random.uniform(), 3.0f));
    const float turn_m = std::min(pass_m, pi / 2 * room.spacing_m * random.uniform(1.05f, 2));
    const float sway = random.uniform(room.least_sway, 1);
    const Wave bends{sway * random.uniform(0.35f, 0.6f), random.uniform(550, 950), random.uniform(0, 2 * pi)};
    const Wave wiggles{sway * random.uniform(0.25f, 0.4f), random.uniform(230, 370), random.uniform(0, 2 * pi)};
    const float shift_m = random.uniform(-0.25f, 0.25f) * pass_m;

    const auto wanted_yaw_rad = [&](float along_m) {
        float side = 1;
        if (passes > 1) {
            const int turn = std::clamp(static_cast<int>(std::lround((along_m + shift_m) / pass_m)), 1, passes - 1);
            const float past_turn_m = along_m + shift_m - static_cast<float>(turn) * pass_m;
            side = (turn % 2 == 0 ? 1.0f : -1.0f) * std::clamp(2 * past_turn_m / turn_m, -1.0f, 1.0f);
        }
        return fold_rad * side + bends.at(along_m) + wiggles.at(along_m);
    };
    constexpr float most_turn_rad = meander_step_m / (1.3f * min_turn_radius_m);
    const int controls = 1 + static_cast<int>(chain_length_m(run_m) / (meander_step_m * steps_per_control_point));
    std::vector<Vec2> line{Vec2(0)};
    float yaw_rad = wanted_yaw_rad(0);
    for (int step = 0; step < controls * steps_per_control_point; ++step) {
        const float turn_rad = wanted_yaw_rad(static_cast<float>(step) * meander_step_m) - yaw_rad;
        yaw_rad += std::clamp(turn_rad, -most_turn_rad, most_turn_rad);
        line.push_back(line.back() + meander_step_m * heading(yaw_rad));
    }
    return line;
}

/// The line turned and centred. Its spare end, past `used` points, does not count.
Meander placed(std::vector<Vec2> line, std::size_t used, float turn_rad) {
    const glm::mat2 turn(std::cos(turn_rad), std::sin(turn_rad), -std::sin(turn_rad), std::cos(turn_rad));
    for (Vec2& point : line) point = turn * point;
    Vec2 low = line[0];
    Vec2 high = line[0];
    for (std::size_t i = 0; i < used; ++i) {
        low = glm::min(low, line[i]);
        high = glm::max(high, line[i]);
    }
    for (Vec2& point : line) point -= (low + high) / 2.0f;
    return {std::move(line), std::max(high.x - low.x, high.y - low.y)};
}

Meander in_smallest_square(const std::vector<Vec2>& line, float run_m, float first_turn_rad) {
    constexpr int turns = 6;
    const std::size_t used =
        std::min(line.size(), static_cast<std::size_t>(chain_length_m(run_m) / meander_step_m) + 1);
    Meander best = placed(line, used, first_turn_rad);
    for (int turn = 1; turn < turns; ++turn) {
        Meander other = placed(line, used, first_turn_rad + pi / 2 * static_cast<float>(turn) / turns);
        if (other.extent_m < best.extent_m) best = std::move(other);
    }
    return best;
}

bool crowds_itself(const std::vector<Vec2>& line, float spacing_m) {
    bool crowded = false;
    const int gap = static_cast<int>(1.7f * spacing_m / meander_step_m) + 1;
    for_close_pairs(line, meander_step_m, gap, spacing_m, [&](int, int, float) { crowded = true; });
    return crowded;
}

/// The steepest hillside that the land would need between two parts of the line.
float steepest_hillside(const std::vector<Vec2>& line, const Route& unrolled) {
    const std::size_t stride = std::max<std::size_t>(steps_per_control_point, line.size() / 150);
    const double belt_per_step_m = meander_step_m * unrolled.length_m() / unrolled.points.back().position.x;
    std::vector<Vec3> places;
    float steepest = 0;
    for (std::size_t i = 0; i < line.size(); i += stride) {
        const Vec3 place = at_height(line[i], route_at(unrolled, static_cast<double>(i) * belt_per_step_m).position.y);
        for (const Vec3 other : places) {
            steepest = std::max(steepest, std::abs(place.y - other.y) / glm::length(on_map(place - other)));
        }
        places.push_back(place);
    }
    return steepest;
}

struct Candidate {
    std::optional<Meander> meander;
    float cost = INFINITY;
};

/// Nothing if the line has no room, or if it is plain early on that it costs `cost_to_beat` or more.
Candidate try_meander(const Route& unrolled, const Room& room, Random random, float cost_to_beat) {
    constexpr float small_enough_m = 800;
    constexpr float easy_hillside = 0.25f;
    const float run_m = unrolled.points.back().position.x;
    const std::vector<Vec2> line = draw_line(run_m, room, random);
    Meander meander = in_smallest_square(line, run_m, random.uniform(0, 2 * pi));
    const float cost = std::max(meander.extent_m, small_enough_m);
    if (meander.extent_m > room.most_extent_m || cost >= cost_to_beat || crowds_itself(line, room.spacing_m)) return {};
    return {std::move(meander), cost * (1 + 5 * std::max(0.0f, steepest_hillside(line, unrolled) - easy_hillside))};
}

/// The first of the cheapest.
std::optional<Meander> best_meander(const Route& unrolled, const Room& room, std::uint64_t seed,
                                    ProgressPart progress) {
    constexpr int batch = 30;
    Candidate best;
    for (int first = 0; first < room.tries; first += batch) {
        progress.report(first, room.tries);
        std::vector<Candidate> tried(std::min(batch, room.tries - first));
        parallel_for(static_cast<int>(tried.size()), [&](int i) {
            tried[i] = try_meander(unrolled, room, Random{derive_seed(seed, first + i)}, best.cost);
        });
        for (Candidate& candidate : tried) {
            if (candidate.cost < best.cost) best = std::move(candidate);
        }
    }
    return std::move(best.meander);
}

RoutePlan plan_of(const Meander& meander, float size_m) {
    RoutePlan plan{{}, size_m};
    for (std::size_t i = 0; i < meander.line.size(); i += steps_per_control_point) {
        plan.points_m.push_back(meander.line[i] + size_m / 2);
    }
    return plan;
}

RoutePlan shifted(RoutePlan plan, Vec2 shift_m, float size_m) {
    for (Vec2& point : plan.points_m) point += shift_m;
    return {std::move(plan.points_m), size_m};
}

/// A route strays a little from its control points, so the map is sized to the route itself.
RoutePlan roomy_plan(const Meander& meander, const Route& unrolled) {
    const RoutePlan trial = plan_of(meander, meander.extent_m + 4 * map_margin_m);
    Vec2 low(INFINITY);
    Vec2 high(-INFINITY);
    for (const RoutePoint& point : lay_out_route(unrolled, trial.points_m, trial.size_m).points) {
        low = glm::min(low, on_map(point.position));
        high = glm::max(high, on_map(point.position));
    }
    const float size_m = 16 * std::ceil((std::max(high.x - low.x, high.y - low.y) + 2 * map_margin_m + 4) / 16);
    return shifted(trial, size_m / 2 - (low + high) / 2.0f, size_m);
}

} // namespace

RoutePlan plan_route(const Route& unrolled, std::uint64_t seed, std::optional<float> size_m, ProgressPart progress) {
    constexpr float roomy_spacing_m = 220;
    constexpr float tight_spacing_m = 1.15f * min_pass_spacing_m;
    const std::optional<Meander> roomy =
        best_meander(unrolled, {roomy_spacing_m, 0.8f, INFINITY, 300}, seed, progress.part(0, 0.5f));
    if (!roomy) throw LayoutError("no line was found that keeps its distance from itself");
    RoutePlan plan = roomy_plan(*roomy, unrolled);
    if (!size_m) return plan;
    if (*size_m >= plan.size_m - map_margin_m) return shifted(plan, Vec2(*size_m - plan.size_m) / 2.0f, *size_m);

    std::optional<Meander> tight =
        best_meander(unrolled, {160, 0.5f, *size_m - map_margin_m, 600}, seed, progress.part(0.5f, 0.7f));
    if (!tight) tight = best_meander(unrolled, {tight_spacing_m, 0, *size_m - 100, 1500}, seed, progress.part(0.7f, 1));
    if (!tight) {
        throw LayoutError(fmt::format("a map of {:g} m is too small for a route of {:.0f} m, which asks for {:g} m",
                                      *size_m, unrolled.length_m(), plan.size_m));
    }
    return plan_of(*tight, *size_m);
}

} // namespace ts::world
