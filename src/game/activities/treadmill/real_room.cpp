#include "game/activities/treadmill/real_room.hpp"

#include <utility>

namespace ts::game {
namespace {

// The room comes quickly, since the person needs the rails. It leaves slowly, so that halts in a row cannot flash.
constexpr float reveal_s = 0.3f;
constexpr float conceal_s = 1.2f;

/// Around the belt, for its side rails, a tilted deck, and a person who did not stand quite in the middle.
constexpr float opening_margin_m = 0.12f;
constexpr float opening_edge_m = 0.22f;
/// On a very long belt the opening ends here, and leaves the trail in view.
constexpr float farthest_opening_m = 1.1f;

float faded_toward(bool shown, float share, float dt_s) {
    return std::clamp(share + (shown ? dt_s / reveal_s : -dt_s / conceal_s), 0.0f, 1.0f);
}

/// It lies level on the deck whatever the ground does, so it never moves in the room.
void place_opening(Passthrough& real, const BeltSpace& belt, const scene::TreadmillSettings& settings) {
    const float behind_m = settings.belt_length_m / 2 + opening_margin_m;
    const float ahead_m = std::min(behind_m, farthest_opening_m);
    const Pose deck{at_height(belt.centre_m, settings.deck_height_m), yaw_rotation(belt.yaw_rad)};
    real.opening_pose = compose(deck, {{0, 0, (behind_m - ahead_m) / 2}, glm::angleAxis(-pi / 2, Vec3(1, 0, 0))});
    real.half_size_m = {settings.belt_width_m / 2 + opening_margin_m, (behind_m + ahead_m) / 2};
    real.edge_m = opening_edge_m;
}

} // namespace

Sight sight_for(const RunFlow& flow, const BeltState& belt, bool plan_rests) {
    if (flow.is_alarm()) return Sight::room;
    switch (flow.phase()) {
    case RunPhase::notice:
    case RunPhase::halting:
    case RunPhase::ending: return Sight::room;
    case RunPhase::ready: {
        const bool was_interrupted = flow.interruption() != Interruption::none || flow.is_paused() ||
                                     belt.reading.stop_cause == StopCause::safety_key;
        const bool stopped_as_planned = plan_rests && !was_interrupted;
        return flow.has_started() && !stopped_as_planned ? Sight::room : Sight::belt;
    }
    case RunPhase::countdown:
    case RunPhase::running:
    case RunPhase::finish: return Sight::belt;
    case RunPhase::over: break;
    }
    return Sight::world;
}

void RealRoom::show(Sight wanted, const BeltSpace& belt, const Input& input, Frame& frame) {
    if (settings_.passthrough == scene::RealView::none) return;
    const bool has_opening = settings_.passthrough == scene::RealView::belt;
    const Sight sight = wanted == Sight::belt && !has_opening ? Sight::world : wanted;

    const bool shows_room = sight == Sight::room;
    // A run that opens on the room shows no glimpse of the world first.
    room_ = std::exchange(begun_, true) ? faded_toward(shows_room, room_, input.dt_s) : shows_room ? 1.0f : 0.0f;
    // Under the whole room the opening keeps its state: it may be in the wrong place, or have none yet.
    if (!shows_room) opening_ = faded_toward(sight == Sight::belt, opening_, input.dt_s);
    if (!input.can_blend) return;

    Passthrough& real = frame.passthrough;
    real.ready = wanted != Sight::world || room_ > 0 || opening_ > 0;
    real.room = smooth_step(0, 1, room_);
    real.opening = smooth_step(0, 1, opening_);
    place_opening(real, belt, settings_);

    constexpr std::array names{"none", "belt", "room"};
    if (sight != std::exchange(logged_, sight)) events_.event("passthrough", names[static_cast<int>(sight)]);
}

} // namespace ts::game
