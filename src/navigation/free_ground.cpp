#include "navigation/free_ground.hpp"

#include <clipper.hpp>

#include "core/grid.hpp"
#include "core/parallel.hpp"
#include "navigation/mesh_joining.hpp"
#include "navigation/triangulation.hpp"

namespace ts::navigation {
namespace {

/// A sharp corner is cut off once it would reach this many offsets away.
constexpr double mitre_limit = 4;

ClipperLib::Path anticlockwise_path(const Ring& ring) {
    ClipperLib::Path path;
    for (const MapPoint corner : ring) {
        path.emplace_back(std::llround(corner.x * floor_steps_per_m), std::llround(corner.y * floor_steps_per_m));
    }
    if (!ClipperLib::Orientation(path)) ClipperLib::ReversePath(path);
    return path;
}

Ring ring_of(const ClipperLib::Path& path) {
    Ring ring;
    for (const auto& corner : path) ring.push_back(MapPoint(corner.X, corner.Y) / floor_steps_per_m);
    return ring;
}

std::vector<Ring> rings_of(const ClipperLib::Paths& paths) {
    std::vector<Ring> rings(paths.size());
    std::ranges::transform(paths, rings.begin(), ring_of);
    return rings;
}

Bounds bounds_around(const Ring& ring) {
    Bounds bounds;
    for (const MapPoint corner : ring) bounds.include(corner);
    return bounds;
}

bool is_furniture(const ClipperLib::Path& path, double furniture_m) {
    const MapPoint size_m = bounds_around(ring_of(path)).size();
    return !ClipperLib::Orientation(path) && std::max(size_m.x, size_m.y) < furniture_m;
}

/// Shrinks the area and grows it back, which leaves out whatever is narrower.
void close_gaps(ClipperLib::Paths& paths, double narrowest_m) {
    constexpr double noise_m = 0.005;
    for (const double offset_m : {-narrowest_m / 2, narrowest_m / 2}) {
        ClipperLib::ClipperOffset offset(mitre_limit);
        offset.AddPaths(paths, ClipperLib::jtMiter, ClipperLib::etClosedPolygon);
        offset.Execute(paths, offset_m * floor_steps_per_m);
        if (offset_m < 0) ClipperLib::CleanPolygons(paths, noise_m * floor_steps_per_m);
    }
}

ClipperLib::Paths cut_to(const ClipperLib::Paths& paths, MapPoint low, MapPoint high) {
    ClipperLib::Clipper clipper;
    clipper.AddPaths(paths, ClipperLib::ptSubject, true);
    clipper.AddPath(anticlockwise_path({low, {high.x, low.y}, high, {low.x, high.y}}), ClipperLib::ptClip, true);
    ClipperLib::Paths inside;
    clipper.Execute(ClipperLib::ctIntersection, inside, ClipperLib::pftNonZero, ClipperLib::pftNonZero);
    return inside;
}

using Obstacles = std::vector<const Ring*>;

ClipperLib::Paths cleared(const ClipperLib::Paths& ground, const Obstacles& obstacles, const Clearing& clearing) {
    ClipperLib::Clipper clipper;
    clipper.AddPaths(ground, ClipperLib::ptSubject, true);
    for (const Ring* obstacle : obstacles) clipper.AddPath(anticlockwise_path(*obstacle), ClipperLib::ptClip, true);
    ClipperLib::Paths paths;
    clipper.Execute(ClipperLib::ctDifference, paths, ClipperLib::pftNonZero, ClipperLib::pftNonZero);
    std::erase_if(paths, [&](const auto& path) { return is_furniture(path, clearing.furniture_m); });
    if (clearing.narrowest_m > 0) close_gaps(paths, clearing.narrowest_m);
    return paths;
}

/// Squares that cover the outline. Each is cleared with a margin, so that it ends as it would within the whole.
struct Blocks {
    MapPoint origin_m{0};
    double side_m = 0;
    double margin_m = 0;
    Grid<Obstacles> obstacles; ///< that reach into each block or its margin

    [[nodiscard]] MapPoint corner_m(int row, int col) const {
        return snap_to_grid(origin_m + MapPoint(col, row) * side_m);
    }
    [[nodiscard]] glm::ivec2 block_at(MapPoint point) const {
        return glm::clamp((point - origin_m) / side_m, MapPoint(0), MapPoint(obstacles.cols - 1, obstacles.rows - 1));
    }
};

Blocks blocks_over(const Ring& outline, std::span<const Ring> obstacles, const Clearing& clearing) {
    // Towns and plans are drawn in round numbers, and this keeps the seams off their walls.
    constexpr double odd_shift_m = 0.1234;
    const Bounds bounds = bounds_around(outline);
    const double count = static_cast<double>(obstacles.size()) / static_cast<double>(clearing.obstacles_in_block);
    Blocks blocks{.origin_m = glm::floor(bounds.low) - odd_shift_m,
                  .margin_m = clearing.furniture_m + 2 * mitre_limit * clearing.narrowest_m + 1};
    blocks.side_m = std::ceil(std::max(std::sqrt(bounds.size().x * bounds.size().y / count), 2 * blocks.margin_m));
    const glm::ivec2 counts = glm::ivec2((bounds.high - blocks.origin_m) / blocks.side_m) + 1;
    blocks.obstacles = Grid<Obstacles>(counts.y, counts.x);
    for (const Ring& obstacle : obstacles) {
        const Bounds reach = bounds_around(obstacle);
        const glm::ivec2 first = blocks.block_at(reach.low - blocks.margin_m);
        const glm::ivec2 last = blocks.block_at(reach.high + blocks.margin_m);
        for (int row = first.y; row <= last.y; ++row) {
            for (int col = first.x; col <= last.x; ++col) blocks.obstacles(row, col).push_back(&obstacle);
        }
    }
    return blocks;
}

/// Whether closing gaps leaves the obstacle as it is: it has no notch, and no corner sharp enough to be cut off.
bool is_blunt_and_convex(const Ring& ring) {
    constexpr double sharpest_dot = -0.5; // a corner of 60 degrees
    const double sense = signed_area(ring);
    for (std::size_t i = 0; i < ring.size(); ++i) {
        const MapPoint in = ring[(i + 1) % ring.size()] - ring[i];
        const MapPoint out = ring[(i + 2) % ring.size()] - ring[(i + 1) % ring.size()];
        if (cross(in, out) * sense <= 0 || glm::dot(in, out) < sharpest_dot * glm::length(in) * glm::length(out))
            return false;
    }
    return true;
}

bool is_deep_within(const Ring& ring, MapPoint point, double depth_m) {
    for (std::size_t i = 0; i < ring.size(); ++i) {
        if (distance_to_segment(point, ring[i], ring[(i + 1) % ring.size()]) < depth_m) return false;
    }
    return encloses(ring, point);
}

/// For each obstacle, whether it stands clear of all others, of the ground's edge and of the block's. Most lamps and
/// trees do, and Clipper, which would give them back unchanged, spends most of its time on them.
std::vector<bool> standing_alone(const Obstacles& obstacles, const std::vector<Ring>& ground, const Bounds& block,
                                 double gap_m) {
    std::vector<Bounds> reach(obstacles.size());
    std::vector<bool> alone(obstacles.size());
    for (std::size_t i = 0; i < obstacles.size(); ++i) {
        const Bounds bounds = bounds_around(*obstacles[i]);
        reach[i] = {bounds.low - gap_m / 2, bounds.high + gap_m / 2};
        const bool in_block = glm::all(glm::greaterThan(bounds.low, block.low + gap_m)) &&
                              glm::all(glm::lessThan(bounds.high, block.high - gap_m));
        alone[i] = in_block && ground.size() == 1 && is_blunt_and_convex(*obstacles[i]) &&
                   is_deep_within(ground[0], bounds.centre(), glm::length(bounds.size()) / 2 + gap_m);
    }
    for (std::size_t i = 0; i < reach.size(); ++i) {
        for (std::size_t j = 0; j < i; ++j) {
            const bool overlap_in_x = reach[i].low.x < reach[j].high.x && reach[j].low.x < reach[i].high.x;
            const bool overlap_in_z = reach[i].low.y < reach[j].high.y && reach[j].low.y < reach[i].high.y;
            if (overlap_in_x && overlap_in_z) alone[i] = alone[j] = false;
        }
    }
    return alone;
}

std::vector<Ring> walls_of_block(const Blocks& blocks, int row, int col, const ClipperLib::Paths& outline,
                                 const Clearing& clearing) {
    const Bounds block{blocks.corner_m(row, col), blocks.corner_m(row + 1, col + 1)};
    const ClipperLib::Paths ground = cut_to(outline, block.low - blocks.margin_m, block.high + blocks.margin_m);
    const Obstacles& obstacles = blocks.obstacles(row, col);
    // Grown by half the narrowest gap, a right angle reaches 0.71 of it, and a corner of 60 degrees all of it.
    const double gap_m = 2 * clearing.narrowest_m + 0.01;
    const std::vector<bool> alone = standing_alone(obstacles, rings_of(ground), block, gap_m);

    Obstacles crowded;
    ClipperLib::Paths holes;
    for (std::size_t i = 0; i < obstacles.size(); ++i) {
        if (!alone[i]) {
            crowded.push_back(obstacles[i]);
            continue;
        }
        ClipperLib::Path hole = anticlockwise_path(*obstacles[i]);
        ClipperLib::ReversePath(hole);
        if (!is_furniture(hole, clearing.furniture_m)) holes.push_back(std::move(hole));
    }
    ClipperLib::Paths walls = cut_to(cleared(ground, crowded, clearing), block.low, block.high);
    std::ranges::move(holes, std::back_inserter(walls));
    return rings_of(walls);
}

/// Calls `job(row, col)` for every block, on all cores, while the progress goes from one share to another.
template <typename Job>
void for_each_block(const Blocks& blocks, const Progress& progress, float from_share, float to_share, Job job) {
    const int rows = blocks.obstacles.rows;
    for (int row = 0; row < rows; ++row) {
        progress.report("walkable ground",
                        glm::mix(from_share, to_share, static_cast<float>(row) / static_cast<float>(rows)));
        parallel_for(blocks.obstacles.cols, [&](int col) { job(row, col); });
    }
}

/// The corners that the four neighbours have on this block's edges. Rounding can put the end of a wall a step further
/// along a seam on one side than on the other, and only with the same corners on both sides do all edges pair up.
std::vector<MapPoint> corners_of_neighbours(const Blocks& blocks, const Grid<std::vector<Ring>>& walls, int row,
                                            int col) {
    const MapPoint low = blocks.corner_m(row, col), high = blocks.corner_m(row + 1, col + 1);
    std::vector<MapPoint> corners;
    for (const glm::ivec2 other : {glm::ivec2(col - 1, row), {col + 1, row}, {col, row - 1}, {col, row + 1}}) {
        if (!walls.contains(other.y, other.x)) continue;
        for (const Ring& ring : walls(other.y, other.x)) {
            std::ranges::copy_if(ring, std::back_inserter(corners),
                                 [&](MapPoint corner) { return glm::clamp(corner, low, high) == corner; });
        }
    }
    return corners;
}

FloorMesh free_ground_in_blocks(const Ring& outline, std::span<const Ring> obstacles, const Clearing& clearing,
                                const Progress& progress) {
    constexpr float clearing_share = 0.6f;
    const Blocks blocks = blocks_over(outline, obstacles, clearing);
    const ClipperLib::Paths ground{anticlockwise_path(outline)};
    Grid<std::vector<Ring>> walls(blocks.obstacles.rows, blocks.obstacles.cols);
    for_each_block(blocks, progress, 0, clearing_share,
                   [&](int row, int col) { walls(row, col) = walls_of_block(blocks, row, col, ground, clearing); });

    Grid<FloorMesh> pieces(walls.rows, walls.cols);
    for_each_block(blocks, progress, clearing_share, 1, [&](int row, int col) {
        pieces(row, col) = triangulate(walls(row, col), corners_of_neighbours(blocks, walls, row, col));
    });
    walls = {};
    return join_meshes(std::move(pieces.cells));
}

} // namespace

FloorMesh free_ground(const Ring& outline, std::span<const Ring> obstacles, const Clearing& clearing,
                      const Progress& progress) {
    if (obstacles.size() > clearing.most_obstacles_whole)
        return free_ground_in_blocks(outline, obstacles, clearing, progress);
    Obstacles all;
    for (const Ring& obstacle : obstacles) all.push_back(&obstacle);
    return triangulate(rings_of(cleared({anticlockwise_path(outline)}, all, clearing)));
}

} // namespace ts::navigation
