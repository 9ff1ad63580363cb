#include <charconv>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "core/text.hpp"
#include "scene/keys.hpp"
#include "scene/scene.hpp"
#include "scene/scene_value.hpp"

namespace ts::scene {
namespace {

constexpr std::size_t max_tile_kinds = 16;

constexpr const char* tile_kinds_schema = R"({
  "type": "array", "maxItems": 16,
  "items": {
    "type": "object", "additionalProperties": false, "required": ["name", "color", "file"],
    "properties": {
      "name": {"type": "string", "minLength": 1, "maxLength": 40},
      "color": {"type": "string", "pattern": "^#?[0-9a-fA-F]{6}$"},
      "file": {"type": "string"},
      "solid": {"type": "boolean"}
    }
  }
})";

Color read_tile_color(const SceneValue& value) {
    const std::string text = value.text();
    const std::string_view digits = std::string_view(text).substr(text.starts_with('#') ? 1 : 0);
    std::uint32_t hex = 0;
    const char* end = digits.data() + digits.size();
    if (digits.size() != 6 || std::from_chars(end - 6, end, hex, 16).ptr != end) {
        value.fail(excerpt(text) + " is not a colour", "Write it as paint programs do, such as \"#a349a4\"");
    }
    return rgb(hex);
}

std::vector<CustomTileKind> read_tile_kinds(const SceneValue& list) {
    if (list.is_null()) return {};
    std::vector<CustomTileKind> kinds;
    std::vector<std::string> taken{"", "road", "house", "park"};
    for (const SceneValue& item : list.list(max_tile_kinds)) {
        item.expect_keys({"name", "color", "file", "solid"});
        CustomTileKind kind{item.required("name").text(40), read_tile_color(item.required("color")),
                            item.required("file").path()};
        if (const auto solid = item.find("solid")) kind.solid = solid->flag();
        if (std::find(taken.begin(), taken.end(), kind.name) != taken.end()) {
            item.required("name").fail("the name " + excerpt(kind.name) + " is empty or taken",
                                       "Give each kind a name of its own, other than road, house and park");
        }
        taken.push_back(kind.name);
        kinds.push_back(std::move(kind));
    }
    return kinds;
}

StructuredField tile_kinds_field(std::vector<CustomTileKind>& kinds) {
    const auto write = [&kinds](const Path& folder) {
        formats::Json list = formats::Json::array();
        for (const CustomTileKind& kind : kinds) {
            formats::Json item;
            item["name"] = kind.name;
            item["color"] = fmt::format("#{:02x}{:02x}{:02x}", kind.color.r, kind.color.g, kind.color.b);
            item["file"] = path_text(kind.file, folder);
            item["solid"] = kind.solid;
            list.push_back(std::move(item));
        }
        return list;
    };
    return {[&kinds](const SceneValue& list) { kinds = read_tile_kinds(list); }, write, tile_kinds_schema};
}

void add_city_layer_keys(CitySettings& city, std::vector<SceneKey>& keys) {
    constexpr std::array<const char*, city_layer_count> help{
        "A bitmap with one pixel for each tile. Its legend is road, house, park. Left out, there is no town of layers.",
        "Ornament. Its legend is low, medium and high house, then high and low park. Unpainted houses are medium, and "
        "unpainted parks high.",
        "Roof lines. Its legend is 4, 5, 9 and 11 turns in the silhouette. Unpainted houses have 5.",
        "Heights. Its legend is 1, 2, 3 and 4 floors. Unpainted houses have 2.",
        "Wall colours. Its legend is the four colours themselves. Unpainted houses take a colour from their place.",
        "Flower beds in front of houses. Its legend is one colour. Unpainted houses have none."};
    for (std::size_t layer = 0; layer < help.size(); ++layer) {
        keys.push_back(
            {std::string("city.layers.") + city_layer_names[layer], &city.layers.values[layer], help[layer]});
    }
}

void add_city_override_keys(CityOverrides& all, std::vector<SceneKey>& keys) {
    keys.push_back({"city.all.floors",
                    &all.floors,
                    "Gives every house this many floors. Left out, each has what is painted.",
                    "",
                    {1, 4}});
    keys.push_back({"city.all.roof_turns",
                    &all.roof_turns,
                    "Gives every house the roof line of 4, 5, 9 or 11 turns. Left out, each has what is painted.",
                    "",
                    {4, 11}});
    keys.push_back({"city.all.decoration", choice(all.decoration, {"painted", "low", "medium", "high"}),
                    "Gives every house this level of ornament."});
    keys.push_back({"city.all.parks", choice(all.parks, {"painted", "low", "high"}),
                    "Makes every park a bare lawn (low) or a planted garden (high)."});
    keys.push_back({"city.all.flower_beds", choice(all.flower_beds, {"painted", "none", "all"}),
                    "Takes away every flower bed, or gives one to every house."});
}

} // namespace

void add_city_keys(Scene& scene, std::vector<SceneKey>& keys) {
    CitySettings& city = scene.city;
    add_city_layer_keys(city, keys);
    keys.push_back(
        {"city.tile_m",
         &city.tile_m,
         "The side of a tile. A house is one tile wide and a street two; doors and floors keep their height.",
         "m",
         {5, 20}});
    keys.push_back(
        {"city.along_route", &city.along_route,
         "Lines the treadmill route with a street of houses, side streets and parks, in place of the layers."});
    keys.push_back({"city.max_grade_pct",
                    &city.max_grade_pct,
                    "Ground steeper than this is cut and filled under a town of layers. 0 levels the site.",
                    "%",
                    {0, 35}});
    add_city_override_keys(city.all, keys);
    keys.push_back({"city.street_trees", &city.street_trees, "Plants trees on pavements and squares."});
    keys.push_back({"city.street_furniture", &city.street_furniture, "Adds lamps, benches, fountains and bunting."});
    keys.push_back({"city.chimneys", &city.chimneys,
                    "Adds chimneys at the back of roofs. Their corners are not counted as turns."});
    keys.push_back({"city.textures.walls", &city.textures.walls,
                    "Up to 32 images, each of one square metre, from which the seed picks for each house. The color "
                    "layer tints them. Left out: boards, corrugated iron and plaster."});
    keys.push_back({"city.textures.roofs", &city.textures.roofs,
                    "The same for roofs. Left out: pantiles, slates and sheet metal."});
    keys.push_back({"city.textures.steps", &city.textures.steps, "The same for steps. Left out: granite and brick."});
    keys.push_back({"city.tile_kinds", tile_kinds_field(city.tile_kinds),
                    "Further kinds of tile. Each has a name, the color that marks it in the main layer, and a glTF "
                    "file. It blocks walking unless solid is false."});
}

} // namespace ts::scene
