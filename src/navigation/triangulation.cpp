#include "navigation/triangulation.hpp"

#include <cassert>
#include <deque>
#include <map>
#include <stdexcept>

#include <boost/polygon/voronoi_builder.hpp>
#include <boost/polygon/voronoi_diagram.hpp>

namespace ts::navigation {
namespace {

using CornerPair = std::pair<int, int>;

bool point_before(MapPoint a, MapPoint b) { return a.x < b.x || (a.x == b.x && a.y < b.y); }

/// The last four points are a frame around the rest, so that every other point has triangles all around it.
FloorMesh framed_delaunay(std::vector<MapPoint> points) {
    Bounds bounds;
    for (const MapPoint point : points) bounds.include(point);
    const MapPoint low = glm::floor(bounds.low) - 1.0, high = glm::ceil(bounds.high) + 1.0;
    points.insert(points.end(), {low, {high.x, low.y}, high, {low.x, high.y}});

    boost::polygon::default_voronoi_builder builder;
    for (const MapPoint point : points) {
        const glm::ivec2 steps(glm::round((point - glm::round(bounds.centre())) * floor_steps_per_m));
        builder.insert_point(steps.x, steps.y);
    }
    boost::polygon::voronoi_diagram<double> diagram;
    builder.construct(&diagram);

    FloorMesh mesh;
    for (const auto& vertex : diagram.vertices()) {
        const auto site = [](const auto* edge) { return static_cast<int>(edge->cell()->source_index()); };
        const auto* first = vertex.incident_edge();
        for (const auto* edge = first->rot_next(); edge->rot_next() != first; edge = edge->rot_next()) {
            mesh.corners.insert(mesh.corners.end(), {site(first), site(edge), site(edge->rot_next())});
        }
    }
    assert(mesh.corners.size() == 3 * (2 * points.size() - 6)); // Euler's count, with four points on the hull
    mesh.heights_m.resize(points.size());
    mesh.points = std::move(points);
    link_triangles(mesh);
    return mesh;
}

class WallBuilder {
public:
    explicit WallBuilder(FloorMesh& mesh) : mesh_(mesh), spoke_(mesh.points.size()) {
        for (int edge = 0; edge < mesh.edge_count(); ++edge) spoke_[mesh.corners[edge]] = edge;
    }

    void add(int from, int to, int detours = 0) {
        if (detours > 16) throw std::runtime_error("the walls of the walkable area are too tangled to triangulate");
        while (from != to) {
            std::deque<CornerPair> crossed;
            const int reached = cross_toward(from, to, crossed);
            if (const int detour = end_of_wall_among(crossed, from, reached); detour >= 0) {
                add(from, detour, detours + 1);
                add(detour, reached, detours + 1);
            } else {
                flip_away(crossed, from, reached);
                ++walls_[std::minmax(from, reached)];
            }
            from = reached;
        }
    }

    /// Floods in from the frame, changing sides at each wall.
    [[nodiscard]] std::vector<bool> inside() const {
        std::vector<bool> inside(mesh_.triangle_count()), seen(mesh_.triangle_count());
        std::vector<int> pending{spoke_.back() / 3};
        seen[pending[0]] = true;
        while (!pending.empty()) {
            const int triangle = pending.back();
            pending.pop_back();
            for (int edge = 3 * triangle; edge < 3 * triangle + 3; ++edge) {
                if (mesh_.is_wall(edge) || seen[mesh_.twins[edge] / 3]) continue;
                const int neighbour = mesh_.twins[edge] / 3;
                const auto wall = walls_.find(ends_of(edge));
                inside[neighbour] = inside[triangle] != (wall != walls_.end() && wall->second % 2 == 1);
                seen[neighbour] = true;
                pending.push_back(neighbour);
            }
        }
        return inside;
    }

private:
    [[nodiscard]] CornerPair ends_of(int edge) const {
        return std::minmax(mesh_.corners[edge], mesh_.corners[FloorMesh::next(edge)]);
    }
    [[nodiscard]] int next_spoke(int spoke) const { return mesh_.twins[FloorMesh::previous(spoke)]; }
    [[nodiscard]] int side(int from, int to, int corner) const {
        return turn_sign(mesh_.points[from], mesh_.points[to], mesh_.points[corner]);
    }

    /// Lists the edges that the line crosses, and gives the first corner that lies on it.
    int cross_toward(int from, int to, std::deque<CornerPair>& crossed) const {
        int edge = spoke_[from];
        for (;; edge = next_spoke(edge)) {
            const int right = mesh_.corners[FloorMesh::next(edge)], left = mesh_.corners[FloorMesh::previous(edge)];
            if (side(from, to, left) <= 0) continue;
            if (side(from, to, right) == 0) return right;
            if (side(from, to, right) < 0) break;
        }
        for (edge = FloorMesh::next(edge);;) {
            crossed.push_back(ends_of(edge));
            const int entry = mesh_.twins[edge];
            const int apex = mesh_.corners[FloorMesh::previous(entry)];
            if (side(from, to, apex) == 0) return apex;
            edge = side(from, to, apex) > 0 ? FloorMesh::next(entry) : FloorMesh::previous(entry);
        }
    }

    /// Rounding to the grid can push a corner just across a wall. The later wall then goes by way of that corner.
    [[nodiscard]] int end_of_wall_among(const std::deque<CornerPair>& crossed, int from, int to) const {
        for (const CornerPair& ends : crossed) {
            if (!walls_.contains(ends)) continue;
            const auto gap_m = [&](int corner) {
                return distance_to_segment(mesh_.points[corner], mesh_.points[from], mesh_.points[to]);
            };
            return gap_m(ends.first) < gap_m(ends.second) ? ends.first : ends.second;
        }
        return -1;
    }

    void flip_away(std::deque<CornerPair>& crossed, int from, int to) {
        for (; !crossed.empty(); crossed.pop_front()) {
            int edge = spoke_[crossed.front().first];
            assert(mesh_.corners[edge] == crossed.front().first); // spokes are kept true through every flip
            while (ends_of(edge) != crossed.front()) edge = next_spoke(edge);
            if (can_flip(mesh_, edge)) {
                flip(mesh_, edge);
                for (const int half : {edge, mesh_.twins[edge]}) {
                    for (int i = half / 3 * 3; i < half / 3 * 3 + 3; ++i) spoke_[mesh_.corners[i]] = i;
                }
            }
            const CornerPair ends = ends_of(edge);
            if (side(from, to, ends.first) * side(from, to, ends.second) < 0) crossed.push_back(ends);
        }
    }

    FloorMesh& mesh_;
    std::vector<int> spoke_;          ///< for each point, an edge that starts there
    std::map<CornerPair, int> walls_; ///< how many rings run along each edge
};

} // namespace

FloorMesh triangulate(std::span<const Ring> rings, std::span<const MapPoint> more_corners) {
    std::vector<MapPoint> points;
    for (const Ring& ring : rings) points.insert(points.end(), ring.begin(), ring.end());
    if (points.empty()) return {};
    points.insert(points.end(), more_corners.begin(), more_corners.end());
    std::sort(points.begin(), points.end(), point_before);
    points.erase(std::unique(points.begin(), points.end()), points.end());
    const auto number_of = [&](MapPoint point) {
        return static_cast<int>(std::lower_bound(points.begin(), points.end(), point, point_before) - points.begin());
    };

    FloorMesh mesh = framed_delaunay(points);
    WallBuilder walls(mesh);
    for (const Ring& ring : rings) {
        for (std::size_t i = 0; i < ring.size(); ++i)
            walls.add(number_of(ring[i]), number_of(ring[(i + 1) % ring.size()]));
    }
    keep_triangles(mesh, walls.inside());
    make_delaunay(mesh);
    return mesh;
}

} // namespace ts::navigation
