#include "game/widgets/notice.hpp"

#include <algorithm>
#include <cmath>

#include "draw/font.hpp"
#include "game/widgets/lettering.hpp"

namespace ts::game {

void draw_notice(Frame& frame, const Pose& pose, std::string_view words, Color edge, float opacity) {
    const draw::Canvas canvas{frame, compose(frame.rig.pose(), pose), Layer::on_top, opacity};
    const draw::TextStyle style = balanced(words, {0.052f, palette::text, draw::Align::centre, 0.9f});
    const Vec2 text_m(std::min(style.wrap_m, draw::text_width_em(words) * style.size_m),
                      draw::text_height_m(words, style));
    const Vec2 half = text_m / 2.0f + Vec2(0.07f, 0.04f);
    canvas.rect(-half, half, palette::panel, 0.045f);
    canvas.outline(-half, half, 0.005f, edge, 0.045f);
    centred_text(canvas, Vec2(0), words, style);
}

Pose notice_pose(Vec3 head_m, float yaw_rad, float drop_m) {
    constexpr float distance_m = 1.6f;
    const Quat facing = yaw_rotation(yaw_rad);
    return {head_m + facing * Vec3(0, -drop_m, -distance_m),
            facing * glm::angleAxis(-std::atan2(drop_m, distance_m), Vec3(1, 0, 0))};
}

} // namespace ts::game
