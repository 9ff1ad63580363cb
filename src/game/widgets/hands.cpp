#include "game/widgets/hands.hpp"

namespace ts::game {

void Triggers::update(const Input& input) {
    // Two thresholds, so that a finger that rests near one does not press again and again.
    constexpr float press_at = 0.6f;
    constexpr float release_at = 0.35f;
    for (const int hand : {left_hand, right_hand}) {
        const bool down = input.hands[hand].trigger > (held[hand] ? release_at : press_at);
        pulled[hand] = down && !held[hand] && input.hands[hand].tracked;
        held[hand] = down;
    }
}

void buzz(Frame& frame, int hand, float strength) { frame.haptics[hand] = std::max(frame.haptics[hand], strength); }

void add_beam(Frame& frame, const Hand& hand, float length_m, Color color) {
    const Pose aim = compose(frame.rig.pose(), hand.aim);
    frame.lines.push_back({fine_position(aim), fine_transform(aim, {0, 0, -length_m}), 0.003f, color});
}

void add_hands(const Input& input, Frame& frame) {
    constexpr Color glove = rgb(0xf3e9d8);
    constexpr Color pressing_glove = rgb(0xffd28c);
    for (const int side : {left_hand, right_hand}) {
        const Hand& hand = input.hands[side];
        if (!hand.tracked) continue;
        frame.props.push_back({.shape = side == left_hand ? Shape::left_hand : Shape::right_hand,
                               .pose = compose(frame.rig.pose(), hand.grip),
                               .tint = mix(glove, pressing_glove, std::clamp(hand.trigger, 0.0f, 1.0f)),
                               .glow = 0.12f});
    }
}

} // namespace ts::game
