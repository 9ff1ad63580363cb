#include "game/activities/swim/breaststroke.hpp"

namespace ts::game {

Hand breaststroke_hand(int side, float time_s, const Pose& body, float tempo) {
    // Each hand goes round an ellipse: out and back with the palm pulling, then in and forward with the palm down.
    constexpr float reach_m = 0.33f;
    constexpr float sweep_m = 0.13f;
    const float outward = side == left_hand ? -1 : 1;
    const float rate = 2 * pi / stroke_period_s;
    const float sine = std::sin(rate * time_s);
    const float cosine = std::cos(rate * time_s);
    const Vec3 position(outward * (0.24f + sweep_m * sine), -0.27f, -0.38f - reach_m * cosine);
    const Vec3 velocity = tempo * rate * Vec3(outward * sweep_m * cosine, 0, reach_m * sine);

    // An open hand's fingers point along the grip's -y.
    const Quat palm_down = glm::angleAxis(outward * pi / 2, Vec3(0, 0, 1)) * glm::angleAxis(1.75f, Vec3(1, 0, 0));
    const Quat pulling = glm::angleAxis(-1.45f * smooth_step(-0.1f, 0.6f, sine), Vec3(1, 0, 0));
    Hand hand;
    hand.tracked = true;
    hand.grip = compose(body, {position, pulling * palm_down});
    hand.aim = hand.grip;
    hand.velocity_mps = body.orientation * velocity;
    return hand;
}

} // namespace ts::game
