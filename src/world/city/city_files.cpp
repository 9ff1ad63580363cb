// A town as city.json, and on a map.
#include <fmt/format.h>

#include "draw/drawing.hpp"
#include "world/city/city.hpp"
#include "world/city/tile_props.hpp"

namespace ts::world {
namespace {

constexpr int city_json_version = 1;

std::string quoted_name(std::string_view name) {
    std::string text = "\"";
    for (const char letter : name) {
        const bool plain = static_cast<unsigned char>(letter) >= ' ' && letter != '"' && letter != '\\';
        text += plain ? std::string(1, letter) : fmt::format("\\u{:04x}", static_cast<int>(letter));
    }
    return text + '"';
}

/// On a curving street, the nearest point of the compass.
const char* compass_name(const CityTile& tile, TileSide side) {
    constexpr std::array names{"north", "east", "south", "west"};
    return names[turned(side, static_cast<int>(std::lround(-tile.yaw_rad / (pi / 2))))];
}

std::string compass_list(const CityTile& tile, TileSides sides) {
    std::string names;
    for (const TileSide side : tile_sides) {
        if (sides[side]) names += fmt::format("{}\"{}\"", names.empty() ? "" : ", ", compass_name(tile, side));
    }
    return "[" + names + "]";
}

std::string members_of_kind(const City& city, const CityTile& tile) {
    constexpr std::array levels{"low", "medium", "high"};
    constexpr std::array shapes{"straight", "inner",    "outer",    "lane",  "dead_end",
                                "court",    "junction", "crossing", "square"};
    const char* decoration = levels[static_cast<std::size_t>(tile.decoration)];
    if (tile.kind == TileKind::road) {
        return fmt::format(R"("kind": "road", "road": "{}", "kerbs": {})", shapes[static_cast<std::size_t>(tile.road)],
                           compass_list(tile, tile.kerbs));
    }
    if (tile.kind == TileKind::park) {
        return fmt::format(R"("kind": "park", "decoration": "{}", "fences": {}, "openings": {})", decoration,
                           compass_list(tile, tile.fences), compass_list(tile, tile.gates));
    }
    if (tile.kind == TileKind::custom) {
        return fmt::format(R"("kind": {}, "facing": "{}")",
                           quoted_name(city.settings.tile_kinds[tile.custom_kind].name),
                           compass_name(tile, tile.facing));
    }
    const Color color = wall_color(tile);
    return fmt::format(R"("kind": "house", "facing": "{}", "floors": {}, "roof_turns": {}, "decoration": "{}", )"
                       R"("flower_bed": {}, "color": "#{:02x}{:02x}{:02x}")",
                       compass_name(tile, tile.facing), tile.floors, tile.roof_turns, decoration, tile.flower_bed,
                       color.r, color.g, color.b);
}

} // namespace

std::string city_json_text(const City& city) {
    // One tile to a line, so that two towns can be compared with diff.
    std::string text =
        fmt::format("{{\n  \"version\": {},\n  \"tile_m\": {},\n  \"tiles\": [", city_json_version, city.tile_m());
    for (const CityTile& tile : city.tiles) {
        text += fmt::format("{}\n    {{\"col\": {}, \"row\": {}, {}, \"x_m\": {:.2f}, \"z_m\": {:.2f}}}",
                            &tile == city.tiles.data() ? "" : ",", tile.col, tile.row, members_of_kind(city, tile),
                            tile.centre_m.x, tile.centre_m.y);
    }
    return text + "\n  ]\n}\n";
}

void draw_city(Image& map, const City& city, Vec2 origin_m, float pixels_per_m) {
    constexpr Color street = rgb(0x9a958f), paving = rgb(0xd9d0bf), lawn = rgb(0x8dbb6a), tree = rgb(0x4c8648);
    const float tile_m = city.tile_m();
    const auto fill = [&](const MapFrame& frame, Vec2 half_m, Color color) {
        auto corners = rectangle_corners(frame, half_m);
        for (Vec2& corner : corners) corner = (corner - origin_m) * pixels_per_m;
        draw::fill_polygon(map, corners, color);
    };
    for (const CityTile& tile : city.tiles) {
        const bool carriageway = tile.kind == TileKind::road && tile.road != RoadShape::square;
        fill({tile.centre_m, tile.yaw_rad}, Vec2(tile_m / 2),
             carriageway                   ? street
             : tile.kind == TileKind::park ? lawn
                                           : paving);
        const float half_pavement_m = pavement_width_m(tile_m) / 2;
        const float offset_m = tile_m / 2 - half_pavement_m;
        for (const TileSide side : tile_sides) {
            const MapFrame frame = frame_toward(tile, side);
            if (tile.kerbs[side]) fill(frame.moved(0, offset_m), {tile_m / 2, half_pavement_m}, paving);
            if (tile.corners[side]) fill(frame.moved(-offset_m, offset_m), Vec2(half_pavement_m), paving);
            if (tile.paths[side]) fill(frame.moved(0, tile_m / 4), {park_path_m / 2, tile_m / 4}, paving);
        }
        if (tile.kind == TileKind::house || tile.kind == TileKind::custom) {
            const Color color =
                tile.kind == TileKind::house ? wall_color(tile) : city.settings.tile_kinds[tile.custom_kind].color;
            fill(house_frame(tile), house_size_m(tile_m) / 2.0f, shaded(color, 0.8f));
        }
        for (const CityProp& prop : props_of(tile, city.settings)) {
            if (prop.kind != CityPropKind::park_tree) continue;
            draw::draw_disc(map, (prop.frame.origin_m - origin_m) * pixels_per_m, 1.3f * pixels_per_m, tree);
        }
    }
}

} // namespace ts::world
