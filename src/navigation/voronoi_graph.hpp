// The raw skeleton: the circumcentres of neighbouring triangles, joined (Zank and Kunz, 3DUI 2017, section 3.2).
#pragma once

#include <vector>

#include "navigation/walkable_area.hpp"

namespace ts::navigation {

struct VoronoiGraph {
    struct Node {
        Spot spot;
        double radius_m = 0; ///< about as far as the nearest wall
        std::vector<int> links;
    };
    std::vector<Node> nodes; ///< one with no links has been removed

    [[nodiscard]] MapPoint point(int node) const { return nodes[node].spot.point; }
    [[nodiscard]] int degree(int node) const { return static_cast<int>(nodes[node].links.size()); }
    [[nodiscard]] int size() const { return static_cast<int>(nodes.size()); }

    void link(int a, int b) {
        nodes[a].links.push_back(b);
        nodes[b].links.push_back(a);
    }
    void unlink(int a, int b) {
        std::erase(nodes[a].links, b);
        std::erase(nodes[b].links, a);
    }
};

/// Of the simplified area. Its spots are in the exact one, and each link is a clear line there.
[[nodiscard]] VoronoiGraph voronoi_graph(const WalkableArea& area);

} // namespace ts::navigation
