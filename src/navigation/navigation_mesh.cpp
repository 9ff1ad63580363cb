#include "navigation/navigation_mesh.hpp"

#include <memory>
#include <stdexcept>

#include <Recast.h>

#include "core/error.hpp"

namespace ts::navigation {
namespace {

constexpr float body_height_m = 1.8f;
constexpr float body_radius_m = 0.2f;
constexpr float highest_step_m = 0.5f;
constexpr float steepest_slope_deg = 45;
constexpr float voxel_height_m = 0.05f;
constexpr float finest_cell_m = 0.1f;
constexpr float most_columns = 1.5e6f;
constexpr double most_covered_columns = 3e7; ///< counting a column once for each face over it

template <typename T>
auto recast_owned(T* object, void (*release)(T*)) {
    if (object == nullptr) throw std::bad_alloc();
    return std::unique_ptr<T, void (*)(T*)>(object, release);
}

/// Recast's steps fail only when a count passes the 16 bits that it keeps it in.
void require_simple_enough(bool succeeded, const Floor& floor) {
    if (succeeded) return;
    throw InputError(floor.file.string(), "", "the level has too many floors or too much detail to find a way through",
                     "Export only its floors, walls and large furniture");
}

rcConfig configure_recast(const Floor& floor) {
    const Bounds bounds = bounds_of(floor);
    float lowest_m = 1e9f, highest_m = -1e9f;
    double covered_m2 = 0, edges_m = 0;
    for (const auto& triangle : floor.level.triangles) {
        const auto corner = [&](int i) { return floor.level.vertices[triangle[i]]; };
        lowest_m = std::min({lowest_m, corner(0).y, corner(1).y, corner(2).y});
        highest_m = std::max({highest_m, corner(0).y, corner(1).y, corner(2).y});
        const MapPoint a = on_map(corner(1) - corner(0)), b = on_map(corner(2) - corner(0));
        covered_m2 += std::abs(cross(a, b)) / 2;
        edges_m += glm::length(a) + glm::length(b);
    }
    rcConfig config{};
    config.cs =
        std::max(finest_cell_m, std::sqrt(static_cast<float>(bounds.size().x * bounds.size().y) / most_columns));
    config.ch = voxel_height_m;
    require_simple_enough((covered_m2 / config.cs + edges_m / 2) / config.cs < most_covered_columns, floor);

    const Vec3 low = at_height(bounds.low, lowest_m), high = at_height(bounds.high, highest_m + body_height_m);
    rcVcopy(config.bmin, &low.x);
    rcVcopy(config.bmax, &high.x);
    rcCalcGridSize(config.bmin, config.bmax, config.cs, &config.width, &config.height);
    config.walkableHeight = static_cast<int>(std::lround(body_height_m / config.ch));
    config.walkableClimb = static_cast<int>(std::lround(highest_step_m / config.ch));
    config.walkableRadius = static_cast<int>(std::ceil(body_radius_m / config.cs - 0.01f));
    config.maxEdgeLen = static_cast<int>(4 / config.cs);
    config.maxSimplificationError = 1.3f;
    config.minRegionArea = static_cast<int>(1 / (config.cs * config.cs));
    config.mergeRegionArea = 20 * config.minRegionArea;
    config.detailSampleDist = 6 * config.cs;
    config.detailSampleMaxError = 2 * config.ch;
    return config;
}

void find_standing_room(rcContext& context, const rcConfig& config, const Floor& floor, rcCompactHeightfield& room) {
    const auto solid = recast_owned(rcAllocHeightfield(), rcFreeHeightField);
    require_simple_enough(rcCreateHeightfield(&context, *solid, config.width, config.height, config.bmin, config.bmax,
                                              config.cs, config.ch),
                          floor);
    const float* vertices = &floor.level.vertices[0].x;
    const int* corners = floor.level.triangles[0].data();
    const int vertex_count = static_cast<int>(floor.level.vertices.size());
    const int count = static_cast<int>(floor.level.triangles.size());
    std::vector<unsigned char> kinds(count);
    rcMarkWalkableTriangles(&context, steepest_slope_deg, vertices, vertex_count, corners, count, kinds.data());
    require_simple_enough(rcRasterizeTriangles(&context, vertices, vertex_count, corners, kinds.data(), count, *solid,
                                               config.walkableClimb),
                          floor);
    rcFilterLowHangingWalkableObstacles(&context, config.walkableClimb, *solid);
    rcFilterLedgeSpans(&context, config.walkableHeight, config.walkableClimb, *solid);
    rcFilterWalkableLowHeightSpans(&context, config.walkableHeight, *solid);
    require_simple_enough(
        rcBuildCompactHeightfield(&context, config.walkableHeight, config.walkableClimb, *solid, room) &&
            rcErodeWalkableArea(&context, config.walkableRadius, room),
        floor);
}

FloorMesh floor_mesh_of(const rcPolyMesh& polygons) {
    FloorMesh mesh;
    // A whole number of grid steps to a cell keeps corners that are in line exactly so.
    const MapPoint origin = snap_to_grid({polygons.bmin[0], polygons.bmin[2]});
    const MapPoint cell = snap_to_grid(MapPoint(polygons.cs));
    for (int i = 0; i < polygons.nverts; ++i) {
        const unsigned short* vertex = &polygons.verts[3 * i];
        mesh.points.push_back(snap_to_grid(origin + cell * MapPoint(vertex[0], vertex[2])));
        mesh.heights_m.push_back(polygons.bmin[1] + polygons.ch * static_cast<float>(vertex[1] - 1));
    }
    for (int i = 0; i < polygons.npolys; ++i) {
        const unsigned short* corner = &polygons.polys[2 * polygons.nvp * i];
        if (turn_sign(mesh.points[corner[0]], mesh.points[corner[2]], mesh.points[corner[1]]) <= 0) continue;
        mesh.corners.insert(mesh.corners.end(), {corner[0], corner[2], corner[1]});
    }
    link_triangles(mesh);
    return mesh;
}

std::vector<std::array<Vec3, 3>> surface_of(const rcPolyMeshDetail& detail) {
    // Recast rounds the top of each voxel up, and lifts its detail by one more.
    constexpr float lifted_m = 2 * voxel_height_m;
    std::vector<std::array<Vec3, 3>> surface;
    for (int i = 0; i < detail.nmeshes; ++i) {
        const unsigned* part = &detail.meshes[4 * i]; // first vertex, vertices, first triangle, triangles
        for (unsigned triangle = part[2]; triangle < part[2] + part[3]; ++triangle) {
            auto& corners = surface.emplace_back();
            for (unsigned k = 0; k < 3; ++k) {
                const float* vertex = &detail.verts[3 * (part[0] + detail.tris[4 * triangle + k])];
                corners[k] = {vertex[0], vertex[1] - lifted_m, vertex[2]};
            }
        }
    }
    return surface;
}

} // namespace

NavigationMesh build_navigation_mesh(const Floor& floor) {
    const rcConfig config = configure_recast(floor);
    if (config.width == 0 || config.height == 0) return {};
    rcContext context(false);
    const auto room = recast_owned(rcAllocCompactHeightfield(), rcFreeCompactHeightfield);
    find_standing_room(context, config, floor, *room);

    const auto contours = recast_owned(rcAllocContourSet(), rcFreeContourSet);
    require_simple_enough(
        rcBuildDistanceField(&context, *room) &&
            rcBuildRegions(&context, *room, 0, config.minRegionArea, config.mergeRegionArea) &&
            rcBuildContours(&context, *room, config.maxSimplificationError, config.maxEdgeLen, *contours),
        floor);
    if (contours->nconts == 0) return {};

    const auto polygons = recast_owned(rcAllocPolyMesh(), rcFreePolyMesh);
    const auto detail = recast_owned(rcAllocPolyMeshDetail(), rcFreePolyMeshDetail);
    require_simple_enough(rcBuildPolyMesh(&context, *contours, 3, *polygons) &&
                              rcBuildPolyMeshDetail(&context, *polygons, *room, config.detailSampleDist,
                                                    config.detailSampleMaxError, *detail),
                          floor);
    return {floor_mesh_of(*polygons), surface_of(*detail)};
}

} // namespace ts::navigation
