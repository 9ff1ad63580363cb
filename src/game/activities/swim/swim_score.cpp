#include "game/activities/swim/swim_score.hpp"

namespace ts::game {

std::array<bool, 2> StrokeCounter::update(const SwimEffort& effort, const Swimmer& swimmer, float dt_s) {
    constexpr float together_s = 0.35f;
    since_stroke_s_ += dt_s;
    std::array<bool, 2> began{};
    for (std::size_t side = 0; side < began.size(); ++side) {
        const Paddle& hand = effort.hands[side];
        const float push_mps = glm::dot(hand.normal, hand.velocity_mps);
        const bool pulls_hard = push_mps > 0.45f && swimmer.pull_n[side] > 1;
        // A hand that is lost in mid-pull must not count a second stroke when it is found.
        const bool pull_goes_on = push_mps > 0.15f || !hand.trusted;
        began[side] = !pulling_[side] && pulls_hard;
        pulling_[side] = pulling_[side] ? pull_goes_on : pulls_hard;
        if (began[side] && since_stroke_s_ > together_s) {
            ++count_;
            since_stroke_s_ = 0;
        }
    }
    return began;
}

void update_breath(Breath& breath, bool under_water, float dt_s, float capacity_s) {
    constexpr float refill_s = 3;
    breath.share = std::clamp(breath.share + (under_water ? -dt_s / capacity_s : dt_s / refill_s), 0.0f, 1.0f);
    breath.spent = breath.share <= 0 || (breath.spent && breath.share < 0.5f);
}

GateResult update_gates(GateProgress& progress, std::span<const world::Gate> gates, Vec3 eyes_m) {
    if (progress.next >= gates.size()) return GateResult::none;
    const world::Gate& gate = gates[progress.next];
    const Vec3 local_m = yaw_rotation(-gate.yaw_rad) * (eyes_m - gate.centre_m);
    const float beyond_m = -local_m.z;
    const bool inside = gate.kind == world::GateKind::ring ? glm::length(Vec2(local_m)) < world::ring_radius_m
                                                           : std::abs(local_m.x) < world::buoy_gate_half_width_m;
    if (inside && beyond_m > -0.1f && beyond_m < 1) {
        ++progress.next;
        ++progress.passed;
        return GateResult::passed;
    }

    const auto distance_m = [&](const world::Gate& to) { return glm::distance(on_map(eyes_m), on_map(to.centre_m)); };
    const bool went_by = beyond_m > 2.5f && distance_m(gate) < 10;
    const bool at_later_gate = progress.next + 1 < gates.size() && distance_m(gates[progress.next + 1]) < 3;
    if (!went_by && !at_later_gate) return GateResult::none;
    ++progress.next;
    return GateResult::missed;
}

} // namespace ts::game
