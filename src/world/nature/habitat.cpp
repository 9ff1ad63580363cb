#include "world/nature/habitat.hpp"

#include "core/noise.hpp"
#include "core/random.hpp"
#include "world/route/route_field.hpp"
#include "world/route/viewpoints.hpp"
#include "world/terrain/grid_math.hpp"

namespace ts::world {
namespace {

/// No summit keeps its view free beyond this.
constexpr float summit_reach_m = 130;
constexpr float summit_square_m = 100;

glm::ivec2 summit_square_of(Vec2 place) { return place / summit_square_m; }

Grid<std::vector<Vec3>> summits_by_square(const Route* route, Vec2 map_m) {
    const glm::ivec2 last = summit_square_of(map_m);
    Grid<std::vector<Vec3>> squares(last.y + 1, last.x + 1);
    if (route == nullptr) return squares;
    for (const RoutePoint& summit : viewpoints_of(*route)) {
        const Vec2 place = on_map(summit.position);
        const glm::ivec2 low = glm::clamp(summit_square_of(place - (summit_reach_m + 1)), glm::ivec2(0), last);
        const glm::ivec2 high = glm::clamp(summit_square_of(place + (summit_reach_m + 1)), glm::ivec2(0), last);
        for (int row = low.y; row <= high.y; ++row) {
            for (int col = low.x; col <= high.x; ++col) squares(row, col).push_back(summit.position);
        }
    }
    return squares;
}

/// On the grid of `field`, whose heights it replaces.
Heightfield distances_to(const Route& route, Heightfield field, float reach_m) {
    const Grid<NearRoute> near = near_route(route, field, reach_m);
    parallel_cells(near.cells.size(), [&](std::size_t i) { field.heights_m.cells[i] = near.cells[i].distance_m; });
    return field;
}

/// Without a route, the participant may roam the middle of the map.
Heightfield remoteness_field(float size_m, const Route* route) {
    constexpr float roaming_m = 550;
    const int side = 2 + static_cast<int>(size_m / std::max(16.0f, size_m / 500));
    Heightfield field{Grid<float>(side, side), size_m / static_cast<float>(side - 1)};
    if (route != nullptr) return distances_to(*route, std::move(field), std::max(500.0f, size_m / 6));
    for (int row = 0; row < side; ++row) {
        for (int col = 0; col < side; ++col) {
            field.heights_m(row, col) =
                std::max(0.0f, glm::length(Vec2(col, row) * field.cell_m - size_m / 2) - roaming_m);
        }
    }
    return field;
}

bool border_is_mostly_water(const Grid<float>& heights_m, float level_m) {
    int wet = 0;
    const int last = heights_m.rows - 1;
    for (int i = 0; i <= last; ++i) {
        for (const float height_m : {heights_m(0, i), heights_m(last, i), heights_m(i, 0), heights_m(i, last)}) {
            if (height_m < level_m) ++wet;
        }
    }
    return wet > 3 * heights_m.rows;
}

} // namespace

Habitat::Habitat(const Scenery& scenery, const Route* route, std::uint64_t seed, SeaClimate climate)
    : scenery_(scenery), seed_(seed), climate_(climate),
      remoteness_(remoteness_field(scenery.ground.size_m().x, route)),
      summits_(summits_by_square(route, scenery.ground.size_m())), start_(scenery.ground.size_m() / 2.0f) {
    const Grid<float>& heights_m = scenery.ground.heights_m;
    const HeightRange range = range_of(heights_m);
    lowest_m_ = std::max(range.lowest_m, scenery.water_level_m.value_or(range.lowest_m));
    relief_m_ = std::max(range.highest_m - lowest_m_, 100.0f);
    island_ = scenery.water_level_m && border_is_mostly_water(heights_m, *scenery.water_level_m);
    town_ = std::any_of(scenery.cover.cells.begin(), scenery.cover.cells.end(),
                        [](Cover cover) { return cover.built > 127; });
    if (route == nullptr) return;
    trail_distance_ = distances_to(*route, scenery.ground, trail_reach_m);
    start_ = on_map(route->points.front().position);
}

const std::vector<Vec3>& Habitat::summits_near(Vec2 place) const {
    const glm::ivec2 square = summit_square_of(place);
    return summits_.clamped(square.y, square.x);
}

const Cover& Habitat::cover_at(Vec2 place) const {
    const glm::ivec2 cell = glm::round(place / scenery_.ground.cell_m);
    return scenery_.cover.clamped(cell.y, cell.x);
}

float Habitat::patches(Vec2 place, float width_m, int pattern) const {
    return noise(place / width_m + 0.37f * static_cast<float>(pattern), derive_seed(seed_, pattern));
}

/// Woods hold the damp valleys and the slopes that nobody would mow; the rest is meadow with a few groves.
float Habitat::woods_at(const Site& site) const {
    const Vec2 place = on_map(site.position);
    const float pattern = patches(place, 250, 1) + 0.45f * patches(place, 95, 2) + 0.22f * patches(place, 32, 3);
    const float liking = 0.45f * (site.moisture - 0.5f) + 0.6f * (std::min(site.slope, 0.5f) - 0.25f) -
                         0.3f * smooth_step(0.75f, 1, site.altitude) + 0.3f * (scenery_.look.vegetation - 1);
    float clearing = 0;
    for (const Vec3 summit : summits_near(place)) {
        clearing = std::max(clearing, smooth_step(120, 30, glm::distance(place, on_map(summit))));
    }
    return smooth_step(0.0f, 0.22f, pattern + liking - clearing);
}

Site Habitat::site_at(Vec2 place) const {
    Site site{at_height(place, height_at(scenery_.ground, place)), gradient_at(scenery_.ground, place)};
    site.slope = glm::length(site.gradient);
    site.above_water_m = site.position.y - scenery_.water_level_m.value_or(-1e6f);
    site.altitude = (site.position.y - lowest_m_) / relief_m_;
    const Cover& cover = cover_at(place);
    site.moisture = static_cast<float>(cover.moisture) / 255;
    site.snow = static_cast<float>(cover.snow) / 255;
    site.trail_m = trail_distance_.heights_m.empty() ? trail_reach_m : height_at(trail_distance_, place);
    return site;
}

bool Habitat::is_wild(Vec2 place, float radius_m) const {
    if (!town_) return true;
    for (const float south : {-radius_m, 0.0f, radius_m}) {
        for (const float east : {-radius_m, 0.0f, radius_m}) {
            if (cover_at(place + Vec2(east, south)).built > 127) return false;
        }
    }
    return true;
}

bool Habitat::blocks_view(Vec3 foot, float height_m) const {
    constexpr float start_clearing_m = 22;
    if (glm::distance(on_map(foot), start_) < std::min(start_clearing_m, 4 * height_m)) return true;
    return std::ranges::any_of(summits_near(on_map(foot)), [&](Vec3 summit) {
        const float away_m = glm::distance(on_map(foot), on_map(summit));
        // A hillside that rises above the summit hides the view already, so it may keep its trees.
        const float eye_m = summit.y + 1.7f;
        const bool stands_below_view = foot.y < eye_m + 0.04f * away_m;
        const bool reaches_into_view = foot.y + height_m > eye_m + 0.02f * away_m;
        return away_m < summit_reach_m && stands_below_view && reaches_into_view;
    });
}

} // namespace ts::world
