#include "game/activities/walk/lanterns.hpp"

#include "core/short_text.hpp"
#include "draw/canvas.hpp"
#include "game/activities/walk/world_map.hpp"
#include "world/world.hpp"

namespace ts::game {
namespace {

void draw_lantern(Frame& frame, Vec3 foot) {
    const auto bob_m = static_cast<float>(0.05 * std::sin(1.6 * frame.time_s + foot.x));
    const Vec3 centre = foot + up_axis * (1.25f + bob_m);
    const auto add = [&](Shape shape, Pose pose, Vec3 scale, Color tint, float glow) {
        frame.props.push_back({.shape = shape, .pose = pose, .scale = scale, .tint = tint, .glow = glow});
    };
    add(Shape::sphere, {centre}, {0.36f, 0.42f, 0.36f}, palette::accent, 0.8f);
    for (const float end_m : {-0.2f, 0.2f}) {
        add(Shape::cylinder, {centre + up_axis * end_m}, {0.17f, 0.05f, 0.17f}, rgb(0x7a3b24), 0);
    }
    add(Shape::ring, {foot + up_axis * 0.12f, glm::angleAxis(pi / 2, Vec3(1, 0, 0))}, Vec3(1.2f), palette::accent, 1);
}

} // namespace

Lanterns::Lanterns(const world::World& world, const navigation::WalkMap& map, EventSink& events)
    : events_(events), shown_(world.scene.walk.show_targets) {
    for (const navigation::Spot& target : map.targets)
        lanterns_.push_back({at_height(target.point, floor_height_m(world, map.area, target))});
}

bool Lanterns::tick(Frame& frame) {
    constexpr float reach_m = 0.8f, sight_m = 150;
    const Vec3 feet = at_height(on_map(frame.head_in_world().position), frame.rig.origin_m.y);
    const int before = collected_;
    for (int i = 0; i < count(); ++i) {
        Lantern& lantern = lanterns_[i];
        if (lantern.reached) continue;
        const float distance_m = glm::distance(feet, lantern.foot);
        if (distance_m < reach_m) {
            lantern.reached = true;
            ++collected_;
            events_.event("target_reached", ShortText("{}", i));
        } else if (shown_ && distance_m < sight_m) {
            draw_lantern(frame, lantern.foot);
        }
    }
    if (!shown_ || collected_ == before) return false;
    frame.sounds.push_back({Sound::reward});
    frame.haptics.fill(0.4f);
    return true;
}

} // namespace ts::game
