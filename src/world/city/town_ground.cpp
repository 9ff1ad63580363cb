#include "world/city/town_ground.hpp"

#include "world/city/town_measures.hpp"
#include "world/route/route_field.hpp"

namespace ts::world {
namespace {

constexpr float freeboard_m = 0.8f;
constexpr float unbounded = 1e9f;
/// Within this many cells of a route the ground is left alone: its height and its gradient both come from there.
constexpr float route_keep_cells = 2.3f;

/// Calls `visit(row, col, distance_m)` for each node of the ground within `margin_m` of the tile.
template <typename Visit>
void for_each_node_near(const Heightfield& ground, const CityTile& tile, float tile_m, float margin_m, Visit visit) {
    const float reach_m = (tile.yaw_rad == 0 ? 0.5f : 0.71f) * tile_m + margin_m;
    const glm::ivec2 last_node(ground.heights_m.cols - 1, ground.heights_m.rows - 1);
    const glm::ivec2 first = glm::max(glm::ivec2(glm::ceil((tile.centre_m - reach_m) / ground.cell_m)), 0);
    const glm::ivec2 last = glm::min(glm::ivec2(glm::floor((tile.centre_m + reach_m) / ground.cell_m)), last_node);
    const Vec2 across = MapFrame{{}, tile.yaw_rad}.direction({1, 0});
    for (int row = first.y; row <= last.y; ++row) {
        for (int col = first.x; col <= last.x; ++col) {
            const Vec2 offset_m = Vec2(col, row) * ground.cell_m - tile.centre_m;
            const Vec2 local_m(glm::dot(offset_m, across), across.x * offset_m.y - across.y * offset_m.x);
            const float distance_m = glm::length(glm::max(glm::abs(local_m) - tile_m / 2, Vec2(0)));
            if (distance_m <= margin_m) visit(row, col, distance_m);
        }
    }
}

/// Lowers cells until none is more than `step` above its neighbour, by two sweeps of a chamfer mask.
void limit_rise(Grid<float>& grid, float step) {
    const float diagonal = step * std::numbers::sqrt2_v<float>;
    for (const int way : {1, -1}) {
        for (int row = way > 0 ? 0 : grid.rows - 1; row >= 0 && row < grid.rows; row += way) {
            for (int col = way > 0 ? 0 : grid.cols - 1; col >= 0 && col < grid.cols; col += way) {
                grid(row, col) = std::min(
                    {grid(row, col), grid.clamped(row, col - way) + step, grid.clamped(row - way, col) + step,
                     grid.clamped(row - way, col - 1) + diagonal, grid.clamped(row - way, col + 1) + diagonal});
            }
        }
    }
}

Grid<float> distance_from_town_m(const Heightfield& ground, const City& city) {
    Grid<float> distances_m(ground.heights_m.rows, ground.heights_m.cols, unbounded);
    for (const CityTile& tile : city.tiles) {
        for_each_node_near(ground, tile, city.tile_m(), 1.5f * ground.cell_m,
                           [&](int row, int col, float) { distances_m(row, col) = 0; });
    }
    limit_rise(distances_m, ground.cell_m);
    return distances_m;
}

/// Halfway between the surface that only cuts and the one that only fills. Both keep to the grade, so it does too, and
/// where the ground is gentle already all three agree.
Grid<float> graded_site(const Scenery& scenery, const City& city, const Grid<float>& distances_m) {
    const Heightfield& ground = scenery.ground;
    const float sigma_cells = 0.7f * city.tile_m() / ground.cell_m;
    Grid<float> cut = blur(ground.heights_m, sigma_cells);
    Grid<float> negated_fill = cut;
    const float dry_m = scenery.water_level_m ? *scenery.water_level_m + freeboard_m : -unbounded;
    for (std::size_t node = 0; node < cut.cells.size(); ++node) {
        // A rim beyond the town takes part, so that the last smoothing does not bend its edge.
        const bool on_site = distances_m.cells[node] <= 2 * city.tile_m();
        const float height_m = std::max(cut.cells[node], dry_m);
        cut.cells[node] = on_site ? height_m : unbounded;
        negated_fill.cells[node] = on_site ? -height_m : unbounded;
    }
    // Between the mask's eight directions a slope can be 8.3% steeper than along them.
    const float step_m = city.settings.max_grade_pct / 100 * ground.cell_m / 1.083f;
    limit_rise(cut, step_m);
    limit_rise(negated_fill, step_m);
    for (std::size_t node = 0; node < cut.cells.size(); ++node)
        cut.cells[node] = (cut.cells[node] - negated_fill.cells[node]) / 2;
    return blur(std::move(cut), sigma_cells);
}

bool is_level_and_dry(const Scenery& scenery) {
    const auto [low, high] =
        std::minmax_element(scenery.ground.heights_m.cells.begin(), scenery.ground.heights_m.cells.end());
    return *low == *high && *low >= scenery.water_level_m.value_or(*low);
}

} // namespace

float grade_town_site(Scenery& scenery, const City& city, const Route* route) {
    if (city.tiles.empty() || is_level_and_dry(scenery)) return 0;
    Heightfield& ground = scenery.ground;
    const Grid<float> distances_m = distance_from_town_m(ground, city);
    const Grid<float> site_m = graded_site(scenery, city, distances_m);
    std::vector<float>& heights_m = ground.heights_m.cells;
    float deepest_m = 0;
    for (std::size_t node = 0; node < heights_m.size(); ++node) {
        if (distances_m.cells[node] == 0)
            deepest_m = std::max(deepest_m, std::abs(site_m.cells[node] - heights_m[node]));
    }
    const float bank_m = std::clamp(3 * deepest_m, 20.0f, 250.0f);
    const float keep_m = route_keep_cells * ground.cell_m;
    const Grid<NearRoute> near =
        route ? near_route(*route, ground, keep_m + std::min(bank_m, 60.0f)) : Grid<NearRoute>();
    for (std::size_t node = 0; node < heights_m.size(); ++node) {
        float share = smooth_step(bank_m, 0, distances_m.cells[node]);
        if (route) share *= smooth_step(keep_m, keep_m + std::min(bank_m, 60.0f), near.cells[node].distance_m);
        heights_m[node] += share * (site_m.cells[node] - heights_m[node]);
    }
    return deepest_m;
}

void terrace_route_street(Scenery& scenery, const City& city, const Route& route) {
    if (is_level_and_dry(scenery)) return;
    Heightfield& ground = scenery.ground;
    const float keep_m = route_keep_cells * ground.cell_m;
    const float level_m = 2 * city.tile_m();
    const float town_m = 5.5f * city.tile_m();
    const float bank_m = town_m + 55;
    constexpr float side_street_grade = 0.12f;
    constexpr float sigma_m = 6;

    // The street lies on the ground as it is, which a route that was not fitted does not match.
    Route walked = route;
    for (RoutePoint& point : walked.points) point.position.y = height_at(ground, on_map(point.position));
    const Grid<NearRoute> near = near_route(walked, ground, bank_m + 4 * sigma_m);
    Grid<float> street_m(near.rows, near.cols);
    std::transform(near.cells.begin(), near.cells.end(), street_m.cells.begin(),
                   [](NearRoute node) { return node.height_m; });
    // Midway between two passes the nearest height jumps.
    street_m = blur(std::move(street_m), sigma_m / ground.cell_m);

    const float dry_m = scenery.water_level_m ? *scenery.water_level_m + freeboard_m : -unbounded;
    for (std::size_t node = 0; node < near.cells.size(); ++node) {
        const float distance_m = near.cells[node].distance_m;
        if (distance_m <= keep_m || distance_m >= bank_m) continue;
        float& height_m = ground.heights_m.cells[node];
        const float slack_m = 0.01f + side_street_grade * std::max(0.0f, distance_m - level_m);
        const float terrace_m = street_m.cells[node] + slack_m * std::tanh((height_m - street_m.cells[node]) / slack_m);
        const float share =
            smooth_step(keep_m, keep_m + ground.cell_m, distance_m) * smooth_step(bank_m, town_m, distance_m);
        height_m += share * (std::max(terrace_m, std::min(dry_m, street_m.cells[node])) - height_m);
    }
}

void mark_town_cover(Scenery& scenery, const City& city) {
    constexpr std::uint8_t verge = 60;
    constexpr float verge_m = 5;
    const float cell_m = scenery.ground.cell_m;
    for (const CityTile& tile : city.tiles) {
        const float paved_m = 0.75f * cell_m + (tile.on_route ? 0.4f * city.tile_m() : 0);
        for_each_node_near(scenery.ground, tile, city.tile_m(), paved_m + verge_m,
                           [&](int row, int col, float distance_m) {
                               std::uint8_t& built = scenery.cover(row, col).built;
                               built = std::max(built, distance_m <= paved_m ? std::uint8_t{255} : verge);
                           });
    }
}

} // namespace ts::world
