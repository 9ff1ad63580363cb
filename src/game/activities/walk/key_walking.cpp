#include "game/activities/walk/key_walking.hpp"

namespace ts::game {

void walk_by_keys(const Input& input, const navigation::WalkMap& map, navigation::WalkPawn& pawn,
                  navigation::View& view) {
    constexpr float turn_rad_s = pi / 2, sprint_factor = 3;
    constexpr double body_radius_m = 0.22;
    const auto axis = [&](Key plus, Key minus) {
        return static_cast<float>(input.held(plus)) - static_cast<float>(input.held(minus));
    };
    pawn.turn(axis(Key::turn_left, Key::turn_right) * turn_rad_s * input.dt_s);

    Vec2 push = Vec2(axis(Key::right, Key::left), axis(Key::forward, Key::back)) + input.hands[left_hand].stick;
    if (push == Vec2(0)) return;
    push /= std::max(glm::length(push), 1.0f);
    const float speed_mps = key_walking_speed_mps * (input.held(Key::sprint) ? sprint_factor : 1);
    const MapPoint stride_m = navigation::turned_left(Vec2(push.x, -push.y), pawn.yaw_rad()) * (speed_mps * input.dt_s);

    // Keep the eye off the walls, so that it never sees through one.
    navigation::Spot next = pawn.body();
    const int pieces = 1 + static_cast<int>(2 * glm::length(stride_m) / body_radius_m);
    for (int piece = 0; piece < pieces; ++piece) {
        next = navigation::slide(map.footing.mesh, next, next.point + stride_m / static_cast<double>(pieces));
        for (int wall = 0; wall < 2; ++wall) {
            navigation::look_around(map.footing.mesh, next, view);
            const MapPoint away = next.point - navigation::nearest_wall_point(view);
            const double gap_m = glm::length(away);
            if (gap_m >= body_radius_m || gap_m < 1e-6) break;
            next = navigation::slide(map.footing.mesh, next, next.point + away * (body_radius_m / gap_m - 1));
        }
    }
    pawn.jump_to(next);
}

} // namespace ts::game
