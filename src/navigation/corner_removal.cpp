#include "navigation/corner_removal.hpp"

#include <algorithm>
#include <functional>

namespace ts::navigation {
namespace {

constexpr int removed_corner = -1;
constexpr std::size_t largest_fan = 200;

/// The edges that leave one corner, anticlockwise from `first`, up to a wall or once around.
std::vector<int> fan_from(const FloorMesh& mesh, int first) {
    std::vector<int> spokes;
    int spoke = first;
    do {
        spokes.push_back(spoke);
        spoke = mesh.twins[FloorMesh::previous(spoke)];
    } while (spoke != first && spoke != FloorMesh::wall && spokes.size() <= largest_fan);
    return spokes;
}

bool ends_at_wall(const FloorMesh& mesh, const std::vector<int>& spokes) {
    return mesh.is_wall(FloorMesh::previous(spokes.back()));
}

/// Fills the fan's rim with triangles that leave its hub out. A rim that is open is closed by a new wall.
bool remove_hub(FloorMesh& mesh, const std::vector<int>& spokes) {
    if (spokes.size() > largest_fan) return false;
    std::vector<int> rim, beyond;
    for (const int spoke : spokes) {
        rim.push_back(mesh.corners[FloorMesh::next(spoke)]);
        beyond.push_back(mesh.twins[FloorMesh::next(spoke)]);
    }
    if (ends_at_wall(mesh, spokes)) {
        rim.push_back(mesh.corners[FloorMesh::previous(spokes.back())]);
        beyond.push_back(FloorMesh::wall);
    }
    Ring steps; // whole numbers, on which the arithmetic is exact
    for (const int corner : rim) {
        steps.push_back(glm::round((mesh.points[corner] - mesh.from(spokes[0])) * floor_steps_per_m));
    }
    const auto ears = clip_ears(steps);
    if (ears.size() + 2 != rim.size()) return false;
    if (ears.empty()) {
        if (beyond[0] == FloorMesh::wall) return false;
        mesh.twins[beyond[0]] = FloorMesh::wall;
    }

    for (const int spoke : spokes) std::fill_n(mesh.corners.begin() + spoke / 3 * 3, 3, removed_corner);
    std::vector<std::array<int, 3>> diagonals; // from, to, edge
    for (std::size_t i = 0; i < 3 * ears.size(); ++i) {
        const int edge = spokes[i / 3] / 3 * 3 + static_cast<int>(i % 3);
        const int from = ears[i / 3][i % 3], to = ears[i / 3][(i + 1) % 3];
        mesh.corners[edge] = rim[from];
        if (to == (from + 1) % static_cast<int>(rim.size())) {
            mesh.join(edge, beyond[from]);
            continue;
        }
        for (const auto& other : diagonals) {
            if (other[0] == to && other[1] == from) mesh.join(edge, other[2]);
        }
        diagonals.push_back({from, to, edge});
    }
    return true;
}

void drop_removed_triangles(FloorMesh& mesh) {
    std::vector<bool> keep(mesh.triangle_count());
    for (int triangle = 0; triangle < mesh.triangle_count(); ++triangle) {
        keep[triangle] = mesh.corners[3 * triangle] != removed_corner;
    }
    keep_triangles(mesh, keep);
}

struct OutlineSimplifier {
    FloorMesh& mesh;
    double merge_m;
    double straight_dot;
    std::vector<double> moved_m = std::vector<double>(mesh.points.size()); ///< of the wall that starts at each point

    [[nodiscard]] double dot_between(int incoming, int outgoing) const {
        return glm::dot(glm::normalize(mesh.to(incoming) - mesh.from(incoming)),
                        glm::normalize(mesh.to(outgoing) - mesh.from(outgoing)));
    }

    /// Removes the corner at which this wall starts, if the rules allow.
    bool try_corner(int outgoing) {
        const std::vector<int> spokes = fan_from(mesh, outgoing);
        if (!ends_at_wall(mesh, spokes)) return false;
        const int incoming = FloorMesh::previous(spokes.back());
        const MapPoint before = mesh.from(incoming), corner = mesh.from(outgoing), after = mesh.to(outgoing);
        const bool short_wall = std::min(glm::distance(before, corner), glm::distance(corner, after)) < merge_m;
        if (!short_wall && dot_between(incoming, outgoing) <= straight_dot) return false;
        if (before == after || turn_sign(before, corner, after) < 0) return false;
        for (std::size_t i = 1; i < spokes.size(); ++i) {
            if (turn_sign(before, after, mesh.to(spokes[i])) <= 0) return false;
        }
        const int kept = mesh.corners[incoming];
        const double move_m =
            distance_to_segment(corner, before, after) + std::max(moved_m[kept], moved_m[mesh.corners[outgoing]]);
        if (move_m > merge_m || !remove_hub(mesh, spokes)) return false;
        moved_m[kept] = move_m;
        return true;
    }

    /// A removal renumbers the edges beside it, whose corners then wait for the next round.
    bool run_round() {
        std::vector<std::tuple<double, int, int>> candidates; // dot product, wall, corner
        for (int edge = 0; edge < mesh.edge_count(); ++edge) {
            if (!mesh.is_wall(edge)) continue;
            const int outgoing = next_wall(mesh, edge);
            candidates.emplace_back(dot_between(edge, outgoing), outgoing, mesh.corners[outgoing]);
        }
        std::sort(candidates.begin(), candidates.end(), std::greater());
        bool changed = false;
        for (const auto& [dot, wall, corner] : candidates) {
            // An earlier removal may have changed this edge.
            const bool is_as_listed = mesh.corners[wall] == corner && mesh.is_wall(wall);
            if (is_as_listed && try_corner(wall)) changed = true;
        }
        drop_removed_triangles(mesh);
        make_delaunay(mesh);
        return changed;
    }
};

} // namespace

void remove_inner_corners(FloorMesh& mesh) {
    std::vector<bool> is_on_wall(mesh.points.size());
    for (int edge = 0; edge < mesh.edge_count(); ++edge) {
        if (mesh.is_wall(edge)) is_on_wall[mesh.corners[edge]] = true;
    }
    for (int round = 0;; ++round) {
        bool changed = false;
        for (int edge = 0; edge < mesh.edge_count(); ++edge) {
            if (mesh.corners[edge] == removed_corner || is_on_wall[mesh.corners[edge]]) continue;
            const std::vector<int> spokes = fan_from(mesh, edge);
            if (!ends_at_wall(mesh, spokes) && remove_hub(mesh, spokes)) changed = true;
        }
        if (changed) drop_removed_triangles(mesh);
        if (changed || round == 0) make_delaunay(mesh);
        if (!changed) return;
    }
}

void simplify_outline(FloorMesh& mesh, double merge_m, double straight_dot) {
    OutlineSimplifier simplifier{mesh, merge_m, straight_dot};
    constexpr int most_rounds = 30;
    for (int round = 0; round < most_rounds; ++round) {
        if (!simplifier.run_round()) break;
    }
}

} // namespace ts::navigation
