#include "world/nature/ground_light.hpp"

#include "core/daylight.hpp"
#include "core/parallel.hpp"
#include "core/wide_vectors.hpp"

namespace ts::world {
namespace {

/// One sweep away from the light, carrying the height of the shadow's top from each line of cells to the next.
Grid<float> sun_past_hills(const Heightfield& ground, Vec3 toward_light) {
    const Grid<float>& heights = ground.heights_m;
    const bool by_rows = std::abs(toward_light.z) > std::abs(toward_light.x);
    const float main_part = by_rows ? toward_light.z : toward_light.x;
    const float drift = (by_rows ? toward_light.x : toward_light.z) / std::abs(main_part);
    const float drop_m = ground.cell_m * toward_light.y / std::abs(main_part);
    const int lines = by_rows ? heights.rows : heights.cols;
    const int length = by_rows ? heights.cols : heights.rows;
    constexpr float penumbra_m = 2.5f;

    Grid<float> sun(heights.rows, heights.cols);
    Grid<float> top_m(1, length, -1e9f);
    Grid<float> next_top_m = top_m;
    for (int step = 0; step < lines; ++step) {
        const int line = main_part > 0 ? lines - 1 - step : step;
        for (int along = 0; along < length; ++along) {
            const std::size_t cell = by_rows ? heights.index(line, along) : heights.index(along, line);
            const float shadow_m = sample_bilinear(top_m, 0, static_cast<float>(along) + drift) - drop_m;
            sun.cells[cell] = smooth_step(penumbra_m, 0, shadow_m - heights.cells[cell]);
            next_top_m(0, along) = std::max(shadow_m, heights.cells[cell]);
        }
        std::swap(top_m, next_top_m);
    }
    return sun;
}

/// Multiplies the light under a soft disc by 1 - `opacity`. A disc smaller than a cell darkens it less.
void shade_disc(Grid<float>& light, Vec2 centre, float radius, float opacity) {
    const float reach = radius + 0.8f;
    const float strength = opacity * std::min(2.2f * radius * radius, 1.0f);
    const glm::ivec2 first(glm::max(glm::ceil(centre - reach), 0.0f));
    const glm::ivec2 last = glm::min(glm::ivec2(glm::floor(centre + reach)), glm::ivec2(light.cols, light.rows) - 1);
    for (int row = first.y; row <= last.y; ++row) {
        for (int col = first.x; col <= last.x; ++col) {
            light(row, col) *= 1 - strength * smooth_step(reach, 0.45f * reach, glm::distance(centre, Vec2(col, row)));
        }
    }
}

struct Silhouette {
    Vec3 middle{0};
    float radius_m = 0;
    float height_m = 0;
};

/// The middle of what glows on a model, if anything does.
std::optional<Vec3> lamp_of(const Model& model) {
    if (model.lods.empty()) return std::nullopt;
    Vec4 sum(0);
    for (const Vertex& vertex : model.lods.front().mesh.vertices) {
        if (vertex.material.surface == Surface::lamp) sum += Vec4(vertex.position, 1);
    }
    return sum.w > 0 ? std::optional(Vec3(sum) / sum.w) : std::nullopt;
}

/// 1 where no lamp reaches. A higher lamp throws a wider pool.
Grid<float> unlit_by_lamps(const Scenery& scenery) {
    std::vector<std::optional<Vec3>> lamps(scenery.models.size());
    std::ranges::transform(scenery.models, lamps.begin(), lamp_of);
    Grid<float> unlit(scenery.ground.heights_m.rows, scenery.ground.heights_m.cols, 1);
    for (const Instance& instance : scenery.instances) {
        const std::optional<Vec3>& lamp = lamps[instance.model];
        if (!lamp) continue;
        const Vec2 centre_m = on_map(Vec3(placement_of(instance) * Vec4(*lamp, 1)));
        shade_disc(unlit, centre_m / scenery.ground.cell_m,
                   std::clamp(1.6f * lamp->y, 1.0f, 6.0f) / scenery.ground.cell_m, 0.7f);
    }
    return unlit;
}

Silhouette silhouette_of(const Model& model) {
    if (model.shadow_lod < 0 || model.lods.empty()) return {};
    SolidBounds box;
    box.include(model.lods.front().mesh);
    if (box.empty()) return {};
    const auto [low, high] = box;
    return {(low + high) / 2.0f, 0.45f * std::sqrt((high.x - low.x) * (high.z - low.z)), high.y - low.y};
}

/// Where a standing model blocks the light.
struct Obstacle {
    Vec3 middle{0};
    float radius_cells = 0;
    float height_m = 0;
};

template <typename Visit>
void for_obstacles(const Scenery& scenery, Visit visit) {
    std::vector<Silhouette> silhouettes(scenery.models.size());
    std::ranges::transform(scenery.models, silhouettes.begin(), silhouette_of);
    with_wide_vectors([&] {
        for (const Instance& instance : scenery.instances) {
            const Silhouette& shape = silhouettes[instance.model];
            const float height_m = shape.height_m * instance.scale.y;
            if (instance.draped || height_m < 1) continue;
            const float radius_m = shape.radius_m * std::sqrt(std::abs(instance.scale.x * instance.scale.z));
            visit(Obstacle{Vec3(placement_of(instance) * Vec4(shape.middle, 1)), radius_m / scenery.ground.cell_m,
                           height_m});
        }
    });
}

Grid<float> sun_past_models(const Scenery& scenery, Vec3 toward_light) {
    const Heightfield& ground = scenery.ground;
    const Vec2 shadow_per_height = -on_map(toward_light) / std::max(toward_light.y, 0.25f);
    Grid<float> sun(ground.heights_m.rows, ground.heights_m.cols, 1);
    for_obstacles(scenery, [&](const Obstacle& obstacle) {
        const float middle_m = obstacle.middle.y - height_at(ground, on_map(obstacle.middle));
        for (const float share : {-0.25f, 0.0f, 0.25f}) {
            const Vec2 centre_m = on_map(obstacle.middle) + shadow_per_height * (middle_m + share * obstacle.height_m);
            shade_disc(sun, centre_m / ground.cell_m, obstacle.radius_cells, 0.6f);
        }
    });
    return sun;
}

Grid<float> sky_past_models(const Scenery& scenery) {
    Grid<float> sky(scenery.ground.heights_m.rows, scenery.ground.heights_m.cols, 1);
    for_obstacles(scenery, [&](const Obstacle& obstacle) {
        shade_disc(sky, on_map(obstacle.middle) / scenery.ground.cell_m, 1.2f * obstacle.radius_cells, 0.28f);
    });
    return sky;
}

} // namespace

Image bake_ground_light(const Scenery& scenery) {
    const Heightfield& ground = scenery.ground;
    const Vec3 toward_light = key_light_direction(scenery.look.time_of_day_h);
    Grid<float> past_models;
    Grid<float> open_sky;
    Grid<float> past_hills;
    Grid<float> unlit;
    Grid<float> surroundings_m;
    run_together({[&] { past_models = sun_past_models(scenery, toward_light); },
                  [&] { open_sky = sky_past_models(scenery); },
                  [&] { past_hills = sun_past_hills(ground, toward_light); }, [&] { unlit = unlit_by_lamps(scenery); },
                  [&] { surroundings_m = blur(ground.heights_m, 25 / ground.cell_m); }});

    Image light(past_hills.rows, past_hills.cols);
    parallel_cells(light.cells.size(), [&](std::size_t cell) {
        const float sunk_m = surroundings_m.cells[cell] - ground.heights_m.cells[cell];
        const float sky = (1 - 0.35f * smooth_step(0, 9, sunk_m)) * glm::mix(0.45f, 1.0f, open_sky.cells[cell]);
        light.cells[cell] = {to_byte(past_hills.cells[cell]), to_byte(sky), to_byte(past_models.cells[cell]),
                             to_byte(1 - unlit.cells[cell])};
    });
    return light;
}

} // namespace ts::world
