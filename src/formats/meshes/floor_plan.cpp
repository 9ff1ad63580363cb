// A floor plan: {"outline": [[x, z], ...], "holes": [[[x, z], ...], ...]}.
#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "core/error.hpp"
#include "core/text.hpp"
#include "formats/meshes/floor_file.hpp"
#include "formats/meshes/floor_formats.hpp"
#include "formats/text/json.hpp"

namespace ts::formats {
namespace {

constexpr std::size_t max_plan_bytes = 8 * megabyte;
constexpr int max_plan_crossings = 5000;
constexpr int plan_version = 1;

struct PlanEdge {
    MapPoint from; ///< the western end
    MapPoint to;
    int ring; ///< 0 is the outline
};

std::string ring_name(int ring) { return ring == 0 ? "outline" : fmt::format("holes[{}]", ring - 1); }

MapPoint read_corner(const Json& value, double scale, const std::string& file, const std::string& place) {
    const bool is_pair = value.is_array() && value.size() == 2;
    const bool is_pair_of_numbers = is_pair && value[0].is_number() && value[1].is_number();
    if (!is_pair_of_numbers) {
        throw InputError(file, place, "a corner is not a pair of numbers", "Write it as [x, z], such as [4, 2.5]");
    }
    const MapPoint corner = MapPoint(value[0].get<double>(), value[1].get<double>()) * scale;
    if (!(std::abs(corner.x) <= max_floor_coordinate_m && std::abs(corner.y) <= max_floor_coordinate_m)) {
        throw InputError(file, place,
                         fmt::format("the corner is more than {} m from the origin", max_floor_coordinate_m),
                         floor_scale_fix);
    }
    return corner;
}

Ring read_ring(const Json& value, int number, double scale, const std::string& file) {
    const std::string place = ring_name(number);
    Ring ring;
    for (std::size_t i = 0; value.is_array() && i < value.size(); ++i) {
        const MapPoint corner = read_corner(value[i], scale, file, fmt::format("{}[{}]", place, i));
        if (ring.empty() || ring.back() != corner) ring.push_back(corner);
    }
    if (ring.size() > 1 && ring.front() == ring.back()) ring.pop_back();
    if (ring.size() < 3) {
        throw InputError(file, place, "a ring needs at least three corners", "List them as [[0, 0], [4, 0], [4, 3]]");
    }
    return ring;
}

bool straddles(const PlanEdge& edge, const PlanEdge& line) {
    constexpr double touching_m2 = 1e-9;
    const double first = cross(line.to - line.from, edge.from - line.from);
    const double second = cross(line.to - line.from, edge.to - line.from);
    return std::min(first, second) < -touching_m2 && std::max(first, second) > touching_m2;
}

/// Rings may cross one another, within a limit that keeps the work of joining them small.
void check_crossings(const std::vector<Ring>& rings, double scale, const std::string& file) {
    std::vector<PlanEdge> edges;
    for (std::size_t ring = 0; ring < rings.size(); ++ring) {
        MapPoint before = rings[ring].back();
        for (const MapPoint corner : rings[ring]) {
            const bool eastward = before.x < corner.x;
            edges.push_back({eastward ? before : corner, eastward ? corner : before, static_cast<int>(ring)});
            before = corner;
        }
    }
    std::stable_sort(edges.begin(), edges.end(), [](const auto& a, const auto& b) { return a.from.x < b.from.x; });
    int crossings = 0;
    for (auto a = edges.begin(); a != edges.end(); ++a) {
        for (auto b = a + 1; b != edges.end() && b->from.x < a->to.x; ++b) {
            if (!straddles(*b, *a) || !straddles(*a, *b)) continue;
            if (a->ring == b->ring) {
                const MapPoint along = a->to - a->from, other = b->to - b->from;
                const MapPoint at = (a->from + along * cross(b->from - a->from, other) / cross(along, other)) / scale;
                throw InputError(file, ring_name(a->ring), fmt::format("it crosses itself at [{:g}, {:g}]", at.x, at.y),
                                 "List the corners in the order in which one would walk around them");
            }
            if (++crossings > max_plan_crossings) {
                throw InputError(file, "holes", fmt::format("walls cross more than {} times", max_plan_crossings),
                                 "Join the holes that overlap");
            }
        }
    }
}

/// Other keys are the author's own, unless they look like a slip for one of ours.
void check_plan_keys(const Json& plan, const std::string& file) {
    if (!plan.is_object() || !plan.contains("outline")) {
        throw InputError(file, "", "a floor plan is an object with an \"outline\"",
                         R"(Write {"outline": [[0, 0], [8, 0], [8, 5]], "holes": []})");
    }
    if (plan.contains("version") && plan["version"] != plan_version) {
        throw InputError(file, "version", "this program reads floor plans of version 1",
                         "Write 1, without quotes, or update the program");
    }
    for (const auto& item : plan.items()) {
        const std::string key = lower_case(item.key());
        const bool means_holes = key.starts_with("hol") || key == "obstacles";
        if (means_holes && item.key() != "holes") {
            throw InputError(file, excerpt(item.key()), "this key is not known", "Call it \"holes\"");
        }
    }
}

} // namespace

bool is_floor_file(const Path& file) {
    const std::string extension = extension_of(file);
    if (extension != ".json" && extension != ".jsonc") return extension == ".obj";
    const Json json = read_json(file, max_plan_bytes);
    if (!json.is_object()) return false;
    const bool is_scene = json.contains("mode");
    const bool has_rings = json.contains("outline") || json.contains("holes");
    return has_rings && !is_scene;
}

FloorPlan read_floor_plan(const Path& file, double scale) {
    const std::string name = file.string();
    const Json plan = read_json(file, max_plan_bytes);
    check_plan_keys(plan, name);

    std::vector<Ring> rings;
    std::size_t corners = 0;
    const auto add = [&](const Json& ring) {
        corners += ring.size();
        if (corners > max_plan_corners) {
            throw InputError(name, "", fmt::format("the plan has more than {} corners", max_plan_corners),
                             "Simplify it");
        }
        rings.push_back(read_ring(ring, static_cast<int>(rings.size()), scale, name));
    };
    add(plan["outline"]);
    if (const auto holes = plan.find("holes"); holes != plan.end() && !holes->is_null()) {
        if (!holes->is_array()) throw InputError(name, "holes", "this is not a list of rings", "Write [] for none");
        for (const Json& hole : *holes) add(hole);
    }
    check_crossings(rings, scale, name);

    for (std::size_t i = 0; i < rings.size(); ++i) {
        const double area_m2 = signed_area(rings[i]);
        if (std::abs(area_m2) < 1e-6) {
            throw InputError(name, ring_name(static_cast<int>(i)), "it encloses no area",
                             "Give it some width; a thin wall is a narrow rectangle");
        }
        if ((area_m2 > 0) != (i == 0)) std::reverse(rings[i].begin(), rings[i].end());
    }
    return {rings.front(), {rings.begin() + 1, rings.end()}};
}

} // namespace ts::formats
