// The parts of the renderer that need no GPU.
#include <catch2/catch.hpp>

#include "core/random.hpp"
#include "engine/render/atmosphere.hpp"
#include "engine/render/ground_patches.hpp"
#include "engine/render/model_culler.hpp"
#include "engine/render/shadow_map.hpp"
#include "support/allocations.hpp"

namespace ts::engine {

namespace {

Scenery plain_with_boxes(int count) {
    Scenery scenery;
    scenery.ground = {Grid<float>(251, 251), 4};
    scenery.horizon = {Grid<float>(2, 2), 30000};
    scenery.cover = Grid<Cover>(251, 251);
    Mesh box;
    add_box(box, Vec3(-0.5f), Vec3(0.5f), {});
    add_model(scenery, {.lods = {{box, 50}, {box, 200}}, .shadow_lod = 1});
    Random random{5};
    for (int index = 0; index < count; ++index)
        scenery.instances.push_back({.position = {random.uniform(0, 1000), 0, random.uniform(0, 1000)}});
    return scenery;
}

Eye random_eye(Random& random) {
    return {{{random.uniform(0, 1000), 1.7f, random.uniform(0, 1000)}, yaw_rotation(random.uniform(0, 7))},
            -1.3f,
            0.9f,
            -1.1f,
            1.0f};
}

bool in_picture(const Eye& eye, Vec3 point) {
    const Vec4 clip = projection_of(eye) * Vec4(transform(inverse(eye.pose), point), 1);
    return std::abs(clip.x) < clip.w && std::abs(clip.y) < clip.w;
}

} // namespace

TEST_CASE("the projection is OpenXR's, with y down and reversed depth") {
    const Eye eye{{}, -1.2f, 0.8f, -1.0f, 0.9f};
    const Vec3 point(0.3f, 0.5f, -2);
    const Vec4 clip = projection_of(eye) * Vec4(point, 1);
    CHECK(clip.x / clip.w == Approx((2 * point.x / -point.z - eye.right - eye.left) / (eye.right - eye.left)));
    CHECK(clip.y / clip.w == Approx((2 * point.y / -point.z - eye.up - eye.down) / (eye.down - eye.up)));
    CHECK(clip.z / clip.w == Approx(near_plane_m / 2));
    CHECK(glm::distance(ray_through(eye, Vec2(clip) / clip.w * 0.5f + 0.5f), glm::normalize(point)) < 1e-6f);
}

TEST_CASE("whatever either eye sees is drawn on every sample exactly once, without allocating") {
    const Scenery scenery = plain_with_boxes(8000);
    Mesh geometry;
    std::vector<Placement> placements;
    ModelCuller culler(scenery, 1, geometry, placements);
    Random random{6};
    for (int trial = 0; trial < 20; ++trial) {
        std::array<Eye, 2> eyes{random_eye(random)};
        eyes[1] = eyes[0];
        eyes[1].pose.orientation *= yaw_rotation(-0.35f);
        const std::size_t before = test::allocation_count();
        culler.pick_visible(Frustum(eyes), 0, {}, nullptr);
        REQUIRE(test::allocation_count() - before == 0);

        std::vector<int> samples(placements.size());
        for (const Batch& batch : culler.batches()) {
            for (const std::uint32_t each : batch.picks)
                samples[each & (pick::prop_flag - 1)] += static_cast<int>(each >> pick::samples_shift);
        }
        for (std::size_t index = 0; index < samples.size(); ++index) {
            const Vec3 place = scenery.instances[index].position;
            const float distance_m = glm::distance(place, eyes[0].pose.position);
            if (distance_m < 180 && (in_picture(eyes[0], place) || in_picture(eyes[1], place)))
                REQUIRE(samples[index] == pick::all_samples);
            if (distance_m > 200 && samples[index] != 0) FAIL("drawn beyond its last level");
        }
    }
}

TEST_CASE("the ground in view is covered once, and neighbours differ by at most one level") {
    GroundPatches patches(plain_with_boxes(0), GENERATE(0.6f, 1.0f));
    Random random{7};
    for (int trial = 0; trial < 5; ++trial) {
        const Eye eye = random_eye(random);
        patches.select(Frustum({&eye, 1}));
        const auto size_under = [&](Vec2 point) {
            std::vector<float> sizes;
            for (const GroundPatch& patch : patches.ground()) {
                const Vec2 within = (point - patch.corner_m) / patch.size_m;
                if (within.x >= 0 && within.y >= 0 && within.x < 1 && within.y < 1) sizes.push_back(patch.size_m);
            }
            REQUIRE(sizes.size() == 1);
            return sizes.front();
        };
        for (int probe = 0; probe < 200; ++probe) {
            const Vec2 point =
                on_map(eye.pose.position) + heading(random.uniform(0, 7)) * std::exp(random.uniform(1, 9));
            if (!in_picture(eye, at_height(point, 0))) continue;
            const float size_m = size_under(point);
            const Vec2 beside = point + heading(random.uniform(0, 7)) * size_m;
            if (in_picture(eye, at_height(beside, 0))) REQUIRE(size_under(beside) <= 2 * size_m);
        }
    }
}

TEST_CASE("the shadow map moves by whole texels") {
    const Vec3 light = sun_direction(9);
    const Vec4 point(503, 12, 498, 1);
    const Vec2 moved_texels = Vec2(shadow_matrix({500, 10, 500}, light, 2048) * point -
                                   shadow_matrix({504.321f, 10.7f, 497.77f}, light, 2048) * point) *
                              1024.0f;
    CHECK(glm::length(moved_texels) > 10);
    CHECK(glm::distance(moved_texels, glm::round(moved_texels)) < 0.01f);
}

TEST_CASE("45 km out, the shadow map stays put when the origin of local positions moves") {
    const Vec3 centre(45'000.3f, 10, 45'000.7f), origin(45'000, 10, 45'001), step_m(1, 0, -2);
    const Vec3 local(3.21f, -1.6f, 7.65f);
    const Vec4 moved = shadow_matrix(centre, sun_direction(9), 4096, origin) * Vec4(local, 1) -
                       shadow_matrix(centre, sun_direction(9), 4096, origin + step_m) * Vec4(local - step_m, 1);
    CHECK(glm::length(moved) * 2048 < 0.001f);
}

TEST_CASE("the sun keeps the almanac's hours, and the air colours it") {
    // At latitude 45 and declination 15 degrees, noon is 60 degrees high and the day lasts 2 acos(-tan 45 tan 15).
    CHECK(glm::distance(sun_direction(12), Vec3(0, std::sqrt(0.75f), 0.5f)) < 1e-5f);
    CHECK(sun_direction(12 - std::acos(-std::tan(pi / 12)) * 12 / pi).y == Approx(0).margin(1e-5));
    CHECK(sun_direction(8).x > 0);

    const Atmosphere noon = compute_atmosphere({.time_of_day_h = 12});
    const Atmosphere evening = compute_atmosphere({.time_of_day_h = 18.7f});
    const Vec3 zenith = noon.sky(noon.sky.rows - 1, 0);
    CHECK(zenith.b > 2 * zenith.r);
    CHECK(evening.light_color.b / evening.light_color.r < 0.5f * noon.light_color.b / noon.light_color.r);
}

} // namespace ts::engine
