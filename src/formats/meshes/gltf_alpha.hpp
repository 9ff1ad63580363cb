// From glTF's alpha to the renderer's, which comes from a texture alone. In a cutout model, a surface has holes where
// that alpha is under a half; but Surface::glass covers that share of each pixel, and so is seen through.
#pragma once

#include <compare>

#include "core/image.hpp"
#include "core/math.hpp"

namespace ts::formats {

/// What a material does with the alpha of its texture or its corners.
struct GltfAlpha {
    enum class Mode { opaque, mask, blend };

    Mode mode = Mode::opaque;
    float factor = 1;
    float cutoff = 0.5f; ///< for `mask`
    float opacity = 1;   ///< in any mode: less for what transmits light

    /// Whether it can be between solid and clear.
    [[nodiscard]] bool is_gradual() const { return mode == Mode::blend || opacity < 1; }
    auto operator<=>(const GltfAlpha&) const = default;
};

/// The renderer's alpha, for a stored one.
[[nodiscard]] float coverage_of(const GltfAlpha& alpha, float stored);

/// Gives each pixel its coverage. True if the texture is then for glass, and not for holes with sharp edges.
[[nodiscard]] bool bake_alpha(Image& image, const GltfAlpha& alpha);

/// White, from clear to solid. It gives a coverage to each corner of what has no texture of its own.
[[nodiscard]] Image coverage_ramp();
[[nodiscard]] Vec2 ramp_uv(float coverage);

} // namespace ts::formats
