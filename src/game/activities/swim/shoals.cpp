#include "game/activities/swim/shoals.hpp"

#include "core/random.hpp"

namespace ts::game {
namespace {

constexpr float home_spacing_m = 9;
constexpr float sight_m = 23;
constexpr float widest_round_m = 5;

struct ShoalHabit {
    int fish;
    float spread_m;
    float speed_mps;
    float height; ///< as a share of the way from the bed to the surface
};

constexpr std::array<ShoalHabit, world::swim_model::fish.size()> shoal_habits{{
    {46, 1.3f, 0.55f, 0.62f},
    {14, 1.1f, 0.36f, 0.45f},
    {11, 0.9f, 0.28f, 0.4f},
    {7, 0.6f, 0.2f, 0.3f},
}};

/// A sine whose phase stays exact however long the run has lasted.
float swing(double time_s, float radps, float phase_rad) {
    const double turns = time_s * radps / (2 * std::numbers::pi);
    return std::sin(2 * pi * static_cast<float>(turns - static_cast<double>(static_cast<std::int64_t>(turns))) +
                    phase_rad);
}

/// Animals give way to the swimmer, and close up again behind.
Vec3 shy_of(Vec3 eyes_m, Vec3 point_m, float distance_m) {
    const Vec3 away_m = point_m - eyes_m;
    const float squared = std::max(glm::dot(away_m, away_m), 1e-4f);
    return eyes_m + away_m * std::sqrt(1 + distance_m * distance_m * std::exp(-0.08f * squared) / squared);
}

Quat facing(Vec3 way) {
    return yaw_rotation(yaw_of(on_map(way))) *
           glm::angleAxis(0.6f * std::atan2(way.y, glm::length(on_map(way))), Vec3(1, 0, 0));
}

float shown_at(Vec3 point_m, Vec3 eyes_m) { return smooth_step(sight_m, sight_m - 6, glm::distance(point_m, eyes_m)); }

} // namespace

/// A wavering loop round a home.
struct Shoals::Round {
    Vec3 home_m{0};
    float radius_m = 0;
    float radps = 0;
    float phase_rad = 0;
};

Shoals::Shoals(const Scenery& scenery, float life, std::uint64_t seed)
    : scenery_(scenery), life_(find_model(scenery, world::swim_model::turtle) ? life : 0),
      seed_(derive_seed(seed, 0xf154)), turtle_(find_model(scenery, world::swim_model::turtle).value_or(0)),
      flipper_(find_model(scenery, world::swim_model::flipper).value_or(0)) {
    for (std::size_t kind = 0; kind < fish_.size(); ++kind)
        fish_[kind] = find_model(scenery, world::swim_model::fish[kind]).value_or(0);
}

Vec3 Shoals::in_water(Vec3 point_m, float clearance_m) const {
    point_m.y = std::max(point_m.y, height_at(scenery_.ground, on_map(point_m)) + clearance_m);
    point_m.y = std::min(point_m.y, *scenery_.water_level_m - 0.3f);
    return point_m;
}

Vec3 Shoals::place_on(const Round& round, double time_s) const {
    const float radius_m = round.radius_m * (0.85f + 0.15f * swing(time_s, 1.7f * round.radps, 3 * round.phase_rad));
    return round.home_m + Vec3(radius_m * swing(time_s, round.radps, round.phase_rad),
                               0.35f * swing(time_s, 1.3f * round.radps, 2 * round.phase_rad),
                               radius_m * swing(time_s, round.radps, round.phase_rad + pi / 2));
}

void Shoals::show_shoal(const Round& round, std::size_t kind, std::uint64_t seed, Vec3 eyes_m, Frame& frame) const {
    const ShoalHabit& habit = shoal_habits[kind];
    if (glm::distance(place_on(round, frame.time_s), eyes_m) > sight_m + 3 * habit.spread_m) return;
    Random random{seed};
    for (int fish = 0; fish < habit.fish && frame.props.size() < most_props; ++fish) {
        // Each follows the leader's track a little behind, and off to one side.
        const double time_s = frame.time_s - random.uniform(-1.4f, 1.4f) * habit.spread_m / habit.speed_mps;
        const Vec3 offset{random.uniform(-0.7f, 0.7f), random.uniform(-0.5f, 0.5f), random.uniform(-0.7f, 0.7f)};
        const float phase_rad = random.uniform(0, 2 * pi);
        const float size = random.uniform(0.8f, 1.2f);
        const Vec3 track_m = place_on(round, time_s);
        const Vec3 free_m = track_m + habit.spread_m * offset * (1 + 0.25f * swing(time_s, 0.6f, phase_rad));
        const Vec3 at_m = in_water(shy_of(eyes_m, free_m, 1.1f), 0.5f);
        const float shown = shown_at(at_m, eyes_m);
        if (shown <= 0) continue;
        const Quat wiggle = yaw_rotation(0.13f * swing(time_s, 8 + 8 * habit.speed_mps, phase_rad));
        frame.props.push_back({Shape::model,
                               fish_[kind],
                               {at_m, facing(place_on(round, time_s + 0.3) - track_m) * wiggle},
                               Vec3(size * shown),
                               Color{}});
    }
}

void Shoals::show_turtle(const Round& round, Vec3 eyes_m, Frame& frame) const {
    const Vec3 track_m = place_on(round, frame.time_s);
    const Pose body{in_water(shy_of(eyes_m, track_m, 1.5f), 1), facing(place_on(round, frame.time_s + 0.5) - track_m)};
    const float size = 1.15f * shown_at(body.position, eyes_m);
    if (size <= 0 || frame.props.size() + 3 > most_props) return;
    frame.props.push_back({Shape::model, turtle_, body, Vec3(size), Color{}});
    const float beat_rad = 0.6f * swing(frame.time_s, 1.7f, round.phase_rad);
    for (const float side : {-1.0f, 1.0f}) {
        const Quat roll = glm::angleAxis(side > 0 ? beat_rad : pi - beat_rad, Vec3(0, 0, 1));
        const Pose shoulder{size * Vec3(0.24f * side, -0.01f, -0.26f), roll};
        frame.props.push_back({Shape::model, flipper_, compose(body, shoulder), Vec3(size), Color{}});
    }
}

void Shoals::show(Vec3 eyes_m, Frame& frame) const {
    if (life_ <= 0) return;
    const float level_m = *scenery_.water_level_m;
    const glm::ivec2 first = glm::floor((on_map(eyes_m) - sight_m - widest_round_m) / home_spacing_m);
    const glm::ivec2 last = glm::floor((on_map(eyes_m) + sight_m + widest_round_m) / home_spacing_m);
    for (int row = first.y; row <= last.y; ++row) {
        for (int col = first.x; col <= last.x; ++col) {
            Random random{derive_seed(seed_, row, col)};
            const Vec2 home_m = (Vec2(col, row) + Vec2{random.uniform(), random.uniform()}) * home_spacing_m;
            const float depth_m = level_m - height_at(scenery_.ground, home_m);
            if (depth_m < 2.2f || !random.chance(life_ * (depth_m < 16 ? 0.8f : 0.25f))) continue;

            const float room_m = (depth_m - 1) / std::max(glm::length(gradient_at(scenery_.ground, home_m)), 0.05f);
            const float radius_m = std::min(random.uniform(2.5f, widest_round_m), room_m);
            const bool turtle = random.chance(0.11f);
            const std::size_t kind = depth_m < 12 ? random.below(4) : 0;
            const ShoalHabit& habit = shoal_habits[turtle ? 1 : kind];
            const float way = random.chance(0.5f) ? 1 : -1;
            const Round round{at_height(home_m, level_m - std::min(depth_m, 11.0f) * (1 - habit.height)), radius_m,
                              way * habit.speed_mps / radius_m, random.uniform(0, 2 * pi)};
            if (turtle) {
                show_turtle(round, eyes_m, frame);
            } else {
                show_shoal(round, kind, random.bits(), eyes_m, frame);
            }
        }
    }
}

} // namespace ts::game
