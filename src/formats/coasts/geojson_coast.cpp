#include "formats/coasts/geojson_coast.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numbers>
#include <utility>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "core/error.hpp"
#include "core/text.hpp"
#include "formats/text/encoding.hpp"
#include "formats/text/json.hpp"

namespace ts::formats {
namespace {

constexpr const char* export_polygons = "Export the land as GeoJSON polygons, with QGIS or geojson.io";

/// Collects the coordinates as they are in the file.
struct GeoJsonShapes {
    const std::string& file;
    std::vector<std::vector<Ring>> polygons = {};
    std::vector<Ring> lines = {};

    [[noreturn]] void fail(const std::string& place, const std::string& cause) const {
        throw InputError(file, place, cause, export_polygons);
    }

    [[nodiscard]] const Json& list(const Json& value, const std::string& place) const {
        if (!value.is_array()) fail(place, "a list should stand here");
        return value; // NOLINT(bugprone-return-const-ref-from-parameter): always a part of the document
    }

    /// Calls `visit` with each item of the list and its place.
    template <typename Visit>
    void each(const Json& value, const std::string& place, Visit visit) const {
        std::size_t index = 0;
        for (const Json& item : list(value, place)) visit(item, fmt::format("{}[{}]", place, index++));
    }

    [[nodiscard]] Ring line(const Json& positions, const std::string& place) const {
        const auto is_coordinate = [](const Json& part) {
            return part.is_number() && std::abs(part.get<double>()) < 1e9;
        };
        Ring points;
        for (const Json& position : list(positions, place)) {
            if (!position.is_array() || position.size() < 2 || !is_coordinate(position[0]) ||
                !is_coordinate(position[1]))
                fail(fmt::format("{}[{}]", place, points.size()), "a position is a list of longitude and latitude");
            points.emplace_back(position[0].get<double>(), position[1].get<double>());
        }
        return points;
    }

    void add_polygon(const Json& rings, const std::string& place) {
        std::vector<Ring> polygon;
        each(rings, place, [&](const Json& positions, const std::string& at) {
            Ring ring = line(positions, at);
            if (ring.size() > 1 && ring.front() == ring.back()) ring.pop_back();
            if (ring.size() >= 3) polygon.push_back(std::move(ring));
        });
        if (!polygon.empty()) polygons.push_back(std::move(polygon));
    }

    void add(const Json& object, const std::string& place) {
        if (object.is_null()) return; // a feature may have no geometry
        const auto place_of = [&](const char* key) { return place.empty() ? key : place + "." + key; };
        const auto member = [&](const char* key) -> const Json& {
            if (!object.contains(key)) fail(place, fmt::format("it has no \"{}\", as GeoJSON must", key));
            return object.at(key);
        };
        const auto add_object = [&](const Json& item, const std::string& at) { add(item, at); };
        const auto add_rings = [&](const Json& item, const std::string& at) { add_polygon(item, at); };
        const auto add_line = [&](const Json& item, const std::string& at) { lines.push_back(line(item, at)); };

        const std::string type = member("type").is_string() ? lower_case(member("type").get<std::string>()) : "";
        if (type == "featurecollection") {
            each(member("features"), place_of("features"), add_object);
        } else if (type == "geometrycollection") {
            each(member("geometries"), place_of("geometries"), add_object);
        } else if (type == "feature") {
            add(member("geometry"), place_of("geometry"));
        } else if (type == "polygon") {
            add_rings(member("coordinates"), place_of("coordinates"));
        } else if (type == "multipolygon") {
            each(member("coordinates"), place_of("coordinates"), add_rings);
        } else if (type == "linestring") {
            add_line(member("coordinates"), place_of("coordinates"));
        } else if (type == "multilinestring") {
            each(member("coordinates"), place_of("coordinates"), add_line);
        } else if (type == "topology") {
            fail(place, "it is a TopoJSON file, which is not read");
        } else if (type != "point" && type != "multipoint") {
            fail(place_of("type"), excerpt(type) + " is no type of GeoJSON");
        }
    }
};

/// OpenStreetMap gives a coastline in pieces, in any order. Those that close no ring are counted in `left_open`.
std::vector<Ring> join_into_rings(std::vector<Ring> lines, std::size_t& left_open) {
    std::erase_if(lines, [](const Ring& line) { return line.size() < 2; });
    const auto key = [](MapPoint point) { return std::pair(point.x, point.y); };
    std::multimap<std::pair<double, double>, std::size_t> ends;
    for (std::size_t index = 0; index < lines.size(); ++index) {
        if (lines[index].front() == lines[index].back()) continue;
        for (const MapPoint end : {lines[index].front(), lines[index].back()}) ends.emplace(key(end), index);
    }
    std::vector<Ring> rings;
    for (Ring& first : lines) {
        Ring chain = std::exchange(first, {}); // a piece that is used is left empty
        if (chain.empty()) continue;
        while (chain.front() != chain.back()) {
            const auto found = ends.find(key(chain.back()));
            if (found == ends.end()) break;
            Ring piece = std::exchange(lines[found->second], {});
            ends.erase(found);
            if (piece.empty()) continue;
            if (piece.front() != chain.back()) std::ranges::reverse(piece);
            chain.insert(chain.end(), piece.begin() + 1, piece.end());
        }
        const bool is_ring = chain.front() == chain.back() && chain.size() > 3;
        left_open += is_ring ? 0 : 1;
        chain.pop_back();
        if (is_ring) rings.push_back(std::move(chain));
    }
    return rings;
}

template <typename Visit>
void each_coast_point(CoastShapes& coast, Visit visit) {
    for (std::vector<Ring>& polygon : coast.polygons) {
        for (Ring& ring : polygon) std::ranges::for_each(ring, visit);
    }
}

/// Degrees become lengths that are true at the middle latitude. Older files may be in a projection already.
void flatten_coast(CoastShapes& coast) {
    Bounds stored;
    Bounds from_greenwich; // with longitudes from 0 to 360
    const auto eastward = [](MapPoint point) { return MapPoint(point.x < 0 ? point.x + 360 : point.x, point.y); };
    each_coast_point(coast, [&](MapPoint point) {
        stored.include(point);
        from_greenwich.include(eastward(point));
    });
    const MapPoint farthest = glm::max(glm::abs(stored.low), glm::abs(stored.high));
    const bool in_degrees = farthest.x < 360.001 && farthest.y < 90.001;
    if (!in_degrees) {
        coast.notes.emplace_back("The coast's positions are no longitudes and latitudes, so they are taken for "
                                 "distances east and north.");
    }
    const bool spans_date_line = in_degrees && stored.size().x > 270 && from_greenwich.size().x < 90;
    const double narrowing = in_degrees ? std::cos(stored.centre().y * std::numbers::pi / 180) : 1;
    each_coast_point(
        coast, [&](MapPoint& point) { point = (spans_date_line ? eastward(point) : point) * MapPoint(narrowing, -1); });
}

} // namespace

CoastShapes parse_geojson_coast(std::string_view text, const std::string& file) {
    GeoJsonShapes shapes{file};
    shapes.add(parse_json(text, file), "");
    CoastShapes coast{std::move(shapes.polygons)};
    std::size_t left_open = 0;
    if (coast.polygons.empty()) {
        std::vector<Ring> rings = join_into_rings(std::move(shapes.lines), left_open);
        if (!rings.empty()) coast.polygons.push_back(std::move(rings));
    }
    if (coast.polygons.empty()) {
        shapes.fail("", left_open > 0 ? "its lines do not close into a ring, so they enclose no land"
                                      : "it holds no polygon");
    }
    if (left_open > 0)
        coast.notes.push_back(fmt::format("{} of the coast's lines close no ring, and are left out.", left_open));
    flatten_coast(coast);
    return coast;
}

CoastShapes read_geojson_coast(const Path& file) {
    return parse_geojson_coast(read_text(file, max_geojson_bytes, LegacyText::western), file.string());
}

bool is_geojson_coast(const Path& file) {
    const std::string extension = extension_of(file);
    if (extension != ".geojson" && extension != ".json") return false;
    try {
        // Words, so that a file with a mistake in it still reaches the reader that can explain it.
        const std::string text = read_text(file, max_geojson_bytes, LegacyText::western);
        const auto says = [&](const char* word) { return text.find(word) != std::string::npos; };
        const bool has_areas = says("\"Polygon\"") || says("\"MultiPolygon\"");
        return says("\"coordinates\"") && has_areas && !says("LineString\"");
    } catch (const InputError&) {
        return false;
    }
}

} // namespace ts::formats
