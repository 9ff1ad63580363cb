#include "game/activities/treadmill/pacer_figure.hpp"

#include "draw/canvas.hpp"

namespace ts::game {
namespace {

/// A rounded limb from `from`, swung forward by an angle. Gives its far end.
Vec3 add_limb(Frame& frame, const Pose& body, Vec3 from, float swing_rad, float length_m, float width_m, Color color) {
    const Quat turn = glm::angleAxis(swing_rad, Vec3(1, 0, 0));
    const Vec3 along = turn * Vec3(0, -length_m, 0);
    frame.props.push_back({.shape = Shape::sphere,
                           .pose = compose(body, {from + along / 2.0f, turn}),
                           .scale = {width_m, length_m + width_m, width_m},
                           .tint = color,
                           .glow = 0.15f});
    return from + along;
}

} // namespace

float cadence_hz(float speed_mps) {
    const float walking_hz = std::min(2.5f * speed_mps, 1.05f + 0.58f * speed_mps);
    return std::lerp(walking_hz, 2.45f + 0.11f * speed_mps, smooth_step(1.9f, 2.3f, speed_mps));
}

void draw_pacer(Frame& frame, const Pose& feet, float speed_mps, double steps) {
    constexpr Color skin = rgb(0xe8c4a0);
    constexpr Color shorts = rgb(0x35608a);
    const float cycle_rad = static_cast<float>(std::fmod(steps, 2.0)) * pi;
    const float effort = smooth_step(0, 1.2f, speed_mps);
    const float running = smooth_step(1.9f, 2.6f, speed_mps);
    const float bob_m = effort * (0.018f * std::cos(2 * cycle_rad) * (1 - 3 * running) - 0.02f);
    const Pose hips = compose(feet, {{0, 0.9f + bob_m, 0}});
    const Pose chest = compose(hips, {Vec3(0), glm::angleAxis(-0.04f * effort - 0.12f * running, Vec3(1, 0, 0)) *
                                                   yaw_rotation(0.1f * effort * std::sin(cycle_rad))});
    const auto add_blob = [&](const Pose& parent, Vec3 centre, Vec3 size, Color color) {
        frame.props.push_back(
            {.shape = Shape::sphere, .pose = compose(parent, {centre}), .scale = size, .tint = color, .glow = 0.15f});
    };
    add_blob(hips, {0, 0.02f, 0}, {0.34f, 0.28f, 0.25f}, shorts);
    add_blob(chest, {0, 0.29f, 0}, {0.37f, 0.58f, 0.25f}, palette::cool);
    add_blob(chest, {0, 0.46f, 0}, {0.46f, 0.2f, 0.2f}, palette::cool);
    add_blob(chest, {0, 0.33f, 0.13f}, {0.24f, 0.32f, 0.15f}, palette::accent);
    add_blob(chest, {0, 0.69f, -0.01f}, {0.21f, 0.24f, 0.22f}, skin);
    add_blob(chest, {0, 0.75f, 0}, {0.225f, 0.16f, 0.235f}, shorts);
    add_blob(chest, {0, 0.745f, -0.11f}, {0.16f, 0.025f, 0.18f}, shorts);
    for (const float side : {-1.0f, 1.0f}) {
        const float stride = side * std::sin(cycle_rad);
        const float thigh_rad = effort * ((0.38f + 0.2f * running) * stride + 0.08f + 0.14f * running);
        // The knee bends while the leg swings through.
        const float knee_rad =
            effort * (0.12f + (0.75f + 0.7f * running) * std::max(side * std::cos(cycle_rad + 0.5f), 0.0f));
        const Vec3 knee = add_limb(frame, hips, {0.085f * side, 0, 0}, thigh_rad, 0.43f, 0.17f, shorts);
        const Vec3 ankle = add_limb(frame, hips, knee, thigh_rad - knee_rad, 0.41f, 0.12f, skin);
        add_limb(frame, hips, ankle - Vec3(0, 0.01f, -0.01f), pi / 2 + 0.7f * (thigh_rad - knee_rad), 0.14f, 0.105f,
                 palette::accent);
        const float arm_rad = -effort * (0.35f + 0.2f * running) * stride - 0.2f * running;
        const Vec3 elbow = add_limb(frame, chest, {0.215f * side, 0.47f, 0}, arm_rad, 0.27f, 0.11f, palette::cool);
        add_limb(frame, chest, elbow, arm_rad + 0.2f + 0.25f * effort + 1.1f * running, 0.26f, 0.085f, skin);
    }
}

} // namespace ts::game
