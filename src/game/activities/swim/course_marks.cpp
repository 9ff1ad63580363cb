#include "game/activities/swim/course_marks.hpp"

#include "draw/canvas.hpp"

namespace ts::game {
namespace {

constexpr std::size_t gates_shown_ahead = 5;

void show_buoys(const CourseMarks& marks, const Pose& gate, Color tint, float glow, Frame& frame) {
    for (const float side : {-1.0f, 1.0f}) {
        Vec3 at_m = transform(gate, {side * world::buoy_gate_half_width_m, 0, 0});
        const auto swell = [&](double radps) {
            return static_cast<float>(std::sin(radps * frame.time_s + at_m.x + at_m.z));
        };
        at_m.y += 0.3f * marks.wave_height_m * swell(1.5);
        const Quat sway =
            glm::angleAxis(0.05f * swell(1.1), Vec3(1, 0, 0)) * glm::angleAxis(0.06f * swell(1.3), Vec3(0, 0, 1));
        const Quat outward = gate.orientation * yaw_rotation((side > 0 ? 0 : pi) + 0.25f * swell(2.3));
        frame.props.push_back({Shape::model, marks.buoy, {at_m, sway * outward}, Vec3(1), tint, glow});
    }
}

void show_finish_banner(const Pose& gate, Vec3 eyes_m, Frame& frame) {
    const bool from_behind = transform(inverse(gate), eyes_m).z < 0;
    const draw::Canvas canvas{frame, compose(gate, {Vec3(0), yaw_rotation(from_behind ? pi : 0)})};
    const float half_m = world::buoy_gate_half_width_m;
    for (const float side : {-half_m, half_m}) canvas.line({side, 1.4f}, {side, 2.5f}, 0.04f, palette::text);
    canvas.rect({-half_m, 1.8f}, {half_m, 2.55f}, palette::accent, 0.08f);
    canvas.text({0, 2.56f}, "FINISH", {0.56f, with_alpha(palette::panel, 1), draw::Align::centre});
}

/// A chevron that hangs over the gate and points down at it. It keeps its size in the view when far away.
void show_pointer(Vec3 at_m, Vec3 eyes_m, Color color, Frame& frame) {
    const float distance_m = glm::distance(at_m, eyes_m);
    const float size_m = std::max(0.3f, 0.022f * distance_m);
    at_m.y += size_m * (1 + 0.25f * static_cast<float>(std::sin(2.4 * frame.time_s)));
    const draw::Canvas canvas{
        frame, {at_m, yaw_rotation(yaw_of(on_map(at_m - eyes_m)))}, Layer::world, smooth_step(2, 4, distance_m)};
    for (const float side : {-size_m, size_m}) {
        canvas.quad({0, -0.6f * size_m}, {side, 0.3f * size_m}, {side, 0.85f * size_m}, {0, -0.05f * size_m}, color);
    }
}

} // namespace

void show_gates(const CourseMarks& marks, std::span<const world::Gate> gates, std::size_t next, Vec3 eyes_m,
                Frame& frame) {
    for (std::size_t i = next > 0 ? next - 1 : 0; i < std::min(next + gates_shown_ahead, gates.size()); ++i) {
        const world::Gate& gate = gates[i];
        const Pose pose{gate.centre_m, yaw_rotation(gate.yaw_rad)};
        const Color tint = i == next ? palette::accent : (i < next ? palette::muted : palette::danger);
        if (gate.kind == world::GateKind::ring) {
            frame.props.push_back({Shape::model, marks.ring, pose, Vec3(1), tint, i == next ? 0.6f : 0.1f});
        } else {
            show_buoys(marks, pose, tint, i == next ? 0.15f : 0, frame);
        }
        const bool finish = i + 1 == gates.size();
        if (finish) show_finish_banner(pose, eyes_m, frame);
        if (i != next || finish) continue;
        const bool ring = gate.kind == world::GateKind::ring;
        show_pointer(at_height(on_map(gate.centre_m), marks.water_level_m + (ring ? 0.45f : 1.3f)), eyes_m,
                     ring ? palette::cool : palette::accent, frame);
    }
}

} // namespace ts::game
