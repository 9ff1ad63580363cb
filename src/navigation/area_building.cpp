// From polygons or a level to one connected mesh. Clipper (Johnson, Boost licence) does the Boolean geometry.
#include <clipper.hpp>

#include "navigation/corner_removal.hpp"
#include "navigation/navigation_mesh.hpp"
#include "navigation/triangulation.hpp"
#include "navigation/walkable_area.hpp"

namespace ts::navigation {
namespace {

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

bool is_furniture(const ClipperLib::Path& path, double furniture_m) {
    Bounds bounds;
    for (const MapPoint corner : ring_of(path)) bounds.include(corner);
    return !ClipperLib::Orientation(path) && std::max(bounds.size().x, bounds.size().y) < furniture_m;
}

/// Shrinks the area and grows it back, which leaves out whatever is narrower.
void close_gaps(ClipperLib::Paths& paths, double narrowest_m) {
    constexpr double noise_m = 0.005;
    for (const double offset_m : {-narrowest_m / 2, narrowest_m / 2}) {
        ClipperLib::ClipperOffset offset(4);
        offset.AddPaths(paths, ClipperLib::jtMiter, ClipperLib::etClosedPolygon);
        offset.Execute(paths, offset_m * floor_steps_per_m);
        if (offset_m < 0) ClipperLib::CleanPolygons(paths, noise_m * floor_steps_per_m);
    }
}

TriangleIndex index_of(const FloorMesh& mesh) {
    std::vector<std::array<MapPoint, 3>> triangles(mesh.triangle_count());
    for (int i = 0; i < mesh.triangle_count(); ++i) triangles[i] = mesh.triangle(i);
    return TriangleIndex(triangles);
}

void keep_one_part(FloorMesh& mesh, std::optional<MapPoint> start) {
    const std::vector<int> parts = connected_parts(mesh);
    std::vector<std::pair<bool, double>> merits(parts.size()); // holds the start, area
    for (int i = 0; i < mesh.triangle_count(); ++i) {
        if (start && point_within(mesh.triangle(i), *start)) merits[parts[i]].first = true;
        merits[parts[i]].second += signed_area(mesh.triangle(i));
    }
    const auto best = std::max_element(merits.begin(), merits.end()) - merits.begin();
    std::vector<bool> keep(parts.size());
    for (std::size_t i = 0; i < parts.size(); ++i) keep[i] = parts[i] == best;
    keep_triangles(mesh, keep);
}

} // namespace

WalkableArea area_within(const Ring& outline, std::span<const Ring> obstacles, const AreaChoice& choice) {
    ClipperLib::Clipper clipper;
    clipper.AddPath(anticlockwise_path(outline), ClipperLib::ptSubject, true);
    for (const Ring& obstacle : obstacles) clipper.AddPath(anticlockwise_path(obstacle), ClipperLib::ptClip, true);
    ClipperLib::Paths paths;
    clipper.Execute(ClipperLib::ctDifference, paths, ClipperLib::pftNonZero, ClipperLib::pftNonZero);
    std::erase_if(paths, [&](const auto& path) { return is_furniture(path, choice.furniture_m); });
    if (choice.narrowest_m > 0) close_gaps(paths, choice.narrowest_m);

    std::vector<Ring> rings(paths.size());
    std::transform(paths.begin(), paths.end(), rings.begin(), ring_of);
    WalkableArea area{.mesh = triangulate(rings)};
    keep_one_part(area.mesh, choice.start);
    remove_inner_corners(area.mesh);
    area.index = index_of(area.mesh);
    return area;
}

WalkableArea area_of_floor(const Floor& floor, const AreaChoice& choice) {
    if (!floor.is_level()) return area_within(floor.plan.outline, floor.plan.holes, choice);

    NavigationMesh navigation = build_navigation_mesh(floor);
    WalkableArea area{.mesh = std::move(navigation.mesh), .surface = std::move(navigation.surface)};
    keep_one_part(area.mesh, choice.start);
    remove_inner_corners(area.mesh);
    area.index = index_of(area.mesh);

    std::vector<std::array<MapPoint, 3>> outlines;
    outlines.reserve(area.surface.size());
    for (const auto& [a, b, c] : area.surface) outlines.push_back({on_map(a), on_map(b), on_map(c)});
    area.surface_index = TriangleIndex(outlines);
    return area;
}

} // namespace ts::navigation
