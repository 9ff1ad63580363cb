#include "navigation/planner.hpp"

#include <cassert>

namespace ts::navigation {
namespace {

constexpr float prospect_step_m = PredictedPath::step_m;
/// A reset this much farther on counts 1/e as much.
constexpr float foresight_m = 15;
const float step_discount = std::exp(-prospect_step_m / foresight_m);
constexpr int horizon_steps = static_cast<int>(3 * foresight_m / prospect_step_m);
/// The steering that is chosen now is taken to last this long; after it, each path gets its own.
constexpr int committed_steps = 5;
constexpr int reset_directions = 72;
constexpr std::size_t most_prospects = 4;

// Nobody walks exactly as predicted, so a step that skims the boundary costs a share of a reset.
constexpr float skim_m = 0.25f;
constexpr float skim_cost = 0.06f;
/// Of each gain in use, so that none is used for nothing in a large room.
constexpr float gain_cost = 1e-3f;

constexpr std::array fine_bends{0.0f, -0.5f, 0.5f, -1.0f, 1.0f};
constexpr std::array coarse_bends{0.0f, -1.0f, 1.0f};

Prospect prospect_of(const PredictedPath& path, float yaw_rad) {
    Prospect prospect{.probability = path.probability};
    for (std::size_t i = 1; i < path.points.size() && i <= Prospect::steps; ++i) {
        const float next_yaw_rad = yaw_of(Vec2(path.points[i] - path.points[i - 1]));
        prospect.turns_rad[i - 1] = wrap_angle(next_yaw_rad - yaw_rad);
        yaw_rad = next_yaw_rad;
    }
    return prospect;
}

bool alike(const Prospect& a, const Prospect& b) {
    float apart_rad = 0;
    for (int i = 0; i < Prospect::steps; ++i) {
        apart_rad += a.turns_rad[i] - b.turns_rad[i];
        if (std::abs(apart_rad) > 0.15f) return false;
    }
    return true;
}

} // namespace

std::vector<Prospect> prospects_of(std::span<const PredictedPath> paths, float yaw_rad) {
    std::vector<Prospect> prospects;
    for (const PredictedPath& path : paths) {
        const Prospect prospect = prospect_of(path, yaw_rad);
        const auto twin =
            std::find_if(prospects.begin(), prospects.end(), [&](const Prospect& c) { return alike(c, prospect); });
        if (twin == prospects.end()) {
            prospects.push_back(prospect);
        } else {
            twin->probability += prospect.probability;
        }
    }
    std::stable_sort(prospects.begin(), prospects.end(),
                     [](auto& a, auto& b) { return a.probability > b.probability; });
    prospects.resize(std::min(prospects.size(), most_prospects));
    return prospects;
}

Planner::Planner(const scene::GainLimits& limits, const Room& room) : limits_(limits), room_(room) {
    value_reset_places();
}

void Planner::walk(Leg& leg, const Prospect& prospect, Steering steering, int until_step) const {
    const Vec2 half_m = room_.free_half_m();
    assert(steering.translation > 0);
    const float length_m = prospect_step_m / steering.translation;
    const float straight_turn_rad = real_turn_for(limits_, 0, length_m, steering.bend);
    Vec2& position_m = leg.stance.position_m;
    for (; leg.step < until_step && !leg.at_wall; ++leg.step) {
        const float virtual_rad = leg.step < Prospect::steps ? prospect.turns_rad[leg.step] : 0;
        leg.stance.yaw_rad += real_turn_for(limits_, virtual_rad, length_m, steering.bend);
        const Vec2 move_m = heading(leg.stance.yaw_rad - straight_turn_rad / 2) * length_m;

        float share = 1;
        for (int axis = 0; axis < 2; ++axis) {
            const float room_left_m = half_m[axis] - std::abs(position_m[axis] + move_m[axis]);
            if (room_left_m < 0) {
                share = std::min(share, 1 + room_left_m / std::max(std::abs(move_m[axis]), 1e-6f));
            } else if (room_left_m < skim_m && std::abs(move_m[axis]) < 0.3f * length_m) {
                leg.penalty += leg.discount * skim_cost * (1 - room_left_m / skim_m);
            }
        }
        leg.at_wall = share < 1;
        share = std::max(share, 0.0f);
        position_m += move_m * share;
        leg.discount *= 1 - (1 - step_discount) * share;
    }
}

float Planner::cost_of(const Leg& leg) const {
    if (!leg.at_wall) return leg.penalty;
    const Vec2 half_m = room_.free_half_m(), from_middle_m = glm::abs(leg.stance.position_m);
    const Vec2 along = from_middle_m / half_m;
    const float place = (along.x > along.y ? along.y : 2 - along.x) * (reset_places - 1) / 2;
    const int before = std::clamp(static_cast<int>(place), 0, reset_places - 2);
    const float after = glm::mix(resets_after_[before], resets_after_[before + 1], place - static_cast<float>(before));
    return leg.penalty + leg.discount * (1 + after);
}

float Planner::cost_to_go(const Leg& leg, const Prospect& prospect, std::span<const float> bends) const {
    if (leg.at_wall) return cost_of(leg);
    float least = 1e9f;
    for (const float bend : bends) {
        Leg rest = leg;
        walk(rest, prospect, {bend, limits_.translation_max}, horizon_steps);
        least = std::min(least, cost_of(rest));
    }
    return least;
}

bool Planner::leads_inward(const Stance& stance) const {
    constexpr float near_m = 0.15f, least_sine = 0.25f;
    const Vec2 direction = heading(stance.yaw_rad);
    for (int axis = 0; axis < 2; ++axis) {
        const bool near = std::abs(stance.position_m[axis]) > room_.free_half_m()[axis] - near_m;
        if (near && direction[axis] * std::copysign(1.0f, stance.position_m[axis]) > -least_sine) return false;
    }
    return true;
}

Vec2 Planner::within_reach(Vec2 position_m) const {
    return glm::clamp(position_m, -room_.free_half_m(), room_.free_half_m());
}

void Planner::value_reset_places() {
    std::array<std::vector<Leg>, reset_places> legs;
    for (int place = 0; place < reset_places; ++place) {
        const float along = 2.0f * static_cast<float>(place) / (reset_places - 1);
        const Vec2 position_m = room_.free_half_m() * (along <= 1 ? Vec2(1, along) : Vec2(2 - along, 1));
        for (int direction = 0; direction < reset_directions; ++direction) {
            const Stance start{position_m, 2 * pi * static_cast<float>(direction) / reset_directions};
            if (!leads_inward(start)) continue;
            for (const float bend : fine_bends) {
                walk(legs[place].emplace_back(Leg{start}), {}, {bend, limits_.translation_max}, horizon_steps);
            }
        }
    }
    // Value iteration: what a reset at one place costs depends on where the next one falls.
    constexpr int most_sweeps = 500;
    float change = 1;
    for (int sweep = 0; sweep < most_sweeps && change > 1e-3f; ++sweep) {
        change = 0;
        for (int place = 0; place < reset_places; ++place) {
            float least = 1e9f;
            for (const Leg& leg : legs[place]) least = std::min(least, cost_of(leg));
            change = std::max(change, std::abs(least - resets_after_[place]));
            resets_after_[place] = least;
        }
    }
}

Steering Planner::steer(const Stance& stance, std::span<const Prospect> prospects) const {
    Steering best;
    float least = 1e9f;
    for (const float translation : {1.0f, limits_.translation_max, limits_.translation_min}) {
        for (const float bend : fine_bends) {
            float expected = gain_cost * (std::abs(bend) + std::abs(translation - 1));
            for (const Prospect& prospect : prospects) {
                if (expected >= least) break;
                Leg leg{{within_reach(stance.position_m), stance.yaw_rad}};
                walk(leg, prospect, {bend, translation}, committed_steps);
                expected += prospect.probability * cost_to_go(leg, prospect, coarse_bends);
            }
            if (expected >= least) continue;
            least = expected;
            best = {bend, translation};
        }
    }
    return best;
}

float Planner::reset_yaw(Vec2 position_m, std::span<const Prospect> prospects) const {
    float best_yaw_rad = yaw_of(-position_m), least = 1e9f;
    for (int direction = 0; direction < reset_directions; ++direction) {
        const Stance start{within_reach(position_m), 2 * pi * static_cast<float>(direction) / reset_directions};
        if (!leads_inward(start)) continue;
        float expected = 0;
        for (const Prospect& prospect : prospects)
            expected += prospect.probability * cost_to_go({start}, prospect, fine_bends);
        if (expected >= least) continue;
        least = expected;
        best_yaw_rad = start.yaw_rad;
    }
    return best_yaw_rad;
}

} // namespace ts::navigation
