#include "engine/render/detail_textures.hpp"

#include "core/noise.hpp"
#include "core/parallel.hpp"
#include "core/random.hpp"

namespace ts::engine {
namespace {

constexpr int detail_px = 256;

int wrapped(int pixel) { return (pixel + detail_px) % detail_px; }

Grid<float> pebble_heights() {
    Grid<float> heights(detail_px, detail_px);
    Random random{11};
    for (int pebble = 0; pebble < 420; ++pebble) {
        const int row = random.below(detail_px);
        const int col = random.below(detail_px);
        const float size = std::pow(random.uniform(), 5.0f);
        const Vec2 radii_px = (1.6f + 6 * size) * Vec2(random.uniform(0.8f, 1.4f), 1);
        const Vec2 along = heading(random.uniform(0, pi));
        for (int south = -12; south <= 12; ++south) {
            for (int east = -12; east <= 12; ++east) {
                const Vec2 offset(east, south);
                const Vec2 local = Vec2(glm::dot(offset, along), offset.x * along.y - offset.y * along.x) / radii_px;
                float& height = heights(wrapped(row + south), wrapped(col + east));
                height =
                    std::max(height, (0.45f + 0.55f * size) * std::sqrt(std::max(1 - glm::dot(local, local), 0.0f)));
            }
        }
    }
    return heights;
}

DetailTextures make_detail_textures() {
    DetailTextures made{Image(detail_px, detail_px), Image(detail_px, detail_px)};
    const Grid<float> pebbles = pebble_heights();
    Grid<float> broad(detail_px, detail_px);
    parallel_for(detail_px, [&](int row) {
        for (int col = 0; col < detail_px; ++col) {
            const auto field = [&](int period, int octaves, std::uint64_t seed) {
                return 0.5f + 0.6f * fractal_noise(Vec2(col, row) * (static_cast<float>(period) / detail_px), octaves,
                                                   seed, period);
            };
            broad(row, col) = field(8, 4, 20);
            made.noise(row, col) = {to_byte(field(4, 6, 10)), to_byte(broad(row, col)), to_byte(pebbles(row, col)),
                                    to_byte(field(48, 2, 30))};
        }
    });
    for (int row = 0; row < detail_px; ++row) {
        for (int col = 0; col < detail_px; ++col) {
            const auto slope = [&](const Grid<float>& field, int south, int east, float gain) {
                const float rise =
                    field(wrapped(row + south), wrapped(col + east)) - field(wrapped(row - south), wrapped(col - east));
                return to_byte(0.5f + gain * rise);
            };
            made.bumps(row, col) = {slope(broad, 0, 1, 2.5f), slope(broad, 1, 0, 2.5f), slope(pebbles, 0, 1, 0.8f),
                                    slope(pebbles, 1, 0, 0.8f)};
        }
    }
    return made;
}

} // namespace

const DetailTextures& detail_textures() {
    static const DetailTextures textures = make_detail_textures();
    return textures;
}

} // namespace ts::engine
