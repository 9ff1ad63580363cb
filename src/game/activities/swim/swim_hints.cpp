#include "game/activities/swim/swim_hints.hpp"

namespace ts::game {
namespace {

std::string_view urgent_hint(const SwimMoment& moment, const Breath& breath) {
    if (moment.paused) return "Paused";
    if (moment.under_water && breath.spent) return "Out of breath: floating up";
    if (moment.under_water && breath.share < Breath::low_share) {
        return moment.headset ? "Look up, and swim for air" : "Hold E to swim for air";
    }
    const Vec2 to_border_m = glm::min(on_map(moment.eyes_m), moment.map_size_m - on_map(moment.eyes_m));
    return std::min(to_border_m.x, to_border_m.y) < map_border_m + 2 ? "The map ends here: turn back" : "";
}

std::string_view friendly_hint(const SwimMoment& moment, const SwimScore& score, const scene::SwimSettings& settings) {
    const world::Gate* const gate = moment.next_gate;
    if (moment.wading && moment.headset) return gate != nullptr ? "Swing your arms to wade" : "";
    if (score.distance_m < 2) {
        return moment.headset ? "Reach out under the water, and pull back with your palms"
                              : "W swims, arrows turn, Q dives, E rises";
    }
    if (score.missed_gate_at_s && score.time_s < *score.missed_gate_at_s + 3) return "Missed that one: on to the next";

    // Diving is taught at the first two rings.
    const bool learning = score.gates.next < 4;
    const bool ring_is_next = gate != nullptr && gate->kind == world::GateKind::ring;
    const bool ring_is_near = ring_is_next && glm::distance(gate->centre_m, moment.eyes_m) < 9;
    if (!learning || !ring_is_near || moment.under_water) return "";
    if (!moment.headset) return "Hold Q to dive through the ring";
    return settings.gaze_steering ? "Look down and swim to dive through the ring" : "Push the water upward to dive";
}

} // namespace

SwimHint choose_hint(const SwimMoment& moment, const SwimScore& score, const scene::SwimSettings& settings) {
    const std::string_view urgent = urgent_hint(moment, score.breath);
    return {urgent.empty() ? friendly_hint(moment, score, settings) : urgent, !urgent.empty()};
}

} // namespace ts::game
