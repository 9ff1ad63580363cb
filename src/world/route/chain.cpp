#include "world/route/chain.hpp"

#include <utility>

#include "world/route/close_pairs.hpp"
#include "world/route/layout.hpp"

namespace ts::world {
namespace {

// Each aim is stricter than the limit, because easing only ever approaches it.
constexpr float aimed_radius_m = 1.2f * min_turn_radius_m;
constexpr float aimed_spacing_m = 1.12f * min_pass_spacing_m;
constexpr float aimed_edge_m = 40;

// Each of these returns the worst fault that it found, in metres.

float set_distance(Vec2& a, Vec2& b, float wanted_m) {
    const float distance_m = glm::distance(a, b);
    const Vec2 direction = distance_m > 1e-3f ? (b - a) / distance_m : Vec2(0.6f, 0.8f);
    a -= direction * (wanted_m - distance_m) / 2.0f;
    b += direction * (wanted_m - distance_m) / 2.0f;
    return std::abs(wanted_m - distance_m);
}

float mend_links(std::vector<Vec2>& joints) {
    float worst_m = 0;
    for (std::size_t i = 1; i < joints.size(); ++i) {
        worst_m = std::max(worst_m, set_distance(joints[i - 1], joints[i], chain_link_m));
    }
    return worst_m;
}

float mend_bends(std::vector<Vec2>& joints) {
    constexpr float most_sag_m = chain_link_m * chain_link_m / (2 * aimed_radius_m);
    float worst_m = 0;
    for (std::size_t i = 1; i + 1 < joints.size(); ++i) {
        const Vec2 sag = (joints[i - 1] + joints[i + 1]) / 2.0f - joints[i];
        const float excess_m = glm::length(sag) - most_sag_m;
        if (excess_m <= 0) continue;
        const Vec2 shift = glm::normalize(sag) * excess_m / 3.0f;
        joints[i - 1] -= shift;
        joints[i] += 2.0f * shift;
        joints[i + 1] -= shift;
        worst_m = std::max(worst_m, excess_m);
    }
    return worst_m;
}

float mend_crowding(std::vector<Vec2>& joints, const std::vector<std::pair<int, int>>& neighbours) {
    float worst_m = 0;
    for (const auto& [i, j] : neighbours) {
        if (glm::distance(joints[i], joints[j]) >= aimed_spacing_m) continue;
        worst_m = std::max(worst_m, set_distance(joints[i], joints[j], aimed_spacing_m));
    }
    return worst_m;
}

float mend_edges(std::vector<Vec2>& joints, float size_m) {
    const float edge_m = std::min(aimed_edge_m, size_m / 4);
    float worst_m = 0;
    for (Vec2& joint : joints) {
        const Vec2 inside = glm::clamp(joint, edge_m, size_m - edge_m);
        worst_m = std::max(worst_m, glm::distance(inside, joint));
        joint = inside;
    }
    return worst_m;
}

} // namespace

void ease_chain(std::vector<Vec2>& joints, float size_m, ProgressPart progress) {
    constexpr int most_rounds = 150;
    constexpr int passes_per_round = 20;
    constexpr int links_in_a_turn = 8;
    constexpr std::size_t most_neighbours_per_joint = 60; // more, and the chain is a tangle that no easing will undo
    for (int round = 0; round < most_rounds; ++round) {
        progress.report(round, most_rounds);
        std::vector<std::pair<int, int>> neighbours;
        const std::size_t room = most_neighbours_per_joint * joints.size();
        for_close_pairs(joints, 1.5f * chain_link_m, links_in_a_turn, aimed_spacing_m + 20, [&](int i, int j, float) {
            if (neighbours.size() < room) neighbours.emplace_back(i, j);
        });
        if (neighbours.size() == room) return;

        float worst_m = 0;
        for (int pass = 0; pass < passes_per_round; ++pass) {
            worst_m = std::max({mend_crowding(joints, neighbours), mend_edges(joints, size_m), mend_links(joints),
                                mend_bends(joints)});
        }
        if (worst_m < 0.03f) return;
    }
}

} // namespace ts::world
