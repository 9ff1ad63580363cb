// A house from the kit. Every chance is drawn before anything is placed, so that a change to one painted feature
// leaves the others as they were.
#include "world/city/town_kit.hpp"
#include "world/city/town_scenery.hpp"

namespace ts::world {
namespace {

template <std::size_t Count>
Color pick_color(const std::array<std::uint32_t, Count>& colors, Random& random) {
    return rgb(colors[random.below(Count)]);
}

/// What the seed decides about a house.
struct HouseDetails {
    Color wall_tint, roof_tint, door_tint;
    std::uint8_t wall_texture = 0, roof_texture = 0, step_texture = 0;
    float chimney_side = 1;
};

HouseDetails choose_details(const CityTile& house, const TownTextures& textures) {
    // For pantiles, slates and sheet metal in turn.
    constexpr std::array<std::array<std::uint32_t, 3>, 3> roof_colors{
        {{0xc9663f, 0xb5543a, 0xd27f4c}, {0x66707c, 0x5b606a, 0x77808a}, {0xa8433a, 0x54856f, 0x59687a}}};
    constexpr std::array<std::uint32_t, 6> door_colors{0x2f5d50, 0x8c2f2a, 0x2e4a6b, 0x8a5a32, 0x36393d, 0x3f7c86};
    Random random{derive_seed(house.seed, 2)};
    HouseDetails details;
    details.wall_texture = textures.walls.pick(random);
    details.roof_texture = textures.roofs.pick(random);
    details.step_texture = textures.steps.pick(random);
    details.door_tint = pick_color(door_colors, random);
    details.chimney_side = random.chance(0.5f) ? -1 : 1;
    if (!textures.walls.replaced || house.color) details.wall_tint = wall_color(house);
    if (!textures.roofs.replaced) details.roof_tint = pick_color(roof_colors[details.roof_texture], random);
    return details;
}

/// Where one steps off the pavement toward the door.
Vec2 foot_of_steps_m(const CityTile& house, float tile_m) {
    return frame_toward(house, house.facing).point(0, tile_m / 2);
}

void paint(Instance& instance, Color tint, std::uint8_t texture_offset) {
    instance.tint = tint;
    instance.texture_offset = texture_offset;
}

struct HouseAssembly {
    TownPlacer& placer;
    const CityTile& house;
    const TownKit& kit = placer.kit;
    Vec2 size_m = house_size_m(kit.style.tile_m);
    MapFrame centre = house_frame(house);
    MapFrame front = centre.moved(0, size_m.y / 2);
    float floor_m = ground_floor_level_m(house, kit.style.tile_m, placer.scenery.ground);
    float eaves_m = floor_m + storey_height_m * static_cast<float>(house.floors);
    HouseDetails details = choose_details(house, kit.style.textures);

    void wall(int quarters) {
        const bool gable_end = quarters % 2 == 0;
        const MapFrame frame =
            centre.moved(0, 0, -static_cast<float>(quarters) * pi / 2).moved(0, (gable_end ? size_m.y : size_m.x) / 2);
        const bool hidden = quarters != 0 && house.neighbours[turned(house.facing, quarters)] == TileKind::house;
        const auto level = static_cast<std::size_t>(house.decoration);
        for (int storey = hidden ? 1 : 0; storey < house.floors; ++storey) {
            const float level_m = floor_m + storey_height_m * static_cast<float>(storey);
            if (hidden) {
                placer.at_level(kit.party_wall, frame, level_m);
                continue;
            }
            Instance& facade =
                placer.at_level(quarters == 0 && storey == 0 ? kit.entrance[level] : kit.storey[level], frame, level_m);
            if (!gable_end) facade.scale.x = size_m.y / size_m.x;
            paint(facade, details.wall_tint, details.wall_texture);
        }
    }

    void roof() {
        const auto shape =
            std::find(roof_turn_counts.begin(), roof_turn_counts.end(), house.roof_turns) - roof_turn_counts.begin();
        const TownKit::Roof& models = kit.roofs.at(shape);
        paint(placer.at_level(models.body, centre, eaves_m), details.wall_tint, details.wall_texture);
        paint(placer.at_level(models.covering, centre, eaves_m), details.roof_tint, details.roof_texture);
        placer.at_level(models.trim, centre, eaves_m);
    }

    void chimney() {
        placer.at_level(kit.chimney, centre.moved(details.chimney_side * 0.3f * size_m.x, -0.2f * size_m.y), eaves_m);
    }

    void way_in() {
        const float rise_m = floor_m - placer.paving_m(foot_of_steps_m(house, kit.style.tile_m));
        const bool stoop = rise_m > step_rise_m * (straight_step_count + 0.2f);
        placer.at_level(kit.foundation, centre, floor_m);
        placer.at_level(kit.door, front, floor_m).tint = details.door_tint;
        // Just below the floor, whose foundation it overlaps.
        placer.at_level(stoop ? kit.stoop : kit.steps, front, floor_m - 0.01f).texture_offset = details.step_texture;
        if (house.flower_bed) flower_beds(stoop);
    }

    void flower_beds(bool stoop) {
        constexpr Color edging = rgb(0xe9e3d4);
        constexpr float clear_of_steps_m = 0.95f;
        Random random{derive_seed(house.seed, 3)};
        const float depth_m = stoop ? front_yard_m - stoop_depth_m : flower_bed_depth_m;
        const float length_m = (stoop ? 0.75f : 1) * size_m.x / 2 - clear_of_steps_m;
        for (const float sign : {-1.0f, 1.0f}) {
            const float x_m = sign * (length_m / 2 + (stoop ? 0 : clear_of_steps_m));
            const float z_m = (stoop ? stoop_depth_m : 0.1f) + depth_m / 2;
            placer.flower_bed(front.moved(x_m, z_m), {length_m, 0.24f, depth_m}, edging, random);
        }
    }
};

} // namespace

float ground_floor_level_m(const CityTile& house, float tile_m, const Heightfield& ground) {
    const MapFrame centre = house_frame(house);
    const Vec2 half_m = house_size_m(tile_m) / 2.0f;
    float level_m = height_at(ground, foot_of_steps_m(house, tile_m)) + 3 * step_rise_m;
    for (const float x : {-1.0f, 0.0f, 1.0f}) {
        for (const float z : {-1.0f, 0.0f, 1.0f}) {
            level_m = std::max(level_m, height_at(ground, centre.point(x * half_m.x, z * half_m.y)) + 0.1f);
        }
    }
    return level_m + pavement_level_m;
}

Color pick_blossom(Random& random) {
    return pick_color(std::array<std::uint32_t, 6>{0xe8483f, 0xf7c93e, 0xf28cb1, 0xfaf6ec, 0x9a78d6, 0xf58b3c}, random);
}

void TownPlacer::flowers(const MapFrame& frame, float lift_m, float size, Color blossom) {
    Instance& clump = on_slope(kit.flowers, frame);
    clump.position.y += lift_m;
    clump.scale = Vec3(size);
    clump.tint = blossom;
}

void TownPlacer::flower_bed(const MapFrame& frame, Vec3 size_m, Color edging, Random& random) {
    Instance& bed = on_slope(kit.soil_bed, frame);
    bed.scale = {size_m.x, size_m.y / soil_bed_height_m, size_m.z};
    bed.tint = edging;
    const std::array blossoms{pick_blossom(random), pick_blossom(random)};
    const int count = std::clamp(static_cast<int>(std::lround(size_m.x / size_m.z)), 1, 4);
    for (int clump = 0; clump < count; ++clump) {
        const float x_m = size_m.x * ((static_cast<float>(clump) + 0.5f) / static_cast<float>(count) - 0.5f);
        flowers(frame.moved(0.92f * x_m, 0, random.uniform(0, 2 * pi)), 0.8f * size_m.y, 1.05f * size_m.z,
                blossoms[clump % 2]);
    }
}

void TownPlacer::house(const CityTile& tile, bool with_chimney) {
    HouseAssembly assembly{*this, tile};
    assembly.way_in();
    for (int quarters = 0; quarters < 4; ++quarters) assembly.wall(quarters);
    assembly.roof();
    if (with_chimney) assembly.chimney();
}

} // namespace ts::world
