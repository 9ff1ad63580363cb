#include "game/activities/treadmill/belt_space.hpp"

#include "draw/canvas.hpp"

namespace ts::game {
namespace {

/// The eyes swing a hand's breadth when the head turns, and the body stays under the neck.
Vec2 neck_of(const Pose& head) { return on_map(transform(head, {0, -0.08f, 0.09f})); }

} // namespace

BeltSpace calibrate_belt(const Input& input) {
    if (!input.headset) return {};
    return {neck_of(input.head), yaw_of(input.head), input.head.position.y};
}

Rig rig_for(const BeltSpace& belt, const Pose& on_route, float deck_height_m) {
    const float yaw_rad = wrap_angle(yaw_of(on_route) - belt.yaw_rad);
    const FinePoint to_middle_m = yaw_rotation(yaw_rad) * at_height(belt.centre_m, deck_height_m);
    return fine_rig(fine_position(on_route) - to_middle_m, yaw_rad);
}

Drift drift_of(const BeltSpace& belt, const Input& input, const scene::TreadmillSettings& settings) {
    if (!input.headset || !input.head_tracked) return {};
    const Vec3 on_belt = yaw_rotation(-belt.yaw_rad) * at_height(neck_of(input.head) - belt.centre_m, 0);
    // Feet land beside the body's middle, and a stride reaches far ahead of it and behind.
    const float sideways = smooth_step(0.17f, 0.05f, settings.belt_width_m / 2 - std::abs(on_belt.x));
    const float lengthways =
        smooth_step(0.42f, 0.2f, std::max(settings.belt_length_m / 2, 0.55f) - std::abs(on_belt.z));
    if (sideways >= lengthways) return {on_belt.x < 0 ? BeltEdge::left : BeltEdge::right, sideways};
    return {on_belt.z < 0 ? BeltEdge::front : BeltEdge::back, lengthways};
}

Pose lying_on_slope(const Pose& on_route, float ground_pct) {
    return compose(on_route, {{0, 0.02f, 0}, glm::angleAxis(std::atan(ground_pct / 100) - pi / 2, Vec3(1, 0, 0))});
}

void draw_belt(Frame& frame, const Pose& on_route, float ground_pct, const Drift& drift,
               const scene::TreadmillSettings& settings) {
    const draw::Canvas canvas{frame, lying_on_slope(on_route, ground_pct), Layer::on_top};
    const Vec2 half(settings.belt_width_m / 2, settings.belt_length_m / 2);
    // The shading stands in for the belt, and would only dim the real one.
    const float unseen = (1 - frame.passthrough.opening) * (1 - frame.passthrough.room);
    canvas.rect(-half, half, with_alpha(palette::panel, 0.22f * unseen), 0.06f);
    canvas.outline(-half - 0.02f, half + 0.02f, 0.02f, with_alpha(palette::cool, 0.9f), 0.08f);
    for (const float side : {-1.0f, 1.0f}) {
        canvas.line({0, half.y - 0.12f}, {0.08f * side, half.y - 0.2f}, 0.018f, with_alpha(palette::cool, 0.9f));
    }
    if (drift.level == 0) return;
    constexpr std::array<Vec2, 4> outward{Vec2(-1, 0), Vec2(1, 0), Vec2(0, 1), Vec2(0, -1)};
    const Vec2 out = outward[static_cast<int>(drift.edge)];
    const Vec2 along = Vec2(out.y, out.x) * (half + 0.02f);
    const Vec2 middle = out * (half + 0.02f);
    canvas.line(middle - along, middle + along, 0.06f, with_alpha(palette::danger, drift.level));
}

} // namespace ts::game
