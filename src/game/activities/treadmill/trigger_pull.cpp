#include "game/activities/treadmill/trigger_pull.hpp"

#include <algorithm>

namespace ts::game {

void TriggerPull::advance(const Input& input) {
    constexpr float long_pull_s = 0.8f;
    // The two differ, so that a finger that trembles at either makes one pull and not many.
    constexpr float goes_down_at = 0.7f;
    constexpr float comes_up_at = 0.35f;

    const float pull = std::max(input.hands[left_hand].trigger, input.hands[right_hand].trigger);
    const bool was_down = down_;
    down_ = pull > (was_down ? comes_up_at : goes_down_at);
    const bool went_down = down_ && !was_down;
    counts_ = went_down || (down_ && counts_);
    held_share_ = counts_ ? held_share_ + input.dt_s / long_pull_s : 0;
    pressed_ = went_down || input.pressed(Key::confirm);
    held_ = held_share_ >= 1 || input.pressed(Key::confirm);
    if (held_) spend();
}

} // namespace ts::game
