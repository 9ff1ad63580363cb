// A way from one spot to another, by A* through the middles of the mesh's edges. It does not use the skeleton, so a
// simulated walker shares nothing with the planner that tries to foresee it.
#pragma once

#include <vector>

#include "navigation/walkable_area.hpp"

namespace ts::navigation {

class RouteFinder {
public:
    /// The mesh must outlive it.
    explicit RouteFinder(const FloorMesh& mesh);

    /// Spots about half a metre apart, each in sight of the next. They last until the next call.
    const std::vector<Spot>& find(Spot from, Spot to);

private:
    /// Gives the edge by which the last triangle is entered, or -1 if that is also the first.
    int search(Spot from, Spot to);

    const FloorMesh& mesh_;
    std::vector<double> cost_m_; ///< to each edge, entering its triangle
    std::vector<int> came_from_;
    std::vector<std::pair<double, int>> frontier_;
    std::vector<Spot> route_;
};

} // namespace ts::navigation
