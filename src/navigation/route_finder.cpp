#include "navigation/route_finder.hpp"

#include <cassert>

namespace ts::navigation {

RouteFinder::RouteFinder(const FloorMesh& mesh)
    : mesh_(mesh), cost_m_(mesh.corners.size()), came_from_(mesh.corners.size()) {
    frontier_.reserve(mesh.corners.size());
    route_.reserve(mesh.corners.size() + 4096);
}

// A* over the middles of edges. Gives the edge by which the last triangle is entered, or -1 if there is none.
int RouteFinder::search(Spot from, Spot to) {
    assert(cost_m_.size() == mesh_.corners.size()); // the mesh has not changed under us
    constexpr double squeeze_m = 0.8, squeeze_cost_m = 20;
    std::fill(cost_m_.begin(), cost_m_.end(), 1e300);
    frontier_.clear();
    const auto leave = [&](Spot spot, int entry, double cost_m) {
        for (int edge = 3 * spot.triangle; edge < 3 * spot.triangle + 3; ++edge) {
            if (edge == entry || mesh_.is_wall(edge)) continue;
            const int next = mesh_.twins[edge];
            assert(mesh_.twins[next] == edge);
            const bool tight = glm::distance(mesh_.from(edge), mesh_.to(edge)) < squeeze_m;
            const double next_m = cost_m + glm::distance(spot.point, mesh_.middle(edge)) + (tight ? squeeze_cost_m : 0);
            if (next_m >= cost_m_[next]) continue;
            cost_m_[next] = next_m;
            came_from_[next] = entry;
            // Negated, since the heap gives its largest first.
            frontier_.emplace_back(-(next_m + glm::distance(mesh_.middle(edge), to.point)), next);
            std::push_heap(frontier_.begin(), frontier_.end());
        }
    };
    if (from.triangle != to.triangle) leave(from, -1, 0);
    while (!frontier_.empty()) {
        std::pop_heap(frontier_.begin(), frontier_.end());
        const int entry = frontier_.back().second;
        frontier_.pop_back();
        if (entry / 3 == to.triangle) return entry;
        leave({mesh_.middle(entry), entry / 3}, entry, cost_m_[entry]);
    }
    return -1;
}

const std::vector<Spot>& RouteFinder::find(Spot from, Spot to) {
    int entry = search(from, to);
    const double length_m =
        entry < 0 ? glm::distance(from.point, to.point) : cost_m_[entry] + glm::distance(mesh_.middle(entry), to.point);
    const double spacing_m = std::max(0.5, length_m / 4000);
    route_.clear();
    for (MapPoint end = to.point;; entry = came_from_[entry]) {
        const Spot start = entry < 0 ? from : Spot{mesh_.middle(entry), entry / 3};
        const int pieces = 1 + static_cast<int>(glm::distance(start.point, end) / spacing_m);
        for (int i = 0; i < pieces; ++i) {
            route_.push_back({glm::mix(end, start.point, static_cast<double>(i) / pieces), start.triangle});
        }
        if (entry < 0) break;
        end = start.point;
    }
    std::reverse(route_.begin(), route_.end());
    return route_;
}

} // namespace ts::navigation
