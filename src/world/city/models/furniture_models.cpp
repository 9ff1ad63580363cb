// Lamps, benches, railings, fountains, bunting and flowers.
#include "world/city/models/joinery.hpp"
#include "world/city/models/town_models.hpp"
#include "world/city/tile_props.hpp"
#include "world/nature/plant_parts.hpp"

namespace ts::world {
namespace {

/// Furniture runs on this far below its foot, to meet sloping ground.
constexpr float furniture_root_m = 0.4f;
constexpr Material dressed_stone = fixed_paint(0xc2bbae);

/// A turned shape through points of (radius, height), from the bottom up on the outside.
void add_lathe(Mesh& mesh, std::initializer_list<Vec2> profile, int sides, const Material& material) {
    for (const Vec2* to = profile.begin() + 1; to != profile.end(); ++to) {
        const Vec2 from = *(to - 1);
        const Vec2 outward = glm::normalize(Vec2(to->y - from.y, from.x - to->x));
        const Material paint = outward.y < -0.3f ? sheltered(material, 0.7f) : material;
        const auto first = static_cast<std::uint32_t>(mesh.vertices.size());
        for (int side = 0; side <= sides; ++side) {
            const Vec2 out = heading(2 * pi * (static_cast<float>(side) + 0.5f) / static_cast<float>(sides));
            for (const Vec2 point : {from, *to}) {
                mesh.vertices.push_back(
                    {at_height(out * point.x, point.y), at_height(out * outward.x, outward.y), {}, paint});
            }
            if (side == sides) break;
            const std::uint32_t at = first + 2 * static_cast<std::uint32_t>(side);
            if (from.x > 0) mesh.indices.insert(mesh.indices.end(), {at, at + 2, at + 1});
            if (to->x > 0) mesh.indices.insert(mesh.indices.end(), {at + 1, at + 2, at + 3});
        }
    }
}

/// The same with four flat sides, through points of (half its width, height).
void add_square_lathe(Mesh& mesh, std::initializer_list<Vec2> profile, const Material& material) {
    Mesh side;
    for (const Vec2* to = profile.begin() + 1; to != profile.end(); ++to) {
        const Vec2 from = *(to - 1);
        std::vector<Vec3> corners{
            {from.x, from.y, from.x}, {to->x, to->y, to->x}, {-to->x, to->y, to->x}, {-from.x, from.y, from.x}};
        if (from.x == 0) corners.pop_back();
        if (to->x == 0) corners.erase(corners.begin() + 1);
        add_face(side, corners, material);
    }
    for (int quarter = 0; quarter < 4; ++quarter) append_turned(mesh, side, pi / 2 * static_cast<float>(quarter));
}

void add_two_sided(Mesh& mesh, std::vector<Vec3> corners, const Material& material) {
    add_face(mesh, corners, material);
    std::reverse(corners.begin(), corners.end());
    add_face(mesh, corners, material);
}

Mesh lamp_mesh(bool fine) {
    Mesh mesh;
    if (fine) {
        add_lathe(mesh,
                  {{0.14f, -furniture_root_m},
                   {0.14f, 0.15f},
                   {0.095f, 0.25f},
                   {0.085f, 0.85f},
                   {0.11f, 0.9f},
                   {0.055f, 1.05f},
                   {0.038f, 2.95f},
                   {0.075f, 3},
                   {0.035f, 3.08f},
                   {0.12f, 3.2f}},
                  8, cast_iron);
        add_tube(mesh, {-0.3f, 2.85f, 0}, {0.3f, 2.85f, 0}, 0.018f, 0.018f, 4, cast_iron);
        for (int corner = 0; corner < 4; ++corner) {
            const Vec2 out = heading(pi / 2 * (static_cast<float>(corner) + 0.5f));
            add_tube(mesh, at_height(out * 0.14f, 3.2f), at_height(out * 0.27f, 3.66f), 0.014f, 0.014f, 3, cast_iron,
                     false);
        }
    } else {
        add_lathe(mesh, {{0.11f, -furniture_root_m}, {0.045f, 3.2f}}, 4, cast_iron);
    }
    add_square_lathe(mesh, {{0.1f, 3.2f}, {0.19f, 3.66f}}, fixed_paint(0xffedc2, Surface::lamp));
    add_square_lathe(mesh, {{0, 3.66f}, {0.235f, 3.66f}, {0.05f, 3.88f}, {0, 4.08f}}, cast_iron);
    return mesh;
}

Mesh fence_mesh(float length_m, bool fine) {
    constexpr float top = 1;
    const float half = length_m / 2;
    Mesh mesh;
    add_box(mesh, {-half, -furniture_root_m, -0.11f}, {half, 0.2f, 0.11f}, darker(dressed_stone, 0.85f));
    const auto bar = [&](float left, float right, float low, float high) {
        add_two_sided(mesh, {{left, low, 0}, {right, low, 0}, {right, high, 0}, {left, high, 0}}, cast_iron);
    };
    if (fine) {
        for (const float y : {0.3f, top - 0.2f}) add_box(mesh, {-half, y, -0.02f}, {half, y + 0.04f, 0.02f}, cast_iron);
    } else {
        bar(-half, half, top - 0.2f, top - 0.15f);
    }
    const int count = std::min(static_cast<int>(length_m / (fine ? 0.17f : 0.5f)), 30);
    for (int picket = 0; picket < count; ++picket) {
        const float x = -half + length_m * (static_cast<float>(picket) + 0.5f) / static_cast<float>(count);
        if (fine) {
            add_tube(mesh, {x, 0.2f, 0}, {x, top, 0}, 0.022f, 0.012f, 3, cast_iron, false);
        } else {
            bar(x - 0.035f, x + 0.035f, 0.2f, top);
        }
    }
    return mesh;
}

/// A low dome of cards: leaves beneath, and blossoms over them.
Mesh flowers_mesh(const TownTextures& textures, int cards) {
    Random random{5};
    Mesh mesh;
    const Material leaves{rgb(0x5f9a48), Surface::foliage, textures.leaves, false, 12};
    const Material petals{Color{}, Surface::foliage, textures.blossoms, true, 22};
    const float half_card_m = 0.8f / std::sqrt(static_cast<float>(cards));
    for (const bool in_bloom : {false, true}) {
        for (int card = 0; card < cards; ++card) {
            const Vec3 out = yaw_rotation(in_bloom ? 1 : 0) * spread_direction(card, (in_bloom ? 5 : 4) * cards / 2);
            const Vec3 middle =
                out * (in_bloom ? Vec3(0.33f, 0.36f, 0.33f) : Vec3(0.3f, 0.22f, 0.3f)) + 0.06f * up_axis;
            // Tipped at random, so that some face the eye from any side.
            const Vec3 facing = glm::normalize(out + 0.5f * at_height(heading(random.uniform(0, 2 * pi)), 0));
            const Vec3 right = glm::normalize(glm::cross(up_axis, facing));
            const float half_m = (in_bloom ? 0.8f : 1.15f) * half_card_m;
            add_card(mesh, middle, half_m * right, half_m * glm::cross(facing, right),
                     sheltered(in_bloom ? petals : leaves, in_bloom ? 1 : 0.85f));
            for (Vertex& vertex : std::span(mesh.vertices).last(4)) vertex.normal = glm::normalize(out + up_axis);
        }
    }
    return mesh;
}

} // namespace

Model lamp_model(const TownStyle& style) {
    return {"town lamp",
            {{lamp_mesh(true), 1.3f * style.ranges.near_m}, {lamp_mesh(false), 0.8f * style.ranges.detail_m}},
            1};
}

Model seat_model(const TownStyle& style) {
    const Material wood = fixed_paint(0xa9713f);
    Mesh mesh;
    for (const float z : {-0.17f, -0.02f, 0.13f}) add_box(mesh, {-0.85f, 0.42f, z}, {0.85f, 0.46f, z + 0.125f}, wood);
    for (const Vec2 slat : {Vec2(0.56f, -0.215f), Vec2(0.73f, -0.245f)}) {
        add_box(mesh, {-0.85f, slat.x, slat.y}, {0.85f, slat.x + 0.13f, slat.y + 0.035f}, wood);
    }
    for (const float x : {-0.72f, 0.72f}) {
        add_tube(mesh, {x, -furniture_root_m, -0.16f}, {x, 0.86f, -0.27f}, 0.035f, 0.03f, 4, cast_iron, false);
        add_tube(mesh, {x, -furniture_root_m, 0.24f}, {x, 0.64f, 0.22f}, 0.035f, 0.03f, 4, cast_iron, false);
        add_tube(mesh, {x, 0.65f, -0.24f}, {x, 0.64f, 0.27f}, 0.03f, 0.03f, 4, cast_iron, false);
    }
    return {"town bench", {{std::move(mesh), style.ranges.middle_m}}, 0};
}

Model fence_model(const TownStyle& style) {
    const float length_m = fence_panel_m(style.tile_m);
    return {"town fence",
            {{fence_mesh(length_m, true), style.ranges.near_m},
             {fence_mesh(length_m, false), 1.4f * style.ranges.middle_m}}};
}

Model fence_post_model(const TownStyle& style) {

    Mesh mesh;
    add_box(mesh, {-0.15f, -furniture_root_m, -0.15f}, {0.15f, 1.05f, 0.15f},
            fixed_paint(0xffffff, Surface::matte, style.textures.brick));
    add_square_lathe(mesh, {{fence_inset_m, 1.05f}, {fence_inset_m, 1.13f}, {0, 1.27f}}, dressed_stone);
    return {"town fence post", {{std::move(mesh), 1.4f * style.ranges.middle_m}}};
}

Model fountain_model(const TownStyle& style) {
    constexpr float r = fountain_radius_m;
    const Material water = fixed_paint(0x5aa3b5, Surface::satin);
    Material spray = fixed_paint(0xdff2f7, Surface::foliage);
    spray.sway = 20;
    Mesh mesh;
    add_lathe(mesh, {{r - 0.08f, -1}, {r - 0.08f, 0.42f}, {r, 0.46f}, {r, 0.56f}, {r - 0.3f, 0.56f}, {r - 0.3f, 0.3f}},
              16, dressed_stone);
    add_lathe(mesh, {{r - 0.3f, 0.42f}, {0, 0.42f}}, 16, water);
    add_lathe(
        mesh,
        {{0.45f, 0.3f}, {0.42f, 0.7f}, {0.2f, 0.9f}, {0.24f, 1.25f}, {0.85f, 1.5f}, {0.95f, 1.68f}, {0.85f, 1.68f}}, 12,
        dressed_stone);
    add_lathe(mesh, {{0.86f, 1.66f}, {0, 1.66f}}, 12, water);
    add_lathe(mesh,
              {{0.2f, 1.6f}, {0.1f, 1.9f}, {0.13f, 2.2f}, {0.42f, 2.42f}, {0.08f, 2.45f}, {0.13f, 2.7f}, {0, 2.98f}},
              10, fixed_paint(0x5d9484, Surface::satin));
    for (int jet = 0; jet < 8; ++jet) {
        const Vec2 out = heading(pi / 4 * static_cast<float>(jet));
        const auto arc = [&](float time) {
            return at_height(out * (0.92f + 0.45f * time), 1.64f - 1.24f * time * time);
        };
        for (const float time : {0.0f, 0.25f, 0.5f, 0.75f})
            add_tube(mesh, arc(time), arc(time + 0.25f), 0.02f, 0.02f, 3, spray, false);
    }
    return {"town fountain", {{std::move(mesh), 0.7f * style.ranges.detail_m}}, 0};
}

Model bunting_model(const TownStyle& style) {
    constexpr float top = 5.6f, sag_m = 0.9f;
    constexpr std::array<std::uint32_t, 5> colors{0xd8503f, 0xf2c14e, 0xf6f1e4, 0x4a8fc2, 0x63a86b};
    const float span_m = style.tile_m / 2 + kerb_offset_m(style.tile_m) + 0.15f;
    const auto line = [&](float share) { return Vec3(0, top - 0.1f - sag_m * share * (2 - share), -share * span_m); };
    Mesh mesh;
    add_tube(mesh, {0, -furniture_root_m, 0}, {0, top, 0}, 0.055f, 0.03f, 5, trim_paint, false);
    const int count = std::min(static_cast<int>(span_m / 0.45f), 20);
    for (int flag = 0; flag < count; ++flag) {
        const Vec3 from = line(static_cast<float>(flag) / static_cast<float>(count));
        const Vec3 to = line(static_cast<float>(flag + 1) / static_cast<float>(count));
        add_tube(mesh, from, to, 0.01f, 0.01f, 3, cast_iron, false);
        add_two_sided(mesh,
                      {glm::mix(from, to, 0.12f), glm::mix(from, to, 0.88f), (from + to) / 2.0f - 0.42f * up_axis},
                      fixed_paint(colors[flag % colors.size()], Surface::foliage));
        // The tip of each side.
        for (const std::size_t from_end : {3, 4}) mesh.vertices[mesh.vertices.size() - from_end].material.sway = 130;
    }
    return {"town bunting", {{std::move(mesh), 1.6f * style.ranges.middle_m}}};
}

Model soil_bed_model(const TownStyle& style) {

    Mesh mesh;
    add_square_lathe(mesh,
                     {{0.5f, -furniture_root_m}, {0.5f, soil_bed_height_m}, {0.44f, soil_bed_height_m}, {0.44f, 0.14f}},
                     tinted_paint());
    add_square_lathe(mesh, {{0.44f, 0.15f}, {0, 0.17f}},
                     fixed_paint(0x5a4634, Surface::matte, style.textures.of(TownGround::gravel)));
    return {"town soil", {{std::move(mesh), style.ranges.middle_m}}};
}

Model garden_flowers_model(const TownStyle& style) {
    Model model{"town flowers",
                {{flowers_mesh(style.textures, 18), 0.75f * style.ranges.near_m},
                 {flowers_mesh(style.textures, 7), style.ranges.middle_m}}};
    model.cutout = true;
    model.grows_in = true;
    return model;
}

} // namespace ts::world
