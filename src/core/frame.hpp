// One moment of the game, as plain data for any display. Positions are in the world.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "core/color.hpp"
#include "core/input.hpp"
#include "core/math.hpp"
#include "core/sound.hpp"

namespace ts::inline core {

/// Where the real room stands in the world. It has no pitch or roll, so the horizon is always level.
struct Rig {
    Vec3 origin_m{0};
    float yaw_rad = 0;
    Vec3 remainder_m{0}; ///< as a Pose's

    [[nodiscard]] Pose pose() const { return {origin_m, yaw_rotation(yaw_rad), remainder_m}; }
};

[[nodiscard]] inline Rig fine_rig(FinePoint origin_m, float yaw_rad) {
    const Pose origin = fine_pose(origin_m, {1, 0, 0, 0});
    return {origin.position, yaw_rad, origin.remainder};
}

/// White shapes that every display has, one metre across and centred on their origin.
enum class Shape : std::uint8_t {
    model, ///< not a shape: one of the scenery's models
    box,
    sphere,
    cylinder,   ///< along y
    cone,       ///< its tip at +y
    ring,       ///< a thin torus around z
    left_hand,  ///< life size, placed by the grip pose
    right_hand, ///< life size, placed by the grip pose
    count
};

/// Something solid that moves. All props of one shape or model share a draw. They cast no shadows.
struct Prop {
    Shape shape = Shape::box;
    std::uint32_t model = 0;
    Pose pose;
    Vec3 scale{1};
    Color tint;
    float glow = 0; ///< 0 is lit by the sun and sky; 1 gives its own light
};

/// How an overlay meets the world.
enum class Layer : std::uint8_t {
    world,  ///< hidden by whatever stands in front of it
    on_top, ///< always seen, even through a fade: for warnings and the HUD
};

/// An unlit, blended, two-sided patch, drawn in the order listed. `Canvas` makes these.
struct Quad {
    std::array<FinePoint, 4> corners; ///< bottom left, bottom right, top right, top left
    Color color;
    Layer layer = Layer::world;
    char32_t glyph = 0; ///< if set, the corners span one em from the pen, and the glyph is drawn there
    float radius_m = 0; ///< rounds the corners of a rectangle
    float stroke_m = 0; ///< above 0, only a border this wide is drawn
};

/// An unlit line that turns its width toward the eye.
struct Line {
    FinePoint from{0};
    FinePoint to{0};
    float width_m = 0.01f;
    Color color;
    Layer layer = Layer::world;
};

/// Rings that spread on the water.
struct Ripple {
    Vec2 centre_m{0};
    float age_s = 0;
    float strength = 0;
};

/// Where the real room shows through the world, under the `on_top` layer. Only for a display with `Input::can_blend`.
struct Passthrough {
    bool ready = false;  ///< keeps the cameras on while nothing shows, since they are slow to start
    float room = 0;      ///< 1 shows all of the room, even through a fade
    float opening = 0;   ///< 1 shows it through the opening
    Pose opening_pose;   ///< in the room: the middle of a rectangle in the pose's own xy plane
    Vec2 half_size_m{0}; ///< of what is wholly clear
    float edge_m = 0.1f; ///< around that, the world returns over this width
};

struct Frame {
    double time_s = 0; ///< drives wind, clouds and waves
    Rig rig;
    Pose head{{0, standing_eye_height_m, 0}}; ///< in the room; a headset draws from its own eye poses instead

    std::vector<Prop> props;
    std::vector<Quad> quads;
    std::vector<Line> lines;
    std::array<Ripple, 8> ripples;
    float fade = 0;     ///< 1 is black
    float vignette = 0; ///< 0 to 1: darkens the edge of the view, for comfort
    Passthrough passthrough;

    Ambience ambience;
    std::vector<SoundEvent> sounds;
    std::array<float, 2> haptics{}; ///< vibration of each hand during this frame, 0 to 1
    bool alarm = false;             ///< the person is in danger, so the window beside a headset flashes

    [[nodiscard]] Pose head_in_world() const { return compose(rig.pose(), head); }
};

/// Empties the frame for the next tick. Time, rig, head and the lists' memory stay, so a steady frame allocates
/// nothing.
void clear(Frame& frame);

} // namespace ts::inline core
