#include "world/sea/reef_textures.hpp"

#include "core/noise.hpp"
#include "core/random.hpp"
#include "core/scenery.hpp"
#include "draw/drawing.hpp"

namespace ts::world {
namespace {

constexpr int side_px = Scenery::texture_size_px;

void draw_fan_branch(Image& image, Vec2 from, float bearing_rad, int fork, Random& random) {
    const auto thinning = static_cast<float>(fork);
    const Vec2 to = from + (fork == 0 ? 24 : random.uniform(24, 44) - thinning) * heading(bearing_rad);
    if (glm::distance(to, Vec2(0.5f, 0.47f) * static_cast<float>(side_px)) > 0.46f * side_px) return;
    draw::draw_line(image, from, to, std::max(8 - 1.3f * thinning, 2.6f),
                    mix(rgb(0xa09498), rgb(0xffffff), thinning / 7));
    if (fork == 7) return;
    const float spread_rad = fork == 0 ? 0.75f : 0.36f;
    for (const float side : {-1.0f, 1.0f}) {
        draw_fan_branch(image, to, 0.94f * bearing_rad + side * spread_rad * random.uniform(0.6f, 1.3f), fork + 1,
                        random);
    }
    if (fork == 0) draw_fan_branch(image, to, 0, 1, random);
}

} // namespace

Image brain_coral_texture(std::uint64_t seed) {
    constexpr int period = 7;
    Image image(side_px, side_px);
    for (int row = 0; row < side_px; ++row) {
        for (int col = 0; col < side_px; ++col) {
            // The contours of noise wind like the coral's valleys.
            const float field = noise(Vec2(col, row) * (static_cast<float>(period) / side_px), seed, period);
            image(row, col) = mix(rgb(0x9a9088), rgb(0xffffff), smooth_step(-0.9f, 0.5f, std::sin(15 * field)));
        }
    }
    return image;
}

Image sea_fan_texture(std::uint64_t seed) {
    Image image(side_px, side_px, rgb(0xe8e4e4, 0));
    Random random{derive_seed(seed, 0xfa4)};
    draw_fan_branch(image, Vec2(0.5f, 0.99f) * static_cast<float>(side_px), 0, 0, random);
    return image;
}

} // namespace ts::world
