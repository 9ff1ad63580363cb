#include "engine/render/gpu_scenery.hpp"

#include <glm/gtc/packing.hpp>

#include "core/daylight.hpp"
#include "core/parallel.hpp"
#include "engine/render/atmosphere.hpp"
#include "engine/render/pipelines.hpp"

namespace ts::engine {
namespace {

struct Preset {
    float detail;
    std::uint32_t shadow_px;
};
constexpr std::array<Preset, 3> presets{{{0.6f, 2048}, {1, 3072}, {1.6f, 4096}}};

/// The ground's part of the scenery, with nothing left empty.
Scenery whole_ground(const Scenery& scenery) {
    Scenery land{scenery.look,           scenery.ground,  scenery.cover,        scenery.ground_light,
                 scenery.trail_offset_m, scenery.horizon, scenery.water_level_m};
    if (land.ground.heights_m.empty()) land.ground = {Grid<float>(2, 2, -1e4f), 1};
    const Grid<float>& heights = land.ground.heights_m;
    const auto fill = [&]<typename T>(Grid<T>& grid, T value) {
        if (grid.rows != heights.rows || grid.cols != heights.cols) grid = Grid<T>(heights.rows, heights.cols, value);
    };
    fill(land.cover, Cover{});
    fill(land.ground_light, rgb(0xffffff, 0));
    fill(land.trail_offset_m, 1e6f);
    if (land.horizon.heights_m.empty()) land.horizon = {Grid<float>(2, 2, std::ranges::min(heights.cells)), 1e4f};
    return land;
}

/// The normal's x and z, then the shares of sun and of sky that arrive.
Image surface_image(const Heightfield& ground, const Image* light) {
    const Grid<float>& heights = ground.heights_m;
    Image image(heights.rows, heights.cols);
    parallel_for(heights.rows, [&](int row) {
        for (int col = 0; col < heights.cols; ++col) {
            const Vec3 normal =
                glm::normalize(Vec3(heights.clamped(row, col - 1) - heights.clamped(row, col + 1), 2 * ground.cell_m,
                                    heights.clamped(row - 1, col) - heights.clamped(row + 1, col)));
            const Color arriving = light != nullptr ? (*light)(row, col) : Color{};
            image(row, col) = {to_byte(0.5f + normal.x / 2), to_byte(0.5f + normal.z / 2), arriving.r, arriving.g};
        }
    });
    return image;
}

/// The trail's offset with and without its sign, then the share of sun that trees and houses let by, and lamplight.
/// Between cells the signed offset keeps the trail's edge sharp, and the unsigned one tells the trail from other places
/// where signs meet.
Image marks_image(const Scenery& land, float trail_range_m) {
    Image image(land.cover.rows, land.cover.cols);
    for (std::size_t cell = 0; cell < image.cells.size(); ++cell) {
        const float offset = land.trail_offset_m.cells[cell] / trail_range_m;
        image.cells[cell] = {to_byte(0.5f + offset / 2), to_byte(std::abs(offset)), land.ground_light.cells[cell].b,
                             land.ground_light.cells[cell].a};
    }
    return image;
}

} // namespace

GpuScenery::GpuScenery(const Gpu& gpu, const Scenery& scenery) {
    const Preset preset = presets.at(static_cast<std::size_t>(scenery.look.quality));
    uniforms.detail = preset.detail;
    upload_ground(gpu, scenery);
    upload_models(gpu, scenery);
    upload_sky(gpu, scenery.look);

    has_water = scenery.water_level_m.has_value();
    uniforms.water_level_m = scenery.water_level_m.value_or(uniforms.water_level_m);
    uniforms.wave_height_m = scenery.wave_height_m;

    shadow_px = scenery.instances.empty() ? 1 : preset.shadow_px;
    shadow = make_texture(gpu, {shadow_format,
                                {shadow_px, shadow_px},
                                vk::ImageUsageFlagBits::eSampled | vk::ImageUsageFlagBits::eDepthStencilAttachment});
}

void GpuScenery::upload_ground(const Gpu& gpu, const Scenery& scenery) {
    const Scenery land = whole_ground(scenery);
    if (!scenery.ground.heights_m.empty()) ground.emplace(land, uniforms.detail);
    uniforms.map_size_m = land.ground.size_m();
    uniforms.cell_m = land.ground.cell_m;
    uniforms.trail_range_m = 2 * land.ground.cell_m + 2;
    uniforms.horizon_corner_m = horizon_corner_m(land);
    uniforms.horizon_cell_m = land.horizon.cell_m;
    uniforms.snow_line_m = std::ranges::max(land.ground.heights_m.cells) + 680;
    uniforms.grass = std::min(scenery.look.vegetation, 1.0f);

    heights = upload_grid(gpu, land.ground.heights_m, false, vk::Format::eR32Sfloat);
    horizon_heights = upload_grid(gpu, land.horizon.heights_m, false, vk::Format::eR32Sfloat);
    surface = upload_grid(gpu, surface_image(land.ground, &land.ground_light), true);
    horizon_surface = upload_grid(gpu, surface_image(land.horizon, nullptr), true);
    cover = upload_grid(gpu, land.cover, true);
    marks = upload_grid(gpu, marks_image(land, uniforms.trail_range_m), true);
}

void GpuScenery::upload_models(const Gpu& gpu, const Scenery& scenery) {
    Mesh geometry;
    std::vector<Placement> placed;
    models.emplace(scenery, uniforms.detail, geometry, placed);
    vertices = upload_buffer(gpu, std::as_bytes(std::span(geometry.vertices)), vk::BufferUsageFlagBits::eVertexBuffer);
    indices = upload_buffer(gpu, std::as_bytes(std::span(geometry.indices)), vk::BufferUsageFlagBits::eIndexBuffer);
    placements = upload_buffer(gpu, std::as_bytes(std::span(placed)), vk::BufferUsageFlagBits::eStorageBuffer);

    constexpr std::uint32_t side_px = Scenery::texture_size_px;
    std::vector<Color> layers(std::size_t{side_px} * side_px); // the first is white, for "no texture"
    for (const Image& image : scenery.textures) layers.insert(layers.end(), image.cells.begin(), image.cells.end());
    const TextureSpec spec{.format = vk::Format::eR8G8B8A8Srgb,
                           .size = {side_px, side_px},
                           .mipmapped = true,
                           .array_layers = static_cast<std::uint32_t>(scenery.textures.size() + 1)};
    textures = upload_texture(gpu, spec, std::as_bytes(std::span(layers)));
}

void GpuScenery::upload_sky(const Gpu& gpu, const LookSettings& look) {
    const Atmosphere air = compute_atmosphere(look);
    uniforms.light_direction = key_light_direction(look.time_of_day_h);
    uniforms.sun_direction = sun_direction(look.time_of_day_h);
    uniforms.light_color = air.light_color;
    uniforms.sky_ambient = air.sky_ambient;
    uniforms.dusk = air.dusk;
    uniforms.clouds = look.clouds;
    uniforms.wind = look.wind;
    uniforms.haze_per_m = 5e-5f * std::pow(30.0f, look.haze);

    Grid<std::uint64_t> halves(air.sky.rows, air.sky.cols);
    std::ranges::transform(air.sky.cells, halves.cells.begin(),
                           [](Vec3 color) { return glm::packHalf4x16(Vec4(color, 1)); });
    sky = upload_grid(gpu, halves, false, vk::Format::eR16G16B16A16Sfloat);
}

} // namespace ts::engine
