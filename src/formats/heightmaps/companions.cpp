// What GIS programs write beside or into a raster: world files, .prj files, and GDAL's XML.
#include <algorithm>
#include <array>

#include <fmt/format.h>
#include <pugixml.hpp>

#include "core/error.hpp"
#include "core/text.hpp"
#include "formats/heightmaps/map_facts.hpp"

namespace ts::formats {
namespace {

void keep_first(std::optional<double>& fact, std::optional<double> found) {
    if (!fact) fact = found;
}

/// Names under which programs and agencies note the unit of the values.
bool is_name_for_unit(std::string_view name) {
    std::string letters = lower_case(name.substr(name.rfind('#') + 1)); // NetCDF's variables come as "z#units"
    std::erase_if(letters, [](char letter) { return letter == '_' || letter == ' ' || letter == '-'; });
    if (letters.ends_with('s')) letters.pop_back();
    constexpr std::array names{"unit", "unittype", "zunit", "verticalunit", "elevationunit", "heightunit"};
    return std::ranges::find(names, letters) != names.end();
}

void add_gdal_items(MapFacts& facts, pugi::xml_node metadata) {
    std::optional<double> noted_unit_m;
    for (const pugi::xml_node item : metadata.children("Item")) {
        if (item.attribute("sample").as_int() != 0) continue; // of a later band
        const std::string_view role = item.attribute("role").value();
        const std::string_view name = item.attribute("name").value();
        const std::string_view value = trim(item.child_value());
        if (role == "scale") keep_first(facts.scale, parse_number(value));
        if (role == "offset") keep_first(facts.offset, parse_number(value));
        if (role == "unittype") keep_first(facts.band_unit_m, metres_in_named_unit(value));
        const bool is_of_an_axis = lower_case(name).starts_with("x#") || lower_case(name).starts_with("y#");
        if (is_name_for_unit(name) && !is_of_an_axis) keep_first(noted_unit_m, metres_in_named_unit(value));
    }
    keep_first(facts.band_unit_m, noted_unit_m);
}

std::optional<GridAxes> axes_of_geo_transform(std::string_view text) {
    const std::vector<std::string_view> words = split(text, ',');
    std::array<double, 6> numbers{};
    if (words.size() != numbers.size()) return std::nullopt;
    for (std::size_t at = 0; at < numbers.size(); ++at) {
        const std::optional<double> number = parse_number(trim(words[at]));
        if (!number) return std::nullopt;
        numbers[at] = *number;
    }
    return GridAxes{{numbers[0], numbers[3]}, {numbers[1], numbers[4]}, {numbers[2], numbers[5]}};
}

void add_aux_file(MapFacts& facts, const Companion& aux) {
    pugi::xml_document document;
    // One that is broken most likely held only statistics, and GDAL passes over it too.
    if (!document.load_string(aux.text.c_str())) return;
    const pugi::xml_node dataset = document.child("PAMDataset");
    if (!facts.axes) facts.axes = axes_of_geo_transform(dataset.child_value("GeoTransform"));
    fill_in(facts.system, parse_coordinate_system(dataset.child_value("SRS")));

    const pugi::xml_node band = dataset.find_child_by_attribute("PAMRasterBand", "band", "1");
    keep_first(facts.band_unit_m, metres_in_named_unit(band.child_value("UnitType")));
    keep_first(facts.scale, parse_number(trim(band.child_value("Scale"))));
    keep_first(facts.offset, parse_number(trim(band.child_value("Offset"))));
    keep_first(facts.no_data, parse_number(trim(band.child_value("NoDataValue"))));
}

/// Six numbers: the step to the next column, the step to the next row, and the centre of the first cell.
GridAxes axes_of_world_file(const Companion& world) {
    constexpr const char* fix = "Give it six numbers, one on each line, or remove it";
    std::vector<double> numbers;
    std::string text = world.text.substr(0, 10'000);
    std::ranges::replace(text, '\t', ' ');
    int line_number = 0;
    for (const std::string_view line : split(text, '\n')) {
        ++line_number;
        for (const std::string_view untrimmed : split(line, ' ')) {
            const std::string_view word = trim(untrimmed);
            if (word.empty() || numbers.size() == 6) continue;
            const auto number = parse_number(word, word.find(',') == std::string_view::npos ? '.' : ',');
            if (!number) {
                throw InputError(world.path.string(), fmt::format("line {}", line_number),
                                 excerpt(word) + " is not a number", fix);
            }
            numbers.push_back(*number);
        }
    }
    if (numbers.size() < 6) {
        throw InputError(world.path.string(), "", fmt::format("this world file has {} numbers", numbers.size()), fix);
    }
    GridAxes axes{{numbers[4], numbers[5]}, {numbers[0], numbers[1]}, {numbers[2], numbers[3]}};
    axes.corner -= (axes.next_col + axes.next_row) / 2.0;
    return axes;
}

std::vector<std::string> world_file_extensions(const std::string& extension) {
    if (extension == ".png") return {".pgw", ".pngw", ".wld"};
    if (extension == ".tif" || extension == ".tiff") return {".tfw", ".tifw", ".tiffw", ".wld"};
    return {};
}

} // namespace

void add_gdal_metadata(MapFacts& facts, std::string_view xml) {
    pugi::xml_document document;
    document.load_buffer(xml.data(), xml.size(), pugi::parse_default, pugi::encoding_utf8);
    add_gdal_items(facts, document.child("GDALMetadata"));
}

void add_companions(MapFacts& facts, const MapSource& source) {
    const std::string extension = extension_of(source.name());
    if (const auto aux = source.companion(extension + ".aux.xml")) add_aux_file(facts, *aux);
    for (const std::string& own : world_file_extensions(extension)) {
        for (const std::string& spelling : {own, extension + own}) {
            if (facts.axes) break;
            if (const auto world = source.companion(spelling)) facts.axes = axes_of_world_file(*world);
        }
    }
    if (const auto projection = source.companion(".prj"))
        fill_in(facts.system, parse_coordinate_system(projection->text));
}

std::vector<std::string> heightmap_companion_extensions(const Path& file) {
    const std::string extension = extension_of(file);
    std::vector<std::string> all{".json", ".prj", extension + ".aux.xml"};
    for (const std::string& own : world_file_extensions(extension)) all.insert(all.end(), {own, extension + own});
    return all;
}

} // namespace ts::formats
