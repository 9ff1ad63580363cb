#include "formats/meshes/gltf_alpha.hpp"

#include <algorithm>
#include <cmath>

#include "core/scenery.hpp"

namespace ts::formats {

float coverage_of(const GltfAlpha& alpha, float stored) {
    const float own = stored * alpha.factor;
    if (alpha.mode == GltfAlpha::Mode::opaque) return alpha.opacity;
    if (alpha.mode == GltfAlpha::Mode::blend) return own * alpha.opacity;
    if (alpha.is_gradual()) return own < alpha.cutoff ? 0 : alpha.opacity;
    // The cutoff moves to a half, and a soft edge stays soft.
    if (own < alpha.cutoff) return own / alpha.cutoff / 2;
    const bool is_fullest = own >= alpha.factor || alpha.cutoff == 0;
    return is_fullest ? 1 : 0.5f + (own - alpha.cutoff) / (alpha.factor - alpha.cutoff) / 2;
}

bool bake_alpha(Image& image, const GltfAlpha& alpha) {
    constexpr int faint = 16;
    std::size_t partial = 0;
    std::size_t clear = 0;
    for (Color& pixel : image.cells) {
        pixel.a = to_byte(coverage_of(alpha, static_cast<float>(pixel.a) / 255));
        clear += pixel.a < faint;
        partial += pixel.a >= faint && pixel.a <= 255 - faint;
    }
    // Leaves and fences are often exported as blended. With only their edges soft, they look fuller as holes.
    const std::size_t solid = image.cells.size() - partial - clear;
    return alpha.is_gradual() && partial > std::min(solid, clear) / 2;
}

Image coverage_ramp() {
    // Textures repeat, so it falls again in the second half, and its ends meet.
    constexpr int side = Scenery::texture_size_px;
    Image ramp(side, side);
    for (int col = 0; col < side; ++col) {
        const float from_edge = 0.5f - std::abs((static_cast<float>(col) + 0.5f) / side - 0.5f);
        for (int row = 0; row < side; ++row) ramp(row, col).a = to_byte(4 * from_edge - 0.5f);
    }
    return ramp;
}

Vec2 ramp_uv(float coverage) { return {(coverage + 0.5f) / 4, 0.5f}; }

} // namespace ts::formats
