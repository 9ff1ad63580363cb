#include "navigation/skeleton.hpp"

#include <cassert>
#include <queue>

#include "navigation/visibility.hpp"
#include "navigation/voronoi_graph.hpp"

namespace ts::navigation {
namespace {

constexpr double straight_dot = 0.95;
constexpr double collapse_m = 1;
/// How far the graph may leave the middle of a passage, as a share of the way to the wall.
constexpr double most_drift = 0.3;

/// Nodes in a row, of which all but the first and last have two links.
using Chain = std::vector<int>;

Chain follow_chain(const VoronoiGraph& graph, int first, int second) {
    Chain chain{first, second};
    while (graph.degree(chain.back()) == 2 && chain.back() != first) {
        const auto& links = graph.nodes[chain.back()].links;
        chain.push_back(links[0] == chain[chain.size() - 2] ? links[1] : links[0]);
    }
    return chain;
}

/// Those with a node between their ends.
std::vector<Chain> chains_of(const VoronoiGraph& graph) {
    std::vector<Chain> chains;
    std::vector<bool> taken(graph.size());
    int widest = -1;
    for (int node = 0; node < graph.size(); ++node) {
        if (graph.degree(node) == 2) {
            if (widest < 0 || graph.nodes[node].radius_m > graph.nodes[widest].radius_m) widest = node;
            continue;
        }
        for (const int second : graph.nodes[node].links) {
            if (taken[second] || graph.degree(second) != 2) continue;
            chains.push_back(follow_chain(graph, node, second));
            taken[chains.back()[chains.back().size() - 2]] = true;
        }
    }
    // A ring with no junction starts at its widest place, which is a corner if it has any.
    if (chains.empty() && widest >= 0) chains.push_back(follow_chain(graph, widest, graph.nodes[widest].links[0]));
    return chains;
}

bool share_a_neighbour(const VoronoiGraph& graph, int a, int b) {
    const auto& first = graph.nodes[a].links;
    const auto& second = graph.nodes[b].links;
    return std::find_first_of(first.begin(), first.end(), second.begin(), second.end()) != first.end();
}

void merge_into(VoronoiGraph& graph, int kept, int dropped) {
    assert(kept != dropped);
    for (const int neighbour : std::vector(graph.nodes[dropped].links)) {
        graph.unlink(dropped, neighbour);
        if (neighbour != kept) graph.link(kept, neighbour);
    }
}

/// Four or more points on one circle give the same centre several times.
void merge_twin_nodes(VoronoiGraph& graph) {
    for (int node = 0; node < graph.size(); ++node) {
        for (int i = 0; i < graph.degree(node); ++i) {
            const int other = graph.nodes[node].links[i];
            if (glm::distance(graph.point(node), graph.point(other)) > 1e-7) continue;
            if (share_a_neighbour(graph, node, other) || graph.degree(node) + graph.degree(other) == 2) continue;
            merge_into(graph, node, other);
            i = -1;
        }
    }
}

/// A tail into a square corner reaches 1.41 times the junction's distance from the walls; a passage reaches farther.
bool only_into_a_corner(const VoronoiGraph& graph, const Chain& tail) {
    const int junction = tail.back();
    const double limit_m = 1.5 * graph.nodes[junction].radius_m + 0.3;
    return graph.degree(junction) > 2 && std::all_of(tail.begin(), tail.end(), [&](int node) {
               return glm::distance(graph.point(node), graph.point(junction)) + graph.nodes[node].radius_m < limit_m;
           });
}

void cut_corner_tails(VoronoiGraph& graph) {
    for (int round = 0; round < 4; ++round) {
        std::vector<Chain> tails;
        std::size_t links = 0, tail_links = 0;
        for (int node = 0; node < graph.size(); ++node) {
            links += graph.degree(node);
            if (graph.degree(node) != 1) continue;
            Chain tail = follow_chain(graph, node, graph.nodes[node].links[0]);
            if (!only_into_a_corner(graph, tail)) continue;
            tail_links += 2 * (tail.size() - 1);
            tails.push_back(std::move(tail));
        }
        if (tails.empty() || tail_links == links) return; // a square hall has nothing but its diagonals
        for (const Chain& tail : tails) {
            for (std::size_t i = 1; i < tail.size(); ++i) graph.unlink(tail[i - 1], tail[i]);
        }
    }
}

/// Moves each node to the middle of the Bézier curve on it and two neighbours to each side (the paper's Figure 11).
void smooth_chain(const FloorMesh& mesh, VoronoiGraph& graph, const Chain& chain) {
    const int count = static_cast<int>(chain.size());
    Ring before(count);
    for (int i = 0; i < count; ++i) before[i] = graph.point(chain[i]);
    for (int i = 1; i + 1 < count; ++i) {
        const int first = std::max(i - 2, 0), supports = std::min(i + 2, count - 1) - first + 1;
        std::array<MapPoint, 5> curve{};
        std::copy_n(before.begin() + first, supports, curve.begin());
        for (int left = supports - 1; left > 0; --left) {
            for (int k = 0; k < left; ++k) curve[k] = (curve[k] + curve[k + 1]) / 2.0;
        }
        VoronoiGraph::Node& node = graph.nodes[chain[i]];
        if (glm::distance(curve[0], before[i]) > most_drift * node.radius_m) continue;
        const Trace move = trace(mesh, node.spot, curve[0]);
        const auto would_see = [&](int other) { return in_sight(mesh, move.end, graph.nodes[chain[other]].spot); };
        if (move.arrived() && would_see(i - 1) && would_see(i + 1)) node.spot = move.end;
    }
}

bool keeps_to_the_middle(const VoronoiGraph& graph, const Chain& chain, int first, int last) {
    const int stride = 1 + (last - first) / 256;
    for (int i = first + 1; i < last; i += stride) {
        const double drift_m =
            distance_to_segment(graph.point(chain[i]), graph.point(chain[first]), graph.point(chain[last]));
        if (drift_m > most_drift * graph.nodes[chain[i]].radius_m + 1e-6) return false;
    }
    return true;
}

/// Algorithm 1 on the graph: takes out the straightest node for as long as one is nearly straight.
void thin_chain(const FloorMesh& mesh, VoronoiGraph& graph, const Chain& chain) {
    const int count = static_cast<int>(chain.size());
    std::vector<int> before(count), after(count);
    for (int i = 0; i < count; ++i) {
        before[i] = i - 1;
        after[i] = i + 1;
    }
    const auto dot_at = [&](int i) {
        const MapPoint in = graph.point(chain[i]) - graph.point(chain[before[i]]);
        const MapPoint out = graph.point(chain[after[i]]) - graph.point(chain[i]);
        const double lengths = glm::length(in) * glm::length(out);
        return lengths > 1e-12 ? glm::dot(in, out) / lengths : 1;
    };
    std::priority_queue<std::pair<double, int>> queue;
    const auto offer = [&](int i) {
        if (i > 0 && i + 1 < count && dot_at(i) > straight_dot) queue.emplace(dot_at(i), i);
    };
    for (int i = 0; i < count; ++i) offer(i);
    while (!queue.empty()) {
        const auto [dot, i] = queue.top();
        queue.pop();
        const bool is_outdated = graph.degree(chain[i]) == 0 || dot != dot_at(i);
        if (is_outdated) continue;
        assert(after[before[i]] == i && before[after[i]] == i);
        const int from = chain[before[i]], to = chain[after[i]];
        if (share_a_neighbour(graph, from, chain[i])) continue; // a loop round an obstacle would be lost
        const bool shortcut_is_good = keeps_to_the_middle(graph, chain, before[i], after[i]) &&
                                      in_sight(mesh, graph.nodes[from].spot, graph.nodes[to].spot);
        if (!shortcut_is_good) continue;
        merge_into(graph, from, chain[i]);
        after[before[i]] = after[i];
        before[after[i]] = before[i];
        offer(before[i]);
        offer(after[i]);
    }
}

/// Whether the link from the view's eye can swing from one end to another without meeting a wall or grazing one.
bool can_swing(const View& view, MapPoint from, MapPoint to) {
    const std::array swept{view.eye.point, from, to};
    double gap_before_m = 1e9, gap_after_m = 1e9;
    for (const View::Stretch& stretch : view.stretches) {
        for (const MapPoint corner : {stretch.from, stretch.to}) {
            if (encloses(swept, corner)) return false;
            gap_before_m = std::min(gap_before_m, distance_to_segment(corner, view.eye.point, from));
            gap_after_m = std::min(gap_after_m, distance_to_segment(corner, view.eye.point, to));
        }
    }
    return gap_after_m > std::min(0.6 * gap_before_m, 0.5);
}

bool try_collapse(const FloorMesh& mesh, VoronoiGraph& graph, int a, int b, MapPoint meeting, View& view) {
    const Trace move = trace(mesh, graph.nodes[a].spot, meeting);
    if (!move.arrived()) return false;
    for (const int end : {a, b}) {
        if (graph.point(end) == meeting) continue;
        for (const int neighbour : graph.nodes[end].links) {
            if (neighbour == a || neighbour == b) continue;
            if (!in_sight(mesh, graph.nodes[neighbour].spot, move.end)) return false;
            look_around(mesh, graph.nodes[neighbour].spot, view);
            if (!can_swing(view, graph.point(end), meeting)) return false;
        }
    }
    graph.nodes[a].spot = move.end;
    merge_into(graph, a, b);
    return true;
}

/// Shortest first. Two nodes of a kind meet halfway; a junction or an end stays where it is.
bool collapse_short_links(const FloorMesh& mesh, VoronoiGraph& graph) {
    const auto length_m = [&](int a, int b) { return glm::distance(graph.point(a), graph.point(b)); };
    std::vector<std::tuple<double, int, int>> links;
    for (int a = 0; a < graph.size(); ++a) {
        for (const int b : graph.nodes[a].links) {
            if (a < b && length_m(a, b) < collapse_m) links.emplace_back(length_m(a, b), a, b);
        }
    }
    std::sort(links.begin(), links.end());
    const auto rank = [&](int node) { return graph.degree(node) == 2 ? 0 : std::min(graph.degree(node), 3); };
    View view;
    bool changed = false;
    for (auto [length, a, b] : links) {
        const bool last_link = graph.degree(a) + graph.degree(b) == 2;
        if (graph.degree(a) == 0 || graph.degree(b) == 0 || last_link) continue;
        if (length != length_m(a, b) || share_a_neighbour(graph, a, b)) continue;
        if (rank(b) > rank(a)) std::swap(a, b);
        const MapPoint halfway = (graph.point(a) + graph.point(b)) / 2.0;
        const bool alike = rank(a) == rank(b);
        if (try_collapse(mesh, graph, a, b, alike ? halfway : graph.point(a), view) ||
            try_collapse(mesh, graph, a, b, alike ? graph.point(a) : halfway, view)) {
            changed = true;
        }
    }
    return changed;
}

Skeleton skeleton_of(const FloorMesh& mesh, const VoronoiGraph& graph) {
    Skeleton skeleton;
    std::vector<int> number(graph.size());
    for (int node = 0; node < graph.size(); ++node) {
        if (graph.degree(node) == 0 && graph.size() > 1) continue;
        number[node] = static_cast<int>(skeleton.nodes.size());
        skeleton.nodes.push_back(graph.nodes[node].spot);
        for (const int other : graph.nodes[node].links) {
            if (other < node) skeleton.edges.push_back({number[other], number[node]});
        }
    }
    skeleton.edges_in_triangle.resize(mesh.triangle_count());
    for (int edge = 0; edge < static_cast<int>(skeleton.edges.size()); ++edge) {
        const auto [from, to] = skeleton.edges[edge];
        std::vector<int> crossed;
        static_cast<void>(trace(mesh, skeleton.nodes[from], skeleton.nodes[to].point, &crossed));
        for (const int triangle : crossed) skeleton.edges_in_triangle[triangle].push_back(edge);
    }
    return skeleton;
}

} // namespace

Skeleton extract_skeleton(const WalkableArea& area) {
    VoronoiGraph graph = voronoi_graph(area);
    merge_twin_nodes(graph);
    cut_corner_tails(graph);
    for (const Chain& chain : chains_of(graph)) {
        smooth_chain(area.mesh, graph, chain);
        thin_chain(area.mesh, graph, chain);
    }
    while (collapse_short_links(area.mesh, graph)) {
    }
    for (const Chain& chain : chains_of(graph)) thin_chain(area.mesh, graph, chain);
    return skeleton_of(area.mesh, graph);
}

} // namespace ts::navigation
