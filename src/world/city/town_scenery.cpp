#include "world/city/town_scenery.hpp"

#include "formats/meshes/gltf_reader.hpp"
#include "world/city/models/gltf_tile.hpp"
#include "world/city/tile_props.hpp"
#include "world/city/town_kit.hpp"
#include "world/nature/plant_models.hpp"

namespace ts::world {
namespace {

/// A town of up to this many tiles fits a frame's budget even when all of it is in view.
constexpr std::size_t small_town_tiles = 900;
constexpr std::size_t stations_in_ribbon = 80;

TownRanges ranges_for(const City& city) {
    TownRanges ranges;
    // Smaller tiles put more houses within any distance.
    const float scale = std::min(1.0f, city.tile_m() / 7);
    for (float* range_m : {&ranges.near_m, &ranges.middle_m, &ranges.detail_m, &ranges.reach_m}) *range_m *= scale;
    if (!city.street.empty() || city.tiles.size() <= small_town_tiles) {
        ranges.detail_m *= 1.7f;
        ranges.reach_m *= city.street.empty() ? 8 : 3;
    }
    return ranges;
}

void add_house_models(Scenery& scenery, TownKit& kit) {
    const TownStyle& style = kit.style;
    for (std::size_t level = 0; level < kit.storey.size(); ++level) {
        kit.storey[level] = add_model(scenery, facade_model(style, static_cast<Decoration>(level), false));
        kit.entrance[level] = add_model(scenery, facade_model(style, static_cast<Decoration>(level), true));
    }
    for (std::size_t shape = 0; shape < kit.roofs.size(); ++shape) {
        RoofModels roof = roof_models(style, roof_turn_counts[shape]);
        kit.roofs[shape] = {add_model(scenery, std::move(roof.body)), add_model(scenery, std::move(roof.covering)),
                            add_model(scenery, std::move(roof.trim))};
    }
    kit.party_wall = add_model(scenery, party_wall_model(style));
    kit.door = add_model(scenery, door_model(style));
    kit.foundation = add_model(scenery, foundation_model(style));
    kit.steps = add_model(scenery, steps_model(style));
    kit.stoop = add_model(scenery, stoop_model(style));
    kit.chimney = add_model(scenery, chimney_model(style));
}

void add_street_models(Scenery& scenery, TownKit& kit) {
    const TownStyle& style = kit.style;
    for (std::size_t piece = 0; piece < kit.pavement.size(); ++piece) {
        kit.pavement[piece] = add_model(scenery, pavement_model(style, static_cast<PavementPiece>(piece)));
    }
    kit.slab = add_model(scenery, slab_model(style));
    kit.marking = add_model(scenery, marking_model(style));
    kit.park_path = add_model(scenery, park_path_model(style));
    kit.park_circle = add_model(scenery, park_circle_model(style));
    kit.lamp = add_model(scenery, lamp_model(style));
    kit.seat = add_model(scenery, seat_model(style));
    kit.fence = add_model(scenery, fence_model(style));
    kit.fence_post = add_model(scenery, fence_post_model(style));
    kit.fountain = add_model(scenery, fountain_model(style));
    kit.bunting = add_model(scenery, bunting_model(style));
    kit.soil_bed = add_model(scenery, soil_bed_model(style));
    kit.flowers = add_model(scenery, garden_flowers_model(style));
}

/// A wild plant with the town's ranges, since parks are planted more densely than woods and must end where houses do.
ModelId add_town_plant(Scenery& scenery, Plant kind, std::string name, std::initializer_list<float> ranges_m) {
    const ModelId wild = plant_model(scenery, kind);
    Model model = scenery.models[wild];
    model.name = std::move(name);
    for (std::size_t lod = 0; lod < std::min(model.lods.size(), ranges_m.size()); ++lod)
        model.lods[lod].until_m = ranges_m.begin()[lod];
    return add_model(scenery, std::move(model));
}

void add_plant_models(Scenery& scenery, TownKit& kit) {
    const TownRanges& ranges = kit.style.ranges;
    const auto tree_ranges_m = {1.2f * ranges.near_m, 0.45f * ranges.detail_m, ranges.reach_m};
    kit.maple = add_town_plant(scenery, Plant::maple, "town tree maple", tree_ranges_m);
    kit.oak = add_town_plant(scenery, Plant::oak, "town tree oak", tree_ranges_m);
    kit.bush = add_town_plant(scenery, Plant::rose, "town bush", {0.7f * ranges.near_m, ranges.middle_m});
}

void add_custom_models(Scenery& scenery, TownKit& kit, const City& city, Report& report) {
    for (int kind = 0; kind < std::ssize(city.settings.tile_kinds); ++kind) {
        const auto uses = std::count_if(city.tiles.begin(), city.tiles.end(), [kind](const CityTile& tile) {
            return tile.kind == TileKind::custom && tile.custom_kind == kind;
        });
        kit.custom.push_back(add_model(scenery, gltf_tile_model(city.settings.tile_kinds[kind], static_cast<int>(uses),
                                                                kit.style, scenery, report)));
    }
}

void lay_slab(TownPlacer& placer, const CityTile& tile, TownGround ground, float level_m = pavement_level_m) {
    placer.draped(placer.kit.slab, {tile.centre_m, tile.yaw_rad}, level_m - pavement_level_m).texture_offset =
        static_cast<std::uint8_t>(ground);
}

void lay_pavements(TownPlacer& placer, const City& city, const CityTile& road) {
    const auto lay = [&](PavementPiece piece, const MapFrame& frame) {
        placer.draped(placer.kit.pavement[static_cast<std::size_t>(piece)], frame);
    };
    for (const TileSide side : tile_sides) {
        const MapFrame frame = frame_toward(road, side);
        if (road.corners[side]) lay(PavementPiece::outer, frame);
        if (!road.kerbs[side]) continue;
        lay(road.kerbs[turned(side, 1)] ? PavementPiece::inner : PavementPiece::side, frame);
        if (!road.kerbs[turned(side, 3)]) lay(PavementPiece::side, frame.moved(city.tile_m() / 2, 0));
    }
}

void paint_markings(TownPlacer& placer, const CityTile& road, float tile_m) {
    if (road.centre_line.none()) return;
    const TileSide inward = first_side(road.centre_line);
    const MapFrame middle = frame_toward(road, inward).moved(0, tile_m / 2);
    const auto stripe = [&](float x_m, float z_m, float length_m, float width_m) {
        placer.draped(placer.kit.marking, middle.moved(x_m, z_m)).scale = {length_m, 1, width_m};
    };
    if (road.zebra.none()) {
        // Each half of the street paints one of the tile's two dashes.
        return stripe(tile_m / 4, 0, tile_m / 5, 0.12f);
    }
    constexpr float zebra_length_m = 2.4f;
    const float x_m = (road.zebra[turned(inward, 1)] ? -1.0f : 1.0f) * (tile_m - zebra_length_m) / 2;
    const int stripes = static_cast<int>(tile_m / 2 + kerb_offset_m(tile_m) + 0.1f);
    for (int index = 0; index < stripes; ++index) stripe(x_m, -0.5f - static_cast<float>(index), zebra_length_m, 0.5f);
}

void lay_road(TownPlacer& placer, const City& city, const CityTile& road) {
    // Under the ribbon, to take over from it in the distance.
    if (road.on_route) return lay_slab(placer, road, TownGround::setts, -0.06f);
    if (road.road == RoadShape::square) return lay_slab(placer, road, TownGround::flagstones);
    lay_slab(placer, road, TownGround::setts, carriageway_level_m);
    lay_pavements(placer, city, road);
    paint_markings(placer, road, city.tile_m());
}

void lay_park(TownPlacer& placer, const CityTile& park) {
    lay_slab(placer, park, TownGround::lawn);
    for (const TileSide side : tile_sides) {
        if (park.paths[side]) placer.draped(placer.kit.park_path, frame_toward(park, side));
    }
    if (park.paths.any() && !are_opposite(park.paths)) placer.draped(placer.kit.park_circle, {park.centre_m, 0});
}

/// Upright on the highest ground of its tile, with a foundation where the ground falls away.
void place_custom(TownPlacer& placer, const CityTile& tile, float tile_m) {
    const MapFrame frame = frame_toward(tile, tile.facing);
    float high_m = placer.paving_m(tile.centre_m);
    float low_m = high_m;
    for (const Vec2 corner : rectangle_corners(frame, Vec2(tile_m / 2))) {
        high_m = std::max(high_m, placer.paving_m(corner));
        low_m = std::min(low_m, placer.paving_m(corner));
    }
    if (high_m - low_m > 0.02f) {
        const Vec2 stretch = (tile_m - 0.1f) / (house_size_m(tile_m) + 0.1f);
        placer.at_level(placer.kit.foundation, frame, high_m).scale = {stretch.x, 1, stretch.y};
    }
    placer.at_level(placer.kit.custom[tile.custom_kind], frame, high_m);
}

void place_plant(TownPlacer& placer, ModelId model, const CityProp& prop, Vec3 scale, Random& random) {
    Instance& plant = placer.upright(model, prop.frame);
    plant.scale = scale * prop.size;
    plant.tint = mix(rgb(0xffffff), rgb(0xdcecc8), random.uniform());
}

void place_prop(TownPlacer& placer, const CityTile& tile, const CityProp& prop) {
    const TownKit& kit = placer.kit;
    Random random{prop.seed};
    switch (prop.kind) {
    case CityPropKind::lamp: placer.upright(kit.lamp, prop.frame); break;
    case CityPropKind::seat: placer.on_slope(kit.seat, prop.frame); break;
    case CityPropKind::fence_post: placer.upright(kit.fence_post, prop.frame); break;
    case CityPropKind::fence:
        placer.on_slope(kit.fence, prop.frame).scale.x = prop.size / fence_panel_m(kit.style.tile_m);
        break;
    case CityPropKind::bunting: placer.draped(kit.bunting, prop.frame); break;
    case CityPropKind::planter: placer.flower_bed(prop.frame, {0.8f, 0.5f, 0.8f}, rgb(0x8a5f3c), random); break;
    case CityPropKind::flowers: placer.flowers(prop.frame, 0.02f, 1.4f * prop.size, pick_blossom(random)); break;
    case CityPropKind::bush: place_plant(placer, kit.bush, prop, Vec3(0.85f), random); break;
    case CityPropKind::park_tree:
        // Oaks spread too far to stand beside a house.
        place_plant(placer, tile.paths.none() || random.chance(tile.fences.any() ? 0.3f : 0) ? kit.oak : kit.maple,
                    prop, {0.66f, 0.78f, 0.66f}, random);
        break;
    case CityPropKind::street_tree: {

        // Slim, and with its crown above people's heads.
        place_plant(placer, kit.maple, prop, {0.42f, 0.62f, 0.42f}, random);
        Instance& pit = placer.on_slope(kit.soil_bed, {prop.frame.origin_m, tile.yaw_rad});
        pit.scale = {0.9f, 0.25f, 0.9f};
        pit.tint = rgb(0xa8a49c);
        break;
    }
    case CityPropKind::fountain: {
        // Water is level, so the basin is as high as the uphill side needs.
        Instance& fountain = placer.upright(kit.fountain, prop.frame);
        fountain.position.y +=
            0.7f * fountain_radius_m * glm::length(gradient_at(placer.scenery.ground, prop.frame.origin_m));
        fountain.scale = Vec3(prop.size);
    }
    }
}

void place_tile(TownPlacer& placer, const City& city, const CityTile& tile) {
    if (tile.kind == TileKind::road) {
        lay_road(placer, city, tile);
    } else if (tile.kind == TileKind::park) {
        lay_park(placer, tile);
    } else {
        lay_slab(placer, tile, TownGround::flagstones);
    }
    if (tile.kind == TileKind::house) placer.house(tile, city.settings.chimneys);
    if (tile.kind == TileKind::custom) place_custom(placer, tile, city.tile_m());
    for (const CityProp& prop : props_of(tile, city.settings)) place_prop(placer, tile, prop);
}

void lay_ribbons(TownPlacer& placer, std::span<const StreetStation> street) {
    for (std::size_t first = 0; first + 1 < street.size(); first += stations_in_ribbon) {
        const auto stations = street.subspan(first, std::min(stations_in_ribbon + 1, street.size() - first));
        const Vec2 origin_m = stations[stations.size() / 2].position_m;
        placer.draped(add_model(placer.scenery, street_ribbon_model(placer.kit.style, stations, origin_m)),
                      {origin_m, 0});
    }
}

} // namespace

void check_town_files(const scene::CitySettings& settings) {
    Scenery scratch;
    const scene::CityTexturePools& pools = settings.textures;
    if (!pools.walls.empty() || !pools.roofs.empty() || !pools.steps.empty())
        static_cast<void>(add_town_textures(scratch, pools));
    for (const scene::CustomTileKind& kind : settings.tile_kinds)
        static_cast<void>(formats::read_gltf_model(kind.file, scratch));
}

void add_town_scenery(Scenery& scenery, const City& city, Report& report) {
    TownKit kit;
    kit.style = {city.tile_m(), ranges_for(city), add_town_textures(scenery, city.settings.textures)};
    add_house_models(scenery, kit);
    add_street_models(scenery, kit);
    add_plant_models(scenery, kit);
    add_custom_models(scenery, kit, city, report);
    TownPlacer placer{kit, scenery};
    for (const CityTile& tile : city.tiles) place_tile(placer, city, tile);
    lay_ribbons(placer, city.street);
}

} // namespace ts::world
