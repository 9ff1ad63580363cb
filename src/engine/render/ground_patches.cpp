#include "engine/render/ground_patches.hpp"

namespace ts::engine {
namespace {

/// A level is used up to this many of its own patches away, at medium quality.
constexpr float reach_in_patches = 9;
constexpr float least_view_m = 14000;

Grid<float> built_values(const Grid<Cover>& cover) {
    Grid<float> built(cover.rows, cover.cols);
    std::ranges::transform(cover.cells, built.cells.begin(), &Cover::built);
    return built;
}

Vec2 joined(Vec2 a, Vec2 b) { return {std::min(a.x, b.x), std::max(a.y, b.y)}; }

} // namespace

Vec2 horizon_corner_m(const Scenery& scenery) { return (scenery.ground.size_m() - scenery.horizon.size_m()) / 2.0f; }

std::vector<std::uint32_t> grid_indices(std::uint32_t rows, std::uint32_t cols) {
    std::vector<std::uint32_t> indices;
    for (std::uint32_t row = 0; row < rows; ++row) {
        for (std::uint32_t col = 0; col < cols; ++col) {
            const std::uint32_t north = row * (cols + 1) + col;
            const std::uint32_t south = north + cols + 1;
            indices.insert(indices.end(), {north, south, south + 1, north, south + 1, north + 1});
        }
    }
    return indices;
}

GroundPatches::RangePyramid::RangePyramid(const Grid<float>& values, float cell_size_m) : cell_m(cell_size_m) {
    const auto halved = [](int rows, int cols, auto range_at) {
        Grid<Vec2> level((rows + 1) / 2, (cols + 1) / 2);
        for (int row = 0; row < level.rows; ++row) {
            for (int col = 0; col < level.cols; ++col) {
                level(row, col) = joined(joined(range_at(2 * row, 2 * col), range_at(2 * row, 2 * col + 1)),
                                         joined(range_at(2 * row + 1, 2 * col), range_at(2 * row + 1, 2 * col + 1)));
            }
        }
        return level;
    };
    levels.push_back(
        halved(values.rows, values.cols, [&](int row, int col) { return Vec2(values.clamped(row, col)); }));
    while (levels.back().cells.size() > 1) {
        const Grid<Vec2>& finer = levels.back();
        levels.push_back(halved(finer.rows, finer.cols, [&](int row, int col) { return finer.clamped(row, col); }));
    }
}

Vec2 GroundPatches::RangePyramid::range_within(Vec2 low_m, Vec2 high_m) const {
    glm::ivec2 first = glm::ivec2(glm::max(low_m / cell_m, 0.0f)) / 2;
    glm::ivec2 last = glm::ivec2(glm::max(high_m / cell_m + 1.0f, 0.0f)) / 2;
    std::size_t level = 0;
    for (; level + 1 < levels.size() && (last.x - first.x > 1 || last.y - first.y > 1); ++level) {
        first /= 2;
        last /= 2;
    }
    const Grid<Vec2>& ranges = levels[level];
    return joined(joined(ranges.clamped(first.y, first.x), ranges.clamped(first.y, last.x)),
                  joined(ranges.clamped(last.y, first.x), ranges.clamped(last.y, last.x)));
}

GroundPatches::GroundPatches(const Scenery& scenery, float detail)
    : map_(scenery.ground), map_ranges_(map_.heights_m, map_.cell_m),
      horizon_ranges_(scenery.horizon.heights_m, scenery.horizon.cell_m),
      built_ranges_(built_values(scenery.cover), map_.cell_m), horizon_corner_m_(horizon_corner_m(scenery)),
      // Vertices are 1 to 2 m apart at the finest, and fall on the map's own.
      finest_patch_m_(quads_per_patch * map_.cell_m / std::exp2(std::ceil(std::log2(map_.cell_m / 2)))),
      detail_(detail), grass_above_m_(scenery.look.vegetation > 0 ? scenery.water_level_m.value_or(-1e9f) : 1e9f) {
    ground_patches_.reserve(max_ground_patches);
    for (auto& patches : grass_patches_) patches.reserve(max_grass_patches);
}

float GroundPatches::altitude_of(Vec3 point) const { return std::max(point.y - height_at(map_, on_map(point)), 0.0f); }

Vec2 GroundPatches::height_range(Vec2 low_m, Vec2 high_m) const {
    const Vec2 size_m = map_.size_m();
    const auto within = [&](float margin_m, Vec2 low, Vec2 high) {
        return low.x >= -margin_m && low.y >= -margin_m && high.x <= size_m.x + margin_m &&
               high.y <= size_m.y + margin_m;
    };
    if (within(0, low_m, high_m)) return map_ranges_.range_within(low_m, high_m);
    const Vec2 far = horizon_ranges_.range_within(low_m - horizon_corner_m_, high_m - horizon_corner_m_);
    // Just outside the map, its mirror image blends into the horizon.
    return within(horizon_blend_m, high_m, low_m) ? joined(far, map_ranges_.levels.back()(0, 0)) : far;
}

void GroundPatches::select(const Frustum& view) {
    ground_patches_.clear();
    const float altitude_m = altitude_of(view.centre());
    float root_m = finest_patch_m_;
    while (root_m < least_view_m + 2 * altitude_m) root_m *= 2;
    const Vec2 own = glm::floor(on_map(view.centre()) / root_m);
    for (const int south : {0, -1, 1}) {
        for (const int east : {0, -1, 1}) select_ground(view, (own + Vec2(east, south)) * root_m, root_m, altitude_m);
    }
    select_grass(view);
}

void GroundPatches::select_ground(const Frustum& view, Vec2 corner_m, float size_m, float altitude_m) {
    const Vec2 eye = on_map(view.centre());
    const float across_m = glm::distance(eye, glm::clamp(eye, corner_m, corner_m + size_m));
    // A vertex slides by up to one square as it becomes the coarser level.
    const Vec2 range_m = height_range(corner_m - size_m / quads_per_patch, corner_m + size_m);
    if (across_m > least_view_m + 2 * altitude_m ||
        !view.sees_box(at_height(corner_m, range_m.x), at_height(corner_m + size_m, range_m.y))) {
        return;
    }
    const float reach_m = size_m * reach_in_patches * std::max(detail_, 0.7f);
    if (size_m < 1.5f * finest_patch_m_ || std::hypot(across_m, altitude_m) >= reach_m / 2) {
        if (ground_patches_.size() < max_ground_patches) ground_patches_.push_back({corner_m, size_m, reach_m});
        return;
    }
    // Near quarters first, so that hills hide what is behind them before it is shaded.
    const float half_m = size_m / 2;
    const int nearest = (eye.x > corner_m.x + half_m ? 1 : 0) | (eye.y > corner_m.y + half_m ? 2 : 0);
    for (int order = 0; order < 4; ++order) {
        const int quarter = nearest ^ order;
        select_ground(view, corner_m + Vec2(quarter & 1, quarter >> 1) * half_m, half_m, altitude_m);
    }
}

void GroundPatches::select_grass(const Frustum& view) {
    for (auto& patches : grass_patches_) patches.clear();
    const Vec2 own = glm::floor(on_map(view.centre()) / grass_patch_m);
    const int reach = static_cast<int>(grass_tiers.back().until_m * detail_ / grass_patch_m) + 1;
    for (int south = -reach; south <= reach; ++south) {
        for (int east = -reach; east <= reach; ++east) {
            const Vec2 corner_m = (own + Vec2(east, south)) * grass_patch_m;
            const Vec2 range_m = height_range(corner_m, corner_m + grass_patch_m);
            constexpr float blade_m = 0.6f;
            const Vec3 low = at_height(corner_m - blade_m, range_m.x);
            const Vec3 high = at_height(corner_m + grass_patch_m, range_m.y) + blade_m;
            const bool paved = built_ranges_.range_within(corner_m, corner_m + grass_patch_m).x > 127;
            if (paved || range_m.y < grass_above_m_ || !view.sees_box(low, high)) continue;
            const float distance_m =
                distance_to_box(view.centre(), low + Vec3(blade_m, 0, blade_m), high - blade_m) / detail_;
            const auto* tier =
                std::ranges::find_if(grass_tiers, [&](GrassTier each) { return distance_m < each.until_m; });
            if (tier != grass_tiers.end())
                grass_patches_[tier - grass_tiers.begin()].push_back({corner_m, grass_patch_m, 0});
        }
    }
}

} // namespace ts::engine
