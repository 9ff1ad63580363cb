#include "game/activities/treadmill/trigger_pull.hpp"

#include <algorithm>

namespace ts::game {

bool TriggerPull::allows(const Hand& hand, const Input& input) const {
    constexpr float below_eyes_m = 0.22f; // the shoulder; a treadmill's highest bar is below a short person's
    constexpr float clenched_at = 0.7f;
    if (from_ == From::anywhere || !input.headset) return true;
    if (from_ == From::raised_controller && hand.bare) return false;
    const bool is_raised = hand.tracked && hand.grip.position.y > input.head.position.y - below_eyes_m;
    return is_raised && hand.squeeze < clenched_at;
}

void TriggerPull::advance(const Input& input) {
    constexpr float long_pull_s = 0.8f;
    // The two differ, so that a finger that trembles at either makes one pull and not many.
    constexpr float goes_down_at = 0.7f;
    constexpr float comes_up_at = 0.35f;

    pressed_ = held_ = input.pressed(Key::confirm);
    for (const int side : {left_hand, right_hand}) {
        const Hand& hand = input.hands[side];
        Finger& finger = fingers_[side];
        const bool was_down = finger.down;
        finger.down = hand.trigger > (was_down ? comes_up_at : goes_down_at);
        finger.counts = finger.down && (finger.counts || !was_down) && allows(hand, input);
        finger.held_share = finger.counts ? finger.held_share + input.dt_s / long_pull_s : 0;
        pressed_ |= finger.counts && !was_down;
        held_ |= finger.held_share >= 1;
    }
    if (held_) spend();
}

void TriggerPull::spend() {
    for (Finger& finger : fingers_) finger.counts = false;
}

float TriggerPull::held_share() const {
    return std::max(fingers_[left_hand].held_share, fingers_[right_hand].held_share);
}

} // namespace ts::game
