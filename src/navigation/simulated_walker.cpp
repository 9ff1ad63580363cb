#include "navigation/simulated_walker.hpp"

namespace ts::navigation {
namespace {

constexpr float walker_speed_mps = 1;
constexpr float walker_turn_rad_s = pi / 2;
constexpr double walker_berth_m = 0.6;
constexpr double arrival_m = 0.5;

} // namespace

SimulatedWalker::SimulatedWalker(const WalkMap& map, std::uint64_t seed)
    : mesh_(map.footing.mesh), random_{derive_seed(seed, 0x77616c6b)}, finder_(mesh_) {
    double total_m2 = 0;
    for (int i = 0; i < mesh_.triangle_count(); ++i)
        area_up_to_m2_.push_back(total_m2 += signed_area(mesh_.triangle(i)));
    reserve(view_, mesh_);
}

void SimulatedWalker::retrace(std::span<const Spot> recording) {
    route_ = recording;
    retracing_ = true;
    patience_s_ = 1e9f;
}

void SimulatedWalker::begin_trip(Spot from) {
    Spot goal;
    for (int attempt = 0; attempt < 30; ++attempt) {
        const double pick_m2 = random_.uniform() * area_up_to_m2_.back();
        goal.triangle = static_cast<int>(std::lower_bound(area_up_to_m2_.begin(), area_up_to_m2_.end(), pick_m2) -
                                         area_up_to_m2_.begin());
        const auto [a, b, c] = mesh_.triangle(goal.triangle);
        const double across = random_.uniform(), out = std::sqrt(random_.uniform());
        goal.point = glm::mix(a, glm::mix(b, c, across), out);
        look_around(mesh_, goal, view_);
        if (clearance_m(view_) > 0.45 && glm::distance(goal.point, from.point) > 3) break;
    }
    route_ = finder_.find(from, goal);
    retracing_ = false;
    aim_ = 0;
    patience_s_ =
        30 + 3 * static_cast<float>(route_.size()) + 3 * static_cast<float>(glm::distance(goal.point, from.point));
}

bool SimulatedWalker::has_berth(Spot to) const {
    if (!in_sight(mesh_, view_.eye, to)) return false;
    const MapPoint along = to.point - view_.eye.point;
    const double squared_m2 = glm::dot(along, along), least_m2 = walker_berth_m * std::sqrt(squared_m2);
    const auto too_near = [&](MapPoint corner) {
        const double ahead_m2 = glm::dot(corner - view_.eye.point, along);
        const bool is_alongside = ahead_m2 > 0 && ahead_m2 < squared_m2;
        return is_alongside && std::abs(cross(along, corner - view_.eye.point)) < least_m2;
    };
    return std::none_of(view_.stretches.begin(), view_.stretches.end(),
                        [&](const View::Stretch& seen) { return too_near(seen.from) || too_near(seen.to); });
}

/// The farthest spot of the route with a berth; where the way is too narrow for one, the next spot in sight.
void SimulatedWalker::choose_aim(Spot from) {
    constexpr int look_ahead = 100;
    const int last = static_cast<int>(route_.size()) - 1;
    while (aim_ > 0 && !in_sight(mesh_, from, route_[aim_])) --aim_;
    for (; aim_ < last; ++aim_) {
        const double distance_m = glm::distance(from.point, route_[aim_].point);
        if (distance_m > 2 * arrival_m || !in_sight(mesh_, from, route_[aim_ + 1])) break;
    }
    if (retracing_) return;
    look_around(mesh_, from, view_);
    // A berth that was lost by swinging wide is regained by a nearer aim in much the same direction.
    const MapPoint ahead = route_[aim_].point - from.point;
    for (int nearer = aim_; nearer >= std::max(aim_ - look_ahead, 0); nearer -= 1 + (aim_ - nearer) / 4) {
        const MapPoint toward = route_[nearer].point - from.point;
        if (glm::length(toward) < 3 * arrival_m ||
            glm::dot(toward, ahead) < 0.7 * glm::length(toward) * glm::length(ahead))
            break;
        if (has_berth(route_[nearer])) {
            aim_ = nearer;
            break;
        }
    }
    if (has_berth(route_[last])) aim_ = last;
    for (int farther = std::min(aim_ + look_ahead, last); farther > aim_; farther -= 1 + (farther - aim_) / 12) {
        if (has_berth(route_[farther])) aim_ = farther;
    }
}

Stance SimulatedWalker::step(const WalkPawn& pawn, const Reset& reset, float dt_s) {
    Stance real = pawn.real();
    const float injected_rad = wrap_angle(pawn.yaw_rad() - real.yaw_rad - room_yaw_rad_);
    room_yaw_rad_ = pawn.yaw_rad() - real.yaw_rad;
    if (reset.active()) {
        speed_mps_ = turn_rate_rad_s_ = 0;
        if (reset.phase != Reset::Phase::turn) return real;
        const float left_rad = std::abs(reset.turn_rad - reset.turned_rad) + 1e-3f;
        real.yaw_rad =
            wrap_angle(real.yaw_rad + std::copysign(std::min(walker_turn_rad_s * dt_s, left_rad), reset.turn_rad));
        return real;
    }

    const bool arrived = aim_ + 1 == static_cast<int>(route_.size()) &&
                         glm::distance(pawn.body().point, route_.back().point) < arrival_m;
    patience_s_ -= dt_s;
    since_aimed_s_ += dt_s;
    if (arrived) ++trips_;
    if (arrived || patience_s_ <= 0) {
        begin_trip(pawn.body());
        since_aimed_s_ = 1e9f;
    }
    if (since_aimed_s_ >= 0.2f) {
        choose_aim(pawn.body());
        since_aimed_s_ = 0;
    }

    const float error_rad = wrap_angle(yaw_of(Vec2(route_[aim_].point - pawn.head())) - pawn.yaw_rad());
    // Without leaning against the steady drift of a curvature gain, it would be carried into the walls of a long
    // street.
    const float drift_rad_s =
        std::clamp(injected_rad / std::max(dt_s, 1e-4f), -most_curvature_rad_s, most_curvature_rad_s);
    drift_rad_s_ = approach(drift_rad_s_, drift_rad_s, 0.4f, dt_s);
    const float wanted_rad_s = std::clamp(4 * error_rad - drift_rad_s_, -walker_turn_rad_s, walker_turn_rad_s);
    turn_rate_rad_s_ = approach(turn_rate_rad_s_, wanted_rad_s, 0.08f, dt_s);
    speed_mps_ =
        approach(speed_mps_, walker_speed_mps * smooth_step(pi / 4, pi / 12, std::abs(error_rad)), 0.15f, dt_s);
    real.position_m += heading(real.yaw_rad + turn_rate_rad_s_ * dt_s / 2) * (speed_mps_ * dt_s);
    real.yaw_rad = wrap_angle(real.yaw_rad + turn_rate_rad_s_ * dt_s);
    return real;
}

} // namespace ts::navigation
