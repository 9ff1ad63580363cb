// From polygons or a level to one connected mesh.
#include "navigation/corner_removal.hpp"
#include "navigation/free_ground.hpp"
#include "navigation/navigation_mesh.hpp"
#include "navigation/triangulation.hpp"
#include "navigation/walkable_area.hpp"

namespace ts::navigation {
namespace {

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

WalkableArea area_within(const Ring& outline, std::span<const Ring> obstacles, const AreaChoice& choice,
                         const Progress& progress) {
    WalkableArea area{.mesh = free_ground(outline, obstacles, {choice.furniture_m, choice.narrowest_m}, progress)};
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
