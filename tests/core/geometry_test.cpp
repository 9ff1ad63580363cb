#include <catch2/catch.hpp>

#include "core/parallel.hpp"
#include "core/random.hpp"
#include "core/scenery.hpp"
#include "draw/canvas.hpp"
#include "draw/font.hpp"

namespace ts {

namespace {

/// Positive for a closed mesh whose faces look outward (the divergence theorem).
float volume_of(const Mesh& mesh) {
    float volume = 0;
    for (std::size_t at = 0; at < mesh.indices.size(); at += 3) {
        const auto corner = [&](std::size_t index) { return mesh.vertices[mesh.indices[at + index]].position; };
        volume += glm::dot(corner(0), glm::cross(corner(1), corner(2))) / 6;
    }
    return volume;
}

} // namespace

TEST_CASE("solids are closed and face outward, mirrored or not") {
    Mesh box, cone, ball, mirrored;
    add_box(box, {1, 2, 3}, {3, 5, 7}, {});
    add_tube(cone, {1, 0, 0}, {1, 3, 4}, 2, 0, 200, {});
    add_ellipsoid(ball, {5, 0, 0}, {1, 2, 3}, 4, {});
    append(mirrored, box, {}, {-1, 1, 1});
    CHECK(volume_of(box) == Approx(24));
    CHECK(volume_of(mirrored) == Approx(24));
    CHECK(volume_of(cone) == Approx(pi * 4 * 5 / 3).epsilon(0.005));
    CHECK(volume_of(ball) == Approx(4 * pi / 3 * 6).epsilon(0.005));
}

TEST_CASE("a quarter turn left faces west, and an instance turns the same way") {
    CHECK(glm::distance(heading(pi / 2), Vec2(-1, 0)) < 1e-6f);
    const Vec3 ahead(placement_of({.yaw_rad = pi / 2, .slope = {0.5f, 0}}) * Vec4(0, 0, -2, 1));
    CHECK(glm::distance(ahead, Vec3(-2, -1, 0)) < 1e-6f);
}

TEST_CASE("a plane stays the same plane when sampled or resampled") {
    Heightfield ground{Grid<float>(21, 31), 2};
    for (int row = 0; row < 21; ++row) {
        for (int col = 0; col < 31; ++col) ground.heights_m(row, col) = static_cast<float>(3 * row - col);
    }
    CHECK(height_at(ground, {5, 7}) == Approx(3 * 3.5 - 2.5));
    CHECK(gradient_at(ground, {9, 9}) == Vec2(-0.5f, 1.5f));
    CHECK(resample(ground.heights_m, 41, 91)(1, 89) == Approx(3 * 0.5 - 89 / 3.0));
    CHECK(resample(ground.heights_m, 5, 7)(4, 1) == Approx(60 - 5));
}

TEST_CASE("a blurred point has the variance asked for") {
    const float sigma = GENERATE(0.7f, 2.0f, 6.3f);
    Grid<float> point(81, 81);
    point(40, 40) = 1;
    const Grid<float> spread = blur(point, sigma);
    double variance = 0;
    for (int row = 0; row < 81; ++row) {
        for (int col = 0; col < 81; ++col) variance += static_cast<double>(spread(row, col)) * (col - 40) * (col - 40);
    }
    CHECK(variance == Approx(sigma * sigma).epsilon(1e-3));
}

TEST_CASE("random numbers are those of the published SplitMix64") {
    Random random{0};
    CHECK(random.bits() == 0xe220a8397b1dcdafULL);
    CHECK(random.bits() == 0x6e789e6aa1b965f4ULL);
}

TEST_CASE("a parallel loop runs each job once and reports the first failure") {
    std::vector<int> runs(1000);
    parallel_for(1000, [&](int index) { ++runs[index]; });
    CHECK(runs == std::vector<int>(1000, 1));
    const auto failing = [](int index) {
        if (index >= 7) throw std::runtime_error(std::to_string(index));
    };
    CHECK_THROWS_WITH(parallel_for(1000, failing), "7");
}

TEST_CASE("wrapped text keeps every letter inside its width") {
    Frame frame;
    const float height_m =
        draw::Canvas{frame, {}}.text({0, 0}, "Ωμέγα и Þór walk Donaudampfschifffahrt", {.size_m = 1, .wrap_m = 6});
    CHECK(frame.quads.size() == 34);
    CHECK(height_m > 4);
    for (const Quad& quad : frame.quads) CHECK(quad.corners[0].x + draw::glyph_advance_em(quad.glyph) <= 6.001f);
    CHECK(draw::font_has(U'Ж'));
    CHECK_FALSE(draw::font_has(U'山'));
    CHECK_FALSE(draw::font_has(U'ش'));
}

} // namespace ts
