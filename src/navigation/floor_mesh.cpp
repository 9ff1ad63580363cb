#include "navigation/floor_mesh.hpp"

#include <cstdint>
#include <numeric>
#include <unordered_map>

namespace ts::navigation {
namespace {

/// The cotangent of the angle that faces an edge in its triangle.
double facing_cotangent(const FloorMesh& mesh, int edge) {
    const MapPoint apex = mesh.from(FloorMesh::previous(edge));
    const MapPoint a = mesh.from(edge) - apex, b = mesh.to(edge) - apex;
    return glm::dot(a, b) / std::max(cross(a, b), 1e-14);
}

} // namespace

MapPoint snap_to_grid(MapPoint point) { return glm::round(point * floor_steps_per_m) / floor_steps_per_m; }

int turn_sign(MapPoint a, MapPoint b, MapPoint c) {
    // The products fit in 64 bits for points up to 30 km apart.
    const auto steps = [](double metres) -> std::int64_t { return std::llrint(metres * floor_steps_per_m); };
    const std::int64_t left = steps(b.x - a.x) * steps(c.y - a.y);
    const std::int64_t right = steps(b.y - a.y) * steps(c.x - a.x);
    return static_cast<int>(left > right) - static_cast<int>(left < right);
}

void link_triangles(FloorMesh& mesh) {
    const auto key = [](int from, int to) {
        return static_cast<std::uint64_t>(from) << 32 | static_cast<unsigned>(to);
    };
    mesh.twins.assign(mesh.corners.size(), FloorMesh::wall);
    std::unordered_map<std::uint64_t, int> unmatched;
    for (int edge = 0; edge < mesh.edge_count(); ++edge) {
        const int from = mesh.corners[edge], to = mesh.corners[FloorMesh::next(edge)];
        if (const auto twin = unmatched.find(key(to, from)); twin != unmatched.end()) {
            mesh.join(edge, twin->second);
            unmatched.erase(twin);
        } else {
            unmatched.emplace(key(from, to), edge);
        }
    }
}

void keep_triangles(FloorMesh& mesh, const std::vector<bool>& keep) {
    std::vector<int> renumbered(mesh.corners.size(), FloorMesh::wall);
    int count = 0;
    for (int edge = 0; edge < mesh.edge_count(); ++edge) {
        if (keep[edge / 3]) renumbered[edge] = count++;
    }
    for (int edge = 0; edge < mesh.edge_count(); ++edge) {
        if (!keep[edge / 3]) continue;
        mesh.corners[renumbered[edge]] = mesh.corners[edge];
        mesh.twins[renumbered[edge]] = mesh.is_wall(edge) ? FloorMesh::wall : renumbered[mesh.twins[edge]];
    }
    mesh.corners.resize(count);
    mesh.twins.resize(count);
}

std::vector<int> connected_parts(const FloorMesh& mesh) {
    std::vector<int> parts(mesh.triangle_count(), -1);
    std::vector<int> pending;
    for (int seed = 0, count = 0; seed < mesh.triangle_count(); ++seed) {
        if (parts[seed] >= 0) continue;
        parts[seed] = count++;
        for (pending = {seed}; !pending.empty();) {
            const int triangle = pending.back();
            pending.pop_back();
            for (int edge = 3 * triangle; edge < 3 * triangle + 3; ++edge) {
                if (mesh.is_wall(edge) || parts[mesh.twins[edge] / 3] >= 0) continue;
                parts[mesh.twins[edge] / 3] = parts[seed];
                pending.push_back(mesh.twins[edge] / 3);
            }
        }
    }
    return parts;
}

int next_wall(const FloorMesh& mesh, int wall_edge) {
    int edge = FloorMesh::next(wall_edge);
    while (!mesh.is_wall(edge)) edge = FloorMesh::next(mesh.twins[edge]);
    return edge;
}

bool can_flip(const FloorMesh& mesh, int edge) {
    const MapPoint near = mesh.from(FloorMesh::previous(edge));
    const MapPoint far = mesh.from(FloorMesh::previous(mesh.twins[edge]));
    return turn_sign(far, near, mesh.from(edge)) > 0 && turn_sign(far, near, mesh.to(edge)) < 0;
}

void flip(FloorMesh& mesh, int edge) {
    const int twin = mesh.twins[edge];
    // The quadrilateral's sides, anticlockwise. Each moves to the place of the one before it.
    const std::array sides{FloorMesh::next(edge), FloorMesh::previous(edge), FloorMesh::next(twin),
                           FloorMesh::previous(twin)};
    std::array<int, 4> corners{}, twins{};
    for (int i = 0; i < 4; ++i) {
        corners[i] = mesh.corners[sides[(i + 1) % 4]];
        twins[i] = mesh.twins[sides[(i + 1) % 4]];
    }
    for (int i = 0; i < 4; ++i) {
        mesh.corners[sides[i]] = corners[i];
        mesh.join(sides[i], twins[i]);
    }
    mesh.corners[edge] = corners[2];
    mesh.corners[twin] = corners[0];
}

void make_delaunay(FloorMesh& mesh) {
    constexpr double cocircular = 1e-7;
    std::vector<int> pending(mesh.corners.size());
    std::iota(pending.begin(), pending.end(), 0);
    while (!pending.empty()) {
        const int edge = pending.back();
        pending.pop_back();
        if (mesh.is_wall(edge)) continue;
        const int twin = mesh.twins[edge];
        const double here = facing_cotangent(mesh, edge), there = facing_cotangent(mesh, twin);
        if (here + there > -cocircular * (1 + std::abs(here) + std::abs(there)) || !can_flip(mesh, edge)) continue;
        flip(mesh, edge);
        pending.insert(pending.end(), {FloorMesh::next(edge), FloorMesh::previous(edge), FloorMesh::next(twin),
                                       FloorMesh::previous(twin)});
    }
}

bool split_wall(FloorMesh& mesh, int wall_edge) {
    const int onward = FloorMesh::next(wall_edge);
    const int start = mesh.corners[wall_edge], end = mesh.corners[onward];
    const int apex = mesh.corners[FloorMesh::previous(wall_edge)];
    const MapPoint middle = snap_to_grid(mesh.middle(wall_edge));
    if (turn_sign(mesh.points[start], middle, mesh.points[apex]) <= 0 ||
        turn_sign(middle, mesh.points[end], mesh.points[apex]) <= 0) {
        return false;
    }
    const int added = static_cast<int>(mesh.points.size());
    mesh.points.push_back(middle);
    mesh.heights_m.push_back((mesh.heights_m[start] + mesh.heights_m[end]) / 2);

    const int first = mesh.edge_count();
    mesh.corners.insert(mesh.corners.end(), {added, end, apex});
    mesh.twins.resize(mesh.corners.size(), FloorMesh::wall);
    mesh.join(first + 1, mesh.twins[onward]);
    mesh.join(first + 2, onward);
    mesh.corners[onward] = added;
    return true;
}

} // namespace ts::navigation
