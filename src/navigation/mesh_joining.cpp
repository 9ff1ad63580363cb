#include "navigation/mesh_joining.hpp"

#include <map>

namespace ts::navigation {
namespace {

/// Of the corners in use. A triangulation keeps the points of its frame, too.
Bounds used_bounds(const FloorMesh& piece) {
    Bounds bounds;
    for (const int corner : piece.corners) bounds.include(piece.points[corner]);
    return bounds;
}

/// Pieces meet only on the rims of their bounds, so few points and walls need looking up.
class MeshJoiner {
public:
    explicit MeshJoiner(FloorMesh& whole) : whole_(whole) {}

    void add(const FloorMesh& piece) {
        const Bounds bounds = used_bounds(piece);
        const auto is_on_rim = [&](MapPoint point) {
            return glm::any(glm::equal(point, bounds.low)) || glm::any(glm::equal(point, bounds.high));
        };
        std::vector<int> numbers(piece.points.size());
        for (std::size_t point = 0; point < numbers.size(); ++point)
            numbers[point] = add_point(piece.points[point], piece.heights_m[point], is_on_rim(piece.points[point]));

        const int first_edge = whole_.edge_count();
        for (int edge = 0; edge < piece.edge_count(); ++edge) {
            whole_.corners.push_back(numbers[piece.corners[edge]]);
            whole_.twins.push_back(piece.is_wall(edge) ? FloorMesh::wall : first_edge + piece.twins[edge]);
        }
        for (int edge = first_edge; edge < whole_.edge_count(); ++edge) {
            const bool may_be_seam = whole_.is_wall(edge) && is_on_rim(whole_.from(edge)) && is_on_rim(whole_.to(edge));
            if (may_be_seam) pair_up(edge);
        }
    }

private:
    int add_point(MapPoint point, float height_m, bool on_rim) {
        const int added = static_cast<int>(whole_.points.size());
        if (on_rim) {
            const auto [entry, is_new] = rim_points_.try_emplace({point.x, point.y}, added);
            if (!is_new) return entry->second;
        }
        whole_.points.push_back(point);
        whole_.heights_m.push_back(height_m);
        return added;
    }

    void pair_up(int wall_edge) {
        const int from = whole_.corners[wall_edge], to = whole_.corners[FloorMesh::next(wall_edge)];
        if (const auto twin = rim_walls_.extract({to, from})) {
            whole_.join(wall_edge, twin.mapped());
        } else {
            rim_walls_[{from, to}] = wall_edge;
        }
    }

    FloorMesh& whole_;
    std::map<std::pair<double, double>, int> rim_points_;
    std::map<std::pair<int, int>, int> rim_walls_; ///< by their corners, while they have no twin
};

} // namespace

FloorMesh join_meshes(std::vector<FloorMesh> pieces) {
    std::size_t points = 0, edges = 0;
    for (const FloorMesh& piece : pieces) {
        points += piece.points.size();
        edges += piece.corners.size();
    }
    FloorMesh whole;
    whole.points.reserve(points);
    whole.heights_m.reserve(points);
    whole.corners.reserve(edges);
    whole.twins.reserve(edges);
    MeshJoiner joiner(whole);
    for (FloorMesh& piece : pieces) {
        joiner.add(piece);
        piece = {};
    }
    return whole;
}

} // namespace ts::navigation
