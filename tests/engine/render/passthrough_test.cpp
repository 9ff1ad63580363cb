// The picture's alpha, by which a headset blends it with the real room.
#include <catch2/catch.hpp>

#include "draw/canvas.hpp"
#include "engine/render/offscreen.hpp"

namespace ts::engine {
namespace {

constexpr int blend_px = 128;

/// A grassy bank that runs down into water, with a screen of leaves on it.
Scenery leafy_shore() {
    Scenery scenery;
    scenery.ground = {Grid<float>(9, 9), 4};
    for (int col = 0; col < 9; ++col) scenery.ground.heights_m(3, col) = -4;
    scenery.water_level_m = -0.8f;
    Image leaves(16, 16);
    for (std::size_t at = 0; at < leaves.cells.size(); ++at) leaves.cells[at] = rgb(0x40a040, at % 5 < 2 ? 0 : 255);
    Mesh screen;
    add_quad(screen, {-1, 0, 0}, {1, 0, 0}, {1, 2, 0}, {-1, 2, 0}, {.texture = add_texture(scenery, leaves)});
    add_model(scenery, {.lods = {{screen}}, .cutout = true});
    scenery.instances.push_back({.position = {14, 0, 16}});
    return scenery;
}

/// Looks down and ahead, with a prop, a glassy sign in the world and a warning on top.
Frame shore_frame() {
    Frame frame{.rig = {{16, 0, 18}, 0.2f}, .head = {{0.1f, 1.6f, 0.1f}, glm::angleAxis(-0.7f, Vec3(1, 0, 0))}};
    frame.props.push_back({.shape = Shape::sphere, .pose = {{17, 1, 16}}});
    const Pose ahead = compose(frame.head_in_world(), {{0, 0, -1}});
    const draw::Canvas sign{frame, ahead};
    sign.rect({0.5f, 0}, {1, 0.5f}, rgb(0x2080ff, 100), 0.1f);
    const draw::Canvas warning{frame, ahead, Layer::on_top};
    warning.rect({-0.5f, 0.75f}, {0.5f, 1.25f}, palette::panel);
    warning.text({-0.4f, 1.25f}, "Stop", {.size_m = 0.25f});
    return frame;
}

Eye wide_eye(const Frame& frame, float right_m) {
    return {compose(frame.head_in_world(), {{right_m, 0, 0}}), -1.5f, 1.5f, -1.5f, 1.5f};
}

struct Shore {
    Shore() { offscreen.load(leafy_shore()); }
    Image picture_of(const Frame& frame, float right_m = 0) {
        offscreen.draw(frame, wide_eye(frame, right_m));
        return offscreen.picture();
    }
    Offscreen offscreen{blend_px, blend_px};
};

/// Where the ray through a pixel meets the room's floor.
std::optional<Vec2> floor_point(const Frame& frame, float right_m, int row, int col) {
    const Eye eye = wide_eye(frame, right_m);
    const Pose to_room = inverse(frame.rig.pose());
    const Vec3 from = transform(to_room, eye.pose.position);
    const Vec3 ray = to_room.orientation * ray_through(eye, (Vec2(col, row) + 0.5f) / float{blend_px});
    return ray.y < 0 ? std::optional(on_map(from - ray * (from.y / ray.y))) : std::nullopt;
}

Passthrough opening_in_floor(Vec2 half_size_m) {
    return {.opening = 1,
            .opening_pose = {{0, 0, 0}, glm::angleAxis(-pi / 2, Vec3(1, 0, 0))},
            .half_size_m = half_size_m,
            .edge_m = 0.3f};
}

} // namespace

TEST_CASE_METHOD(Shore, "leaves, water, signs, edges and fades are all opaque") {
    Frame frame = shore_frame();
    frame.passthrough.ready = true;
    for (const float fade : {0.0f, 0.4f, 1.0f}) {
        frame.fade = frame.vignette = fade;
        CHECK(std::ranges::min(picture_of(frame).cells, {}, &Color::a).a == 255);
    }
}

TEST_CASE_METHOD(Shore, "each eye sees the opening on the floor, with a soft edge, and the rest as it was") {
    const float right_m = GENERATE(-0.2f, 0.2f); // far apart, so that a mix-up of eye and head would show
    Frame frame = shore_frame();
    frame.fade = right_m > 0 ? 0.9f : 0;
    const Image closed = picture_of(frame, right_m);
    frame.passthrough = opening_in_floor({0.4f, 0.8f});
    const Image open = picture_of(frame, right_m);

    int clear = 0, half_clear = 0, wrong = 0;
    for (int row = 0; row < blend_px; ++row) {
        for (int col = 0; col < blend_px; ++col) {
            const Vec2 point = floor_point(frame, right_m, row, col).value_or(Vec2(100));
            const float outside_m = glm::distance(point, glm::clamp(point, Vec2(-0.4f, -0.8f), Vec2(0.4f, 0.8f)));
            const Color pixel = open(row, col);
            if (outside_m == 0) {
                ++clear;
                wrong += pixel != rgb(0, 0) ? 1 : 0;
            } else if (outside_m > 0.301f) {
                wrong += pixel != closed(row, col) ? 1 : 0;
            } else if (std::abs(outside_m - 0.15f) < 0.01f) {
                ++half_clear;
                wrong += std::abs(pixel.a - 128) > 15 ? 1 : 0;
            }
        }
    }
    CHECK(clear > 500);
    CHECK(half_clear > 30);
    CHECK(wrong == 0);
}

TEST_CASE_METHOD(Shore, "no opening hides the way ahead") {
    Frame frame = shore_frame();
    frame.passthrough = opening_in_floor(Vec2(1000));
    const Image picture = picture_of(frame);
    for (int row = 0; row < blend_px; ++row) {
        const float rise = ray_through(wide_eye(frame, 0), {0.5f, (static_cast<float>(row) + 0.5f) / blend_px}).y;
        if (rise > std::sin(glm::radians(-20.0f))) CHECK(picture(row, blend_px / 2).a == 255);
        if (rise < std::sin(glm::radians(-30.0f))) CHECK(picture(row, blend_px / 2).a == 0);
    }
}

TEST_CASE_METHOD(Shore, "the whole room leaves only the warning, on a panel that nothing shines through") {
    Frame frame = shore_frame();
    frame.passthrough.room = 1;
    const Image picture = picture_of(frame);
    // The panel spans a third of the width and a sixth of the height.
    const auto count = [&](int alpha) { return std::ranges::count(picture.cells, alpha, &Color::a); };
    CHECK(count(255) == Approx(blend_px * blend_px / 18).epsilon(0.1));
    CHECK(count(0) == Approx(blend_px * blend_px * 17 / 18).epsilon(0.01));
    CHECK(std::ranges::count(picture.cells, rgb(0, 0)) == count(0));
    CHECK(std::ranges::max(picture.cells, {}, &Color::r).r > 200);
}

TEST_CASE_METHOD(Shore, "half way to the room, colours are premultiplied in linear light") {
    Frame frame = shore_frame();
    const Color whole = picture_of(frame)(100, 64);
    frame.passthrough.room = 0.5f;
    const Color half = picture_of(frame)(100, 64);
    const auto linear = [](int stored) { return std::pow((stored / 255.0 + 0.055) / 1.055, 2.4); };
    CHECK(half.a == Approx(127.5).margin(1));
    CHECK(linear(half.g) == Approx(linear(whole.g) / 2).epsilon(0.04));
}

} // namespace ts::engine
