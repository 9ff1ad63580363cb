// A Scenery in the GPU's memory, with what the CPU keeps to cull it.
#pragma once

#include <optional>

#include "core/scenery.hpp"
#include "engine/render/ground_patches.hpp"
#include "engine/render/model_culler.hpp"
#include "engine/render/resources.hpp"

namespace ts::engine {

struct GpuScenery {
    /// Whatever the scenery leaves empty gets a plain stand-in, so that a bare heightfield draws too.
    GpuScenery(const Gpu& gpu, const Scenery& scenery);

    WorldUniforms uniforms;
    bool has_water = false;
    std::optional<GroundPatches> ground; ///< none for a scenery that is sky alone
    std::optional<ModelCuller> models;
    Buffer vertices, indices, placements;
    Texture heights, horizon_heights, surface, horizon_surface, cover, marks, sky, textures, shadow;
    std::uint32_t shadow_px = 0;

private:
    void upload_ground(const Gpu& gpu, const Scenery& scenery);
    void upload_models(const Gpu& gpu, const Scenery& scenery);
    void upload_sky(const Gpu& gpu, const LookSettings& look);
};

/// Any grid of four bytes to a cell, or of what `format` says.
template <typename T>
[[nodiscard]] Texture upload_grid(const Gpu& gpu, const Grid<T>& grid, bool mipmapped,
                                  vk::Format format = vk::Format::eR8G8B8A8Unorm) {
    const vk::Extent2D size(grid.cols, grid.rows);
    return upload_texture(gpu, {.format = format, .size = size, .mipmapped = mipmapped},
                          std::as_bytes(std::span(grid.cells)));
}

} // namespace ts::engine
