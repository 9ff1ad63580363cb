#include "game/activities/walk/walk_hud.hpp"

#include "draw/canvas.hpp"

namespace ts::game {
namespace {

constexpr float panel_distance_m = 1.3f;

draw::Canvas panel_ahead(Frame& frame, float gaze_yaw_rad, float below_eye_m) {
    const Vec3 centre = frame.head.position + at_height(heading(gaze_yaw_rad) * panel_distance_m, -below_eye_m);
    return {frame, compose(frame.rig.pose(), {centre, yaw_rotation(gaze_yaw_rad)}), Layer::on_top};
}

/// The wall that lies at `side` (1 or -1) along `axis`.
void draw_wall_grid(Frame& frame, const navigation::Room& room, int axis, float side, float strength) {
    constexpr float cell_m = 0.3f, reach_m = 2.1f;
    constexpr int rows = 8, cols_each_way = 7;
    const Vec2 head_m = on_map(frame.head.position);
    const Vec2 focus_m(head_m[1 - axis], frame.head.position.y - 0.3f); // along the wall, and up it
    const float gap_m = room.half_m[axis] - head_m[axis] * side;
    const Color color = mix(palette::cool, palette::danger, smooth_step(room.margin_m, room.margin_m / 3, gap_m));
    const Pose rig = frame.rig.pose();
    const auto in_world = [&](Vec2 on_wall) {
        Vec2 point;
        point[axis] = room.half_m[axis] * side;
        point[1 - axis] = std::clamp(on_wall.x, -room.half_m[1 - axis], room.half_m[1 - axis]);
        return fine_transform(rig, at_height(point, on_wall.y));
    };
    const auto add = [&](Vec2 from, Vec2 to) {
        const float alpha = strength * smooth_step(reach_m, 0.6f, glm::distance((from + to) / 2.0f, focus_m));
        if (alpha < 0.02f || in_world(from) == in_world(to)) return;
        frame.lines.push_back({in_world(from), in_world(to), 0.005f, with_alpha(color, alpha), Layer::on_top});
    };
    for (int col = -cols_each_way; col <= cols_each_way; ++col) {
        for (int row = 0; row <= rows; ++row) {
            const Vec2 knot = Vec2(std::round(focus_m.x / cell_m) + static_cast<float>(col), row) * cell_m;
            add(knot, knot + Vec2(cell_m, 0));
            if (row < rows && std::abs(knot.x) < room.half_m[1 - axis] + cell_m) add(knot, knot + Vec2(0, cell_m));
        }
    }
}

/// Chevrons all around the body that run the way of the turn, so that one is in view wherever the eyes are.
void draw_chevron_ring(Frame& frame, float side) {
    constexpr int count = 20;
    constexpr float radius_m = 1.3f;
    const FinePoint centre = fine_position(frame.head_in_world()) - FinePoint(0, 0.52, 0);
    for (int i = 0; i < count; ++i) {
        const float yaw_rad = 2 * pi * static_cast<float>(i) / count;
        const auto phase = static_cast<float>(std::fmod(frame.time_s, 1.0)) * 2 * pi;
        const Color color = with_alpha(palette::accent, 0.65f + 0.35f * std::sin(4 * yaw_rad * side - phase));
        const FinePoint tip = centre + FinePoint(at_height(heading(yaw_rad + side * 0.08f) * radius_m, 0));
        for (const float height_m : {-0.08f, 0.08f}) {
            frame.lines.push_back({centre + FinePoint(at_height(heading(yaw_rad) * radius_m, height_m)), tip, 0.03f,
                                   color, Layer::on_top});
        }
    }
}

void draw_stop_sign(const draw::Canvas& canvas, Vec2 centre) {
    const auto corner = [&](int i) { return centre + heading(pi / 8 + pi / 4 * static_cast<float>(i)) * 0.17f; };
    for (int i = 0; i < 8; i += 2) canvas.quad(centre, corner(i), corner(i + 1), corner(i + 2), palette::danger);
    canvas.rect(centre - Vec2(0.1f, 0.022f), centre + Vec2(0.1f, 0.022f), palette::text, 0.01f);
}

/// `side` is 1 for a turn to the left.
void draw_turn_dial(const draw::Canvas& canvas, Vec2 centre, float side, float progress) {
    constexpr int dots = 24;
    for (int i = 0; i < dots; ++i) {
        const float share = (static_cast<float>(i) + 0.5f) / dots;
        const Vec2 dot = centre + Vec2(-side * std::sin(2 * pi * share), std::cos(2 * pi * share)) * 0.155f;
        canvas.disc(dot, 0.015f, share <= progress ? palette::good : with_alpha(palette::muted, 0.4f));
    }
    const auto at = [&](float ahead_m, float up_m) { return centre + Vec2(-side * ahead_m, up_m); };
    canvas.quad(at(0.11f, 0), at(0.01f, 0.08f), at(0.01f, -0.08f), at(0.01f, -0.08f), palette::accent);
    canvas.line(at(0.015f, 0), at(-0.09f, 0), 0.06f, palette::accent);
}

void draw_tick_mark(const draw::Canvas& canvas, Vec2 centre) {
    canvas.disc(centre, 0.16f, palette::good);
    canvas.line(centre + Vec2(-0.08f, 0), centre + Vec2(-0.015f, -0.065f), 0.035f, palette::text);
    canvas.line(centre + Vec2(-0.035f, -0.065f), centre + Vec2(0.085f, 0.06f), 0.035f, palette::text);
}

} // namespace

void draw_room_walls(Frame& frame, const navigation::Room& room, Vec2 velocity_mps) {
    constexpr float notice_s = 0.5f;
    for (int axis = 0; axis < 2; ++axis) {
        for (const float side : {-1.0f, 1.0f}) {
            const float gap_m = room.half_m[axis] - on_map(frame.head.position)[axis] * side -
                                std::max(velocity_mps[axis] * side, 0.0f) * notice_s;
            const float strength = smooth_step(room.margin_m + 0.4f, room.margin_m, gap_m);
            if (strength > 0) draw_wall_grid(frame, room, axis, side, strength);
        }
    }
}

void draw_reset(Frame& frame, const navigation::Reset& reset, float gaze_yaw_rad) {
    const float side = std::copysign(1.0f, reset.turn_rad);
    if (reset.phase == navigation::Reset::Phase::turn) draw_chevron_ring(frame, side);

    const draw::Canvas canvas = panel_ahead(frame, gaze_yaw_rad, 0.05f);
    const Vec2 emblem(0, 0.11f);
    canvas.rect({-0.33f, -0.3f}, {0.33f, 0.33f}, palette::panel, 0.05f);
    std::string_view title = "Walk on", words = "The way is clear";
    if (reset.phase == navigation::Reset::Phase::stop) {
        draw_stop_sign(canvas, emblem);
        title = "Stop";
        words = "You are near a wall";
    } else if (reset.phase == navigation::Reset::Phase::turn) {
        draw_turn_dial(canvas, emblem, side, reset.progress());
        title = side > 0 ? "Turn left" : "Turn right";
        words = "on the spot, to fill the ring";
    } else {
        draw_tick_mark(canvas, emblem);
    }
    canvas.text({0, -0.075f}, title, {.size_m = 0.09f, .align = draw::Align::centre});
    canvas.text({0, -0.2f}, words, {.size_m = 0.04f, .color = palette::muted, .align = draw::Align::centre});
}

void draw_notice(Frame& frame, float gaze_yaw_rad, std::string_view title, std::string_view words, float opacity) {
    if (opacity <= 0) return;
    draw::Canvas canvas = panel_ahead(frame, gaze_yaw_rad, 0.2f);
    canvas.opacity = opacity;
    const draw::TextStyle body{.size_m = 0.04f, .color = palette::muted, .align = draw::Align::centre, .wrap_m = 0.8f};
    canvas.rect({-0.45f, -0.04f - draw::text_height_m(words, body)}, {0.45f, 0.13f}, palette::panel, 0.04f);
    canvas.text({0, 0.1f}, title, {.size_m = 0.062f, .align = draw::Align::centre});
    canvas.text({0, 0}, words, body);
}

void draw_way_back(Frame& frame, Vec2 direction) {
    const Pose head = frame.head_in_world();
    const FinePoint middle = fine_position(head) + FinePoint(at_height(heading(yaw_of(head)) * 1.1f, -0.65f));
    const FinePoint along = at_height(direction, 0), across = glm::cross(along, FinePoint(up_axis));
    const FinePoint tip = middle + along * 0.25;
    for (const FinePoint tail : {middle - along * 0.25, middle + across * 0.16, middle - across * 0.16}) {
        frame.lines.push_back({tail, tip, 0.04f, palette::accent, Layer::on_top});
    }
}

} // namespace ts::game
