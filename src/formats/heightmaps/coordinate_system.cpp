// WKT is OGC 01-009 and 18-010.
#include "formats/heightmaps/coordinate_system.hpp"

#include <algorithm>
#include <cctype>
#include <cmath>
#include <numbers>
#include <span>
#include <string>
#include <vector>

#include "core/text.hpp"
#include "formats/heightmaps/epsg_tables.hpp"

namespace ts::formats {
namespace {

/// A system has a few kilobytes at most.
constexpr std::size_t max_system_letters = 100'000;

using Words = std::initializer_list<std::string_view>;

bool is_one_of(std::string_view word, Words words) { return std::ranges::find(words, word) != words.end(); }

/// Runs of letters and digits, in lower case.
std::vector<std::string> words_of(std::string_view text) {
    std::vector<std::string> words(1);
    for (const char letter : lower_case(text.substr(0, max_system_letters))) {
        const bool in_word = std::isalnum(static_cast<unsigned char>(letter)) != 0 || (letter & 0x80) != 0;
        if (in_word) words.back() += letter;
        if (!in_word && !words.back().empty()) words.emplace_back();
    }
    if (words.back().empty()) words.pop_back();
    return words;
}

std::optional<double> unit_of_system(std::span<const epsg::Systems> table, int code) {
    const auto run = std::ranges::lower_bound(table, code, {}, [](const epsg::Systems& run) { return int{run.last}; });
    return run != table.end() && run->first <= code ? metres_in_epsg_unit(run->unit) : std::nullopt;
}

/// KEYWORD["name", number, ...]. The nodes that it holds come after it in the list.
struct WktNode {
    std::string keyword;
    std::string name;
    std::optional<double> number;
    int parent = -1;
    int end = 0; ///< just past the last node that it holds
};

std::vector<WktNode> wkt_nodes(std::string_view any_case) {
    const std::string text = lower_case(any_case.substr(0, max_system_letters));
    std::vector<WktNode> nodes;
    int open = -1;
    const auto close = [&] {
        nodes[open].end = static_cast<int>(nodes.size());
        open = nodes[open].parent;
    };
    std::size_t at = 0;
    for (std::size_t mark = 0; (mark = text.find_first_of("\"[(,])", at)) != std::string::npos; at = mark + 1) {
        const std::string_view word = trim(std::string_view(text).substr(at, mark - at));
        if (text[mark] == '[' || text[mark] == '(') {
            nodes.push_back({.keyword = std::string(word), .parent = open});
            open = static_cast<int>(nodes.size()) - 1;
        } else if (text[mark] == '"') {
            const std::size_t first = mark + 1;
            mark = std::min(text.find('"', first), text.size());
            if (open >= 0 && nodes[open].name.empty()) nodes[open].name = text.substr(first, mark - first);
        } else if (open >= 0) {
            if (!nodes[open].number) nodes[open].number = parse_number(word);
            if (text[mark] != ',') close();
        }
    }
    while (open >= 0) close();
    return nodes;
}

std::optional<int> first_wkt_node(const std::vector<WktNode>& nodes, Words keywords) {
    const auto found =
        std::ranges::find_if(nodes, [&](const WktNode& node) { return is_one_of(node.keyword, keywords); });
    return found == nodes.end() ? std::nullopt : std::optional(static_cast<int>(found - nodes.begin()));
}

/// In metres or radians. A system holds its unit itself, or in each of its axes.
std::optional<double> wkt_unit(const std::vector<WktNode>& nodes, int system, Words keywords) {
    for (int at = system + 1; at < nodes[system].end; ++at) {
        const WktNode& node = nodes[at];
        const WktNode& holder = nodes[node.parent];
        const bool is_own = node.parent == system || (holder.keyword == "axis" && holder.parent == system);
        if (is_own && is_one_of(node.keyword, keywords) && node.number > 1e-9 && node.number < 1e4) return node.number;
    }
    return std::nullopt;
}

/// The Mercator maps of the whole world, which are true to scale only at the equator.
bool names_world_mercator(std::string_view name) {
    const std::vector<std::string> words = words_of(name);
    const auto qualifies = [](const std::string& word) {
        return is_one_of(word, {"web", "pseudo", "world", "auxiliary", "google", "visualisation"});
    };
    return std::ranges::count(words, "mercator") > 0 && std::ranges::any_of(words, qualifies);
}

CoordinateSystem system_of_wkt(const std::vector<WktNode>& nodes) {
    CoordinateSystem system;
    const Words lengths{"unit", "lengthunit"};
    if (const auto flat = first_wkt_node(nodes, {"projcs", "projcrs", "projectedcrs", "local_cs", "engcrs"})) {
        const std::optional<int> method = first_wkt_node(nodes, {"projection", "method"});
        const bool stretches =
            names_world_mercator(nodes[*flat].name) || (method && names_world_mercator(nodes[*method].name));
        system.kind = stretches ? MapKind::mercator : MapKind::projected;
        system.map_unit_m = wkt_unit(nodes, *flat, lengths);
    } else if (const auto round = first_wkt_node(nodes, {"geogcs", "geogcrs", "geographiccrs", "geodcrs"})) {
        system.kind = MapKind::geographic;
        const double unit_deg = wkt_unit(nodes, *round, {"unit", "angleunit"}).value_or(0) * 180 / std::numbers::pi;
        if (unit_deg > 0 && std::abs(unit_deg - 1) > 1e-3) system.angle_unit_deg = unit_deg;
    }
    if (const auto vertical = first_wkt_node(nodes, {"vert_cs", "vertcs", "vertcrs", "verticalcrs"})) {
        system.height_unit_m = wkt_unit(nodes, *vertical, lengths);
    }
    return system;
}

/// ArcInfo's "Projection UTM ... Zunits NO Units METERS", PROJ's "+proj=utm +units=us-ft", or EPSG codes.
CoordinateSystem system_of_keys(const std::vector<std::string>& words) {
    CoordinateSystem system;
    for (std::size_t at = 1; at < words.size(); ++at) {
        const std::string& key = words[at - 1];
        const std::string value = words[at] == "us" && at + 1 < words.size() ? "us " + words[at + 1] : words[at];
        if (key == "projection" || key == "proj") {
            const bool is_round = is_one_of(value, {"geographic", "longlat", "latlong"});
            system.kind = is_round ? MapKind::geographic : MapKind::projected;
        }
        if (key == "units") system.map_unit_m = metres_in_named_unit(value);
        if (key == "units" && value == "ds") system.angle_unit_deg = 1.0 / 3600;
        if (key == "zunits" || key == "vunits") system.height_unit_m = metres_in_named_unit(value);
        const std::optional<double> code = words.front() == "epsg" ? parse_number(value) : std::nullopt;
        if (code > 0 && code < 1e6) fill_in(system, epsg_system(static_cast<int>(*code)));
    }
    return system;
}

} // namespace

void fill_in(CoordinateSystem& system, const CoordinateSystem& other) {
    if (system.kind == MapKind::unknown) {
        system.kind = other.kind;
        system.angle_unit_deg = other.angle_unit_deg;
    }
    if (system.kind == MapKind::projected && other.kind == MapKind::mercator) system.kind = MapKind::mercator;
    if (!system.map_unit_m) system.map_unit_m = other.map_unit_m;
    if (!system.height_unit_m) system.height_unit_m = other.height_unit_m;
}

std::optional<double> metres_in_epsg_unit(int unit_code) {
    for (const epsg::LengthUnit& unit : epsg::length_units) {
        if (unit.code == unit_code) return unit.metres;
    }
    return std::nullopt;
}

CoordinateSystem epsg_system(int code) {
    constexpr int wgs_84_with_heights = 4979;
    if (code == wgs_84_with_heights) return {.kind = MapKind::geographic, .height_unit_m = 1};
    const bool is_world_mercator = code == 3857 || code == 3785 || code == 3395;
    if (const std::optional<double> unit_m = unit_of_system(epsg::projected_systems, code)) {
        return {is_world_mercator ? MapKind::mercator : MapKind::projected, unit_m};
    }
    return {.height_unit_m = unit_of_system(epsg::vertical_systems, code)};
}

std::optional<double> metres_in_named_unit(std::string_view words) {
    const std::vector<std::string> all = words_of(words);
    const auto says = [&](Words names) {
        return std::ranges::any_of(all, [&](const std::string& word) { return is_one_of(word, names); });
    };
    if (says({"ftus", "usft", "usfeet", "usfoot", "footus", "sft", "ussurveyfoot", "ussurveyfeet"}))
        return survey_foot_m;
    if (says({"ft", "foot", "feet", "ift", "intlfeet"})) return says({"us", "survey"}) ? survey_foot_m : foot_m;
    if (says({"m", "metre", "metres", "meter", "meters", "mètres", "metros", "masl"})) return 1;
    if (says({"dm", "decimetre", "decimetres", "decimeter", "decimeters"})) return 0.1;
    if (says({"cm", "centimetre", "centimetres", "centimeter", "centimeters"})) return 0.01;
    if (says({"mm", "millimetre", "millimetres", "millimeter", "millimeters"})) return 0.001;
    if (says({"km", "kilometre", "kilometres", "kilometer", "kilometers"})) return 1000;
    if (says({"fathom", "fathoms"})) return 6 * foot_m;
    return std::nullopt;
}

bool is_foot(double unit_m) { return std::abs(unit_m - foot_m) < 1e-4; }

CoordinateSystem parse_coordinate_system(std::string_view text) {
    return text.find('[') != std::string_view::npos ? system_of_wkt(wkt_nodes(text)) : system_of_keys(words_of(text));
}

} // namespace ts::formats
