// Streets, pavements and paths. They are draped: y is the height above the ground, and they are cut into strips
// narrow enough to follow it. Coarser levels lie a little higher, so that the ground never shows through.
#include "world/city/models/joinery.hpp"
#include "world/city/models/town_models.hpp"

namespace ts::world {
namespace {

constexpr float kerbstone_m = 0.2f;
constexpr float buried_m = -0.3f;
constexpr float coarse_lift_m = 0.07f;
constexpr float strip_m = 1.75f;
constexpr Material kerbstone = fixed_paint(0xb3b0aa);

/// A whole number of repeats to half a tile, so that the pattern runs on from piece to piece.
float repeats_per_m(float tile_m) { return std::round(tile_m / 2 / strip_m) / (tile_m / 2); }

/// Builds level pieces whose texture lies on the map's axes.
struct Paver {
    float uv_per_m;
    float level_m;
    Mesh mesh = {};

    /// Corners in either order.
    void face(std::vector<Vec2> corners, const Material& material) {
        const Vec2 a = corners[1] - corners[0], b = corners[2] - corners[0];
        if (a.x * b.y - a.y * b.x > 0) std::reverse(corners.begin(), corners.end());
        const auto first = static_cast<std::uint32_t>(mesh.vertices.size());
        for (const Vec2 corner : corners)
            mesh.vertices.push_back({at_height(corner, level_m), up_axis, corner * uv_per_m, material});
        for (std::uint32_t at = 2; at < corners.size(); ++at)
            mesh.indices.insert(mesh.indices.end(), {first, first + at - 1, first + at});
    }

    void rectangle(Vec2 low, Vec2 high, glm::ivec2 cuts, const Material& material) {
        const auto first = static_cast<std::uint32_t>(mesh.vertices.size());
        const auto stride = static_cast<std::uint32_t>(cuts.x + 1);
        for (int row = 0; row <= cuts.y; ++row) {
            for (int col = 0; col <= cuts.x; ++col) {
                const Vec2 point = glm::mix(low, high, Vec2(col, row) / Vec2(cuts));
                mesh.vertices.push_back({at_height(point, level_m), up_axis, point * uv_per_m, material});
                if (row == cuts.y || col == cuts.x) continue;
                const std::uint32_t at =
                    first + static_cast<std::uint32_t>(row) * stride + static_cast<std::uint32_t>(col);
                mesh.indices.insert(mesh.indices.end(),
                                    {at, at + stride, at + 1, at + 1, at + stride, at + stride + 1});
            }
        }
    }

    /// The upright face under an edge, for someone who has `from` on their left.
    void edge(Vec2 from, Vec2 to, int cuts, const Material& material) {
        for (int cut = 0; cut < cuts; ++cut) {
            const Vec2 left = glm::mix(from, to, static_cast<float>(cut) / static_cast<float>(cuts));
            const Vec2 right = glm::mix(from, to, static_cast<float>(cut + 1) / static_cast<float>(cuts));
            add_quad(mesh, at_height(left, buried_m), at_height(right, buried_m), at_height(right, level_m),
                     at_height(left, level_m), sheltered(darker(material, 0.8f), 0.8f));
        }
    }

    void edges_around(Vec2 low, Vec2 high, int cuts, const Material& material) {
        edge({low.x, high.y}, high, cuts, material);
        edge(high, {high.x, low.y}, cuts, material);
        edge({high.x, low.y}, low, cuts, material);
        edge(low, {low.x, high.y}, cuts, material);
    }
};

int cuts_along(float length_m) { return std::clamp(static_cast<int>(std::lround(length_m / strip_m)), 1, 8); }

/// The kerb's line within the quarter, with the pavement on the right of someone who follows it.
std::vector<Vec2> kerb_line(PavementPiece piece, float tile_m, float inward_m, bool fine) {
    const float half = tile_m / 2;
    const float kerb = kerb_offset_m(tile_m) + inward_m;
    std::vector<Vec2> line;
    if (piece == PavementPiece::inner) return {{-kerb, 0}, {-kerb, kerb}, {0, kerb}};
    const int cuts = piece == PavementPiece::outer ? (fine ? 6 : 2) : (fine ? cuts_along(half) : 1);
    for (int cut = 0; cut <= cuts; ++cut) {
        const float share = static_cast<float>(cut) / static_cast<float>(cuts);
        const Vec2 rounded =
            Vec2(-half, half) + (half - kerb) * Vec2(std::sin(share * pi / 2), -std::cos(share * pi / 2));
        line.push_back(piece == PavementPiece::outer ? rounded : Vec2(-half * (1 - share), kerb));
    }
    return line;
}

Mesh pavement_mesh(const TownStyle& style, PavementPiece piece, bool fine) {
    const Material flags = fixed_paint(0xffffff, Surface::matte, style.textures.of(TownGround::flagstones));
    Paver paver{repeats_per_m(style.tile_m), pavement_level_m + (fine ? 0 : coarse_lift_m)};
    const std::vector<Vec2> kerb = kerb_line(piece, style.tile_m, 0, fine);
    const std::vector<Vec2> inside = fine ? kerb_line(piece, style.tile_m, kerbstone_m, fine) : kerb;
    const std::vector<Vec2> back = kerb_line(piece, style.tile_m, pavement_width_m(style.tile_m), fine);
    for (std::size_t at = 1; at < kerb.size(); ++at) {
        if (piece == PavementPiece::outer) {
            paver.face({inside[at - 1], inside[at], back[at]}, flags);
        } else {
            paver.face({inside[at - 1], inside[at], back[at], back[at - 1]}, flags);
        }
        if (!fine) continue;
        paver.face({kerb[at - 1], kerb[at], inside[at], inside[at - 1]}, kerbstone);
        paver.edge(kerb[at], kerb[at - 1], 1, kerbstone);
        if (piece != PavementPiece::outer) paver.edge(back[at - 1], back[at], 1, kerbstone);
    }
    if (fine) {
        paver.edge(kerb.front(), back.front(), 1, kerbstone);
        paver.edge(back.back(), kerb.back(), 1, kerbstone);
    }
    return std::move(paver.mesh);
}

/// One strip along a curving street, between two distances from its middle.
struct RibbonStrip {
    float from_m, to_m;
    float level_m;
    Material material;
};

std::vector<RibbonStrip> ribbon_strips(const TownStyle& style, bool side_street) {
    const Material setts = fixed_paint(0xffffff, Surface::matte, style.textures.of(TownGround::setts));
    const Material flags = fixed_paint(0xffffff, Surface::matte, style.textures.of(TownGround::flagstones));
    const float walk = strip_m * 2 / 3;
    const float kerb = style.tile_m - pavement_width_m(style.tile_m);
    const float level = carriageway_level_m;
    std::vector<RibbonStrip> strips{
        {0, walk, level, flags}, {walk, (walk + kerb) / 2, level, setts}, {(walk + kerb) / 2, kerb, level, setts}};
    // The last strip runs on under the tiles beside the street, to fill the wedges that a bend leaves between them.
    const float apron = 1.4f * style.tile_m;
    if (side_street) {
        strips.insert(strips.end(), {{kerb, style.tile_m, level, setts}, {style.tile_m, apron, level - 0.02f, setts}});
    } else {
        strips.insert(strips.end(), {{kerb, kerb + kerbstone_m, pavement_level_m, kerbstone},
                                     {kerb + kerbstone_m, style.tile_m, pavement_level_m, flags},
                                     {style.tile_m, apron, pavement_level_m - 0.04f, flags}});
    }
    return strips;
}

} // namespace

Model slab_model(const TownStyle& style) {
    const Material ground = tinted_paint(style.textures.ground);
    const Vec2 half(style.tile_m / 2);
    const auto level = [&](int cuts, float lift_m, bool with_edges) {
        Paver paver{repeats_per_m(style.tile_m), pavement_level_m + lift_m};
        paver.rectangle(-half, half, glm::ivec2(cuts), ground);
        if (with_edges) paver.edges_around(-half, half, cuts, kerbstone);
        return std::move(paver.mesh);
    };
    return {"town slab",
            {{level(2 * cuts_along(half.x), 0, true), style.ranges.middle_m},
             {level(2, coarse_lift_m, false), style.ranges.detail_m},
             {level(1, 4 * coarse_lift_m, false), style.ranges.reach_m}}};
}

Model pavement_model(const TownStyle& style, PavementPiece piece) {
    return {"town pavement " + std::to_string(static_cast<int>(piece)),
            {{pavement_mesh(style, piece, true), style.ranges.middle_m - style.tile_m},
             {pavement_mesh(style, piece, false), style.ranges.detail_m}}};
}

Model marking_model(const TownStyle& style) {
    Paver paver{1, carriageway_level_m + 0.015f};
    paver.rectangle(Vec2(-0.5f), Vec2(0.5f), {2, 1}, fixed_paint(0xddd9cf));
    return {"town marking", {{std::move(paver.mesh), style.ranges.middle_m}}};
}

Model park_path_model(const TownStyle& style) {
    Model model{"town path", {}};
    for (const bool fine : {true, false}) {
        Paver paver{0.6f, pavement_level_m + 0.02f + (fine ? 0 : coarse_lift_m)};
        paver.rectangle({-park_path_m / 2, 0}, {park_path_m / 2, style.tile_m / 2},
                        {fine ? 2 : 1, fine ? cuts_along(style.tile_m / 2) : 1},
                        fixed_paint(0xffffff, Surface::matte, style.textures.of(TownGround::gravel)));
        model.lods.push_back(
            {std::move(paver.mesh), fine ? style.ranges.middle_m - style.tile_m : style.ranges.detail_m});
    }
    return model;
}

Model park_circle_model(const TownStyle& style) {
    constexpr int sides = 14;
    Paver paver{0.6f, pavement_level_m + 0.035f};
    const auto rim = [](int side) { return 0.85f * park_path_m * heading(2 * pi * static_cast<float>(side) / sides); };
    for (int side = 0; side < sides; ++side) {
        paver.face({Vec2(0), rim(side), rim(side + 1)},
                   fixed_paint(0xffffff, Surface::matte, style.textures.of(TownGround::gravel)));
    }
    return {"town circle", {{std::move(paver.mesh), style.ranges.middle_m}}};
}

Model street_ribbon_model(const TownStyle& style, std::span<const StreetStation> stations, Vec2 origin_m) {
    const std::array cross_sections{ribbon_strips(style, false), ribbon_strips(style, true)};
    Paver paver{0, 0};
    const float step_uv = repeats_per_m(style.tile_m) * style.tile_m / 4;
    for (std::size_t at = 0; at + 1 < stations.size(); ++at) {
        for (const std::size_t side : {0, 1}) {
            const float sign = side == 0 ? -1 : 1;
            const auto point = [&](std::size_t ahead, float out_m) {
                return MapFrame{stations[at + ahead].position_m - origin_m, stations[at + ahead].yaw_rad}.point(
                    sign * out_m, 0);
            };
            for (const RibbonStrip& strip : cross_sections[stations[at].side_street[side]]) {
                const std::size_t first = paver.mesh.vertices.size();
                const float left = side == 0 ? strip.to_m : strip.from_m;
                const float right = side == 0 ? strip.from_m : strip.to_m;
                paver.level_m = strip.level_m;
                paver.face({point(0, left), point(0, right), point(1, right), point(1, left)}, strip.material);
                // The pattern follows the street round its bends.
                const std::array<Vec2, 4> places{{{left, 0}, {right, 0}, {right, 1}, {left, 1}}};
                for (std::size_t corner = 0; corner < places.size(); ++corner) {
                    paver.mesh.vertices[first + corner].uv = {sign * places[corner].x / strip_m,
                                                              (static_cast<float>(at) + places[corner].y) * step_uv};
                }
                if (strip.level_m != pavement_level_m) continue;
                if (strip.material.texture == 0)
                    paver.edge(point(side, strip.from_m), point(1 - side, strip.from_m), 1, kerbstone);
                if (at > 0 && stations[at - 1].side_street[side])
                    paver.edge(point(0, left), point(0, right), 1, kerbstone);
                if (stations[at + 1].side_street[side]) paver.edge(point(1, right), point(1, left), 1, kerbstone);
            }
        }
    }
    return {"town street", {{std::move(paver.mesh), 260}}};
}

} // namespace ts::world
