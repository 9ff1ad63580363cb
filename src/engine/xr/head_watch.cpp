#include "engine/xr/head_watch.hpp"

#include <algorithm>
#include <cmath>

namespace ts::engine {
namespace {

/// A tracker's noise alone changes the last bits in every frame, however still the person stands.
constexpr double frozen_after_s = 0.06;

/// What a head can do, in metres or in radians.
struct HeadLimits {
    float slack; ///< by which a runtime corrects its own prediction
    float acceleration;
    float top_rate;

    [[nodiscard]] float reach(float first_rate, float dt_s) const {
        return slack + std::min(first_rate + acceleration * dt_s / 2, top_rate) * dt_s;
    }
    /// The most that the rate can be at the end of a step. A long step says little of it.
    [[nodiscard]] float rate_after(float step, float dt_s) const {
        return 1.5f * step / dt_s + acceleration * dt_s / 2;
    }
};
constexpr HeadLimits travel_limits{0.1f, 40, 5};
constexpr HeadLimits turn_limits{12 * pi / 180, 10'000 * pi / 180, 900 * pi / 180};

float turn_between_rad(const Quat& from, const Quat& to) {
    const Quat turn = glm::conjugate(from) * to;
    return 2 * std::atan2(glm::length(Vec3(turn.x, turn.y, turn.z)), std::abs(turn.w));
}

} // namespace

HeadWatch::Verdict HeadWatch::see(const Pose& head, double time_s) {
    if (!last_) {
        last_ = {head, time_s};
        return {};
    }
    // The orientation does not count: a headset whose cameras are blind goes on turning by its gyroscope.
    const double elapsed_s = time_s - last_->time_s;
    if (head.position == last_->pose.position) return {.frozen = elapsed_s >= frozen_after_s};

    const float dt_s = std::max(static_cast<float>(elapsed_s), 1e-3f);
    const float moved_m = glm::distance(head.position, last_->pose.position);
    const float turned_rad = turn_between_rad(last_->pose.orientation, head.orientation);
    const bool jumped = moved_m > travel_limits.reach(last_->speed_mps, dt_s) ||
                        turned_rad > turn_limits.reach(last_->turn_rad_per_s, dt_s);
    *last_ = {head, time_s, travel_limits.rate_after(moved_m, dt_s), turn_limits.rate_after(turned_rad, dt_s)};
    return {.jumped = jumped};
}

} // namespace ts::engine
