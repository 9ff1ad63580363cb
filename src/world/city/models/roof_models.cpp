// The four roof lines. The thesis names them by the turns in a house's silhouette and does not draw them. We count
// every corner of the front elevation, the two on the ground included:
//   4  a flat top over a steep mansard        9  a ridge along the street, broken by a gabled attic
//   5  a plain gable                         11  a stepped gable
#include <fmt/format.h>

#include "world/city/models/joinery.hpp"
#include "world/city/models/town_models.hpp"

namespace ts::world {
namespace {

constexpr float eaves_overhang_m = 0.2f;
constexpr float verge_overhang_m = 0.32f;

float gable_rise_m(float tile_m) { return std::min(0.5f * house_size_m(tile_m).x, 4.6f); }

/// What stands on half of a house. Every roof is that half, and the same again after half a turn.
struct RoofHalf {
    Vec2 half_m;
    float rise_m;
    Material wall;
    Material tiles;
    Mesh body = {}, covering = {}, trim = {};

    /// `corners` begin with the two on the lower edge. The underside is painted like the trim.
    void slope(const std::array<Vec3, 4>& corners) {
        add_face(covering, corners, tiles);
        const Vec3 down(0, -0.1f, 0);
        add_quad(covering, corners[3] + down, corners[2] + down, corners[1] + down, corners[0] + down,
                 sheltered(trim_paint, 0.6f));
        add_quad(trim, corners[0] + 1.4f * down, corners[1] + 1.4f * down, corners[1], corners[0], trim_paint);
    }

    /// The slope toward +x of a ridge that runs from the back to the front.
    void slope_from_ridge(float half_width_m, float eaves_y, float ridge_y, float half_length_m, float overhang_m) {
        const Vec2 edge = Vec2(half_width_m, eaves_y) + overhang_m * Vec2(1, (eaves_y - ridge_y) / half_width_m);
        const float lift_m = 0.1f;
        slope({{{edge.x, edge.y + lift_m, half_length_m},
                {edge.x, edge.y + lift_m, -half_length_m},
                {0, ridge_y + lift_m, -half_length_m},
                {0, ridge_y + lift_m, half_length_m}}});
    }

    /// A board that hangs from a sloping edge, given from left to right.
    static void edge_board(Mesh& mesh, Vec2 left, Vec2 right, float height_m, float back_z, float front_z) {
        const Vec2 down(0, -height_m);
        const std::array outline{left + down, right + down, right, left};
        add_prism(mesh, outline, back_z, front_z, trim_paint);
        add_outline(mesh, std::array{left, right, right + down, left + down}, back_z, sheltered(trim_paint, 0.7f));
    }

    static void bargeboards(Mesh& mesh, float half_width_m, float eaves_y, float ridge_y, float z) {
        const Vec2 peak(0, ridge_y + 0.14f);
        const Vec2 edge =
            Vec2(half_width_m, eaves_y + 0.14f) + eaves_overhang_m * Vec2(1, (eaves_y - ridge_y) / half_width_m);
        edge_board(mesh, {-edge.x, edge.y}, peak, 0.32f, z - 0.04f, z + 0.03f);
        edge_board(mesh, peak, edge, 0.32f, z - 0.04f, z + 0.03f);
    }

    void end_wall(std::span<const Vec2> outline) {
        Mesh end;
        add_outline(end, outline, half_m.x, wall);
        append_turned(body, end, pi / 2);
    }

    void mansard() {
        const float top = 0.6f * rise_m;
        const Vec2 outer(half_m.x + 0.06f, half_m.y + eaves_overhang_m);
        const float back = outer.y - 0.5f * top;
        end_wall(std::array<Vec2, 4>{{{-outer.y, 0}, {outer.y, 0}, {back, top}, {-back, top}}});
        slope({{{-outer.x, 0.06f, outer.y}, {outer.x, 0.06f, outer.y}, {outer.x, top, back}, {-outer.x, top, back}}});
        add_quad(covering, {-outer.x, top, back}, {outer.x, top, back}, {outer.x, top + 0.1f, 0},
                 {-outer.x, top + 0.1f, 0}, tiles);
        add_box(trim, {-outer.x - 0.05f, top - 0.06f, back - 0.1f}, {outer.x + 0.05f, top + 0.12f, back + 0.12f},
                trim_paint);
        add_box(trim, {half_m.x - 0.1f, top - 0.05f, -back}, {outer.x + 0.04f, top + 0.11f, back}, trim_paint);
        for (const float share : {-0.46f, 0.46f}) {
            const WallPatch pane = patch_around(share * half_m.x, 0.72f, 0.25f * top, 0.7f * top);
            add_board(trim, pane.grown(0.12f), back, half_m.y, trim_paint);
            add_board(trim, pane.grown(0.22f).between(pane.top + 0.12f, pane.top + 0.19f), back, half_m.y + 0.14f,
                      accent_paint);
            add_small_window(trim, pane, half_m.y - 0.04f);
        }
    }

    void gable() {
        add_outline(body, std::array<Vec2, 3>{{{-half_m.x, 0}, {half_m.x, 0}, {0, rise_m}}}, half_m.y, wall);
        slope_from_ridge(half_m.x, 0, rise_m, half_m.y + verge_overhang_m, eaves_overhang_m);
        bargeboards(trim, half_m.x, 0, rise_m, half_m.y + verge_overhang_m);
        add_small_window(trim, patch_around(0, 0.85f, 0.2f * rise_m, 0.2f * rise_m + 1.1f), half_m.y);
    }

    void attic() {
        const float ridge = 0.56f * rise_m;
        const float half_attic = 0.42f * half_m.x;
        const float attic_eaves = ridge + 0.36f * rise_m;
        const float peak = attic_eaves + 0.9f * half_attic;
        end_wall(std::array<Vec2, 3>{{{-half_m.y, 0}, {half_m.y, 0}, {0, ridge}}});
        const float end_x = half_m.x + 0.14f;
        const Vec3 edge(0, 0.1f - eaves_overhang_m * ridge / half_m.y, half_m.y + eaves_overhang_m);
        for (const Vec2 span : {Vec2(-end_x, -half_attic), Vec2(half_attic, end_x)}) {
            slope({{edge + Vec3(span.x, 0, 0),
                    edge + Vec3(span.y, 0, 0),
                    {span.y, ridge + 0.1f, 0},
                    {span.x, ridge + 0.1f, 0}}});
        }
        Mesh verge;
        bargeboards(verge, half_m.y, 0, ridge, end_x);
        append_turned(trim, verge, pi / 2);

        add_outline(
            body,
            std::array<Vec2, 5>{
                {{-half_attic, 0}, {half_attic, 0}, {half_attic, attic_eaves}, {0, peak}, {-half_attic, attic_eaves}}},
            half_m.y, wall);
        add_quad(body, {half_attic, 0, half_m.y}, {half_attic, 0, -half_m.y}, {half_attic, attic_eaves, -half_m.y},
                 {half_attic, attic_eaves, half_m.y}, wall);
        slope_from_ridge(half_attic, attic_eaves, peak, half_m.y + verge_overhang_m, eaves_overhang_m);
        bargeboards(trim, half_attic, attic_eaves, peak, half_m.y + verge_overhang_m);
        add_small_window(trim, patch_around(0, 0.7f * half_attic, 0.3f * attic_eaves, 0.76f * attic_eaves), half_m.y);
    }

    void stepped_gable() {
        const float back = half_m.y - 0.35f;
        const float step = 0.42f * rise_m;
        const std::array half_widths{half_m.x, 0.66f * half_m.x, 0.33f * half_m.x};
        for (std::size_t tier = 0; tier < 2; ++tier) {
            const WallPatch block = patch_around(0, 2 * half_widths[tier], step * static_cast<float>(tier),
                                                 step * static_cast<float>(tier + 1));
            add_box(body, {block.left, block.bottom, back}, {block.right, block.top, half_m.y}, wall);
            for (const float sign : {-1.0f, 1.0f}) {
                add_box(trim, {sign * half_widths[tier + 1], block.top, back - 0.06f},
                        {sign * (half_widths[tier] + 0.07f), block.top + 0.12f, half_m.y + 0.09f}, trim_paint);
            }
        }
        const Vec2 left(-half_widths[2], 2 * step), right(half_widths[2], 2 * step),
            peak(0, 2 * step + 1.35f * half_widths[2]);
        add_prism(body, std::array{left, right, peak}, back, half_m.y, wall);
        add_outline(body, std::array{right, left, peak}, back, wall);
        const Vec2 cap(0, 0.2f);
        edge_board(trim, left + cap, peak + cap, cap.y, back - 0.06f, half_m.y + 0.09f);
        edge_board(trim, peak + cap, right + cap, cap.y, back - 0.06f, half_m.y + 0.09f);
        slope_from_ridge(half_m.x, 0, rise_m, back, 0.12f);
        add_small_window(trim, patch_around(0, 0.85f, 0.55f * step, 0.55f * step + 1.2f), half_m.y);
    }
};

Mesh both_halves(const Mesh& half) {
    Mesh whole = half;
    append_turned(whole, half, pi);
    return whole;
}

/// The walls behind the facades, and a ceiling that closes the gap above them.
void add_plain_walls(Mesh& mesh, Vec2 half_m, const Material& wall) {
    const Vec2 inner = half_m - facade_depth_m;
    const float foot = -house_footing_m;
    add_patch(mesh, {-inner.x, inner.x, foot, 0}, inner.y, wall);
    add_quad(mesh, {inner.x, foot, inner.y}, {inner.x, foot, -inner.y}, {inner.x, 0, -inner.y}, {inner.x, 0, inner.y},
             sheltered(wall, 0.8f));
    add_triangle(mesh, {-half_m.x, 0, half_m.y}, {half_m.x, 0, -half_m.y}, {half_m.x, 0, half_m.y},
                 sheltered(wall, 0.6f));
}

} // namespace

RoofModels roof_models(const TownStyle& style, int turns) {
    RoofHalf half{house_size_m(style.tile_m) / 2.0f, gable_rise_m(style.tile_m),
                  tinted_paint(style.textures.walls.first), tinted_paint(style.textures.roofs.first)};
    add_plain_walls(half.body, half.half_m, half.wall);
    switch (turns) {
    case 4: half.mansard(); break;
    case 9: half.attic(); break;
    case 11: half.stepped_gable(); break;
    default: half.gable();
    }
    const TownRanges& ranges = style.ranges;
    return {{fmt::format("town body {}", turns), {{both_halves(half.body), ranges.reach_m}}, 0},
            {fmt::format("town roof {}", turns), {{both_halves(half.covering), ranges.reach_m}}, 0},
            {fmt::format("town roof trim {}", turns), {{both_halves(half.trim), 0.7f * ranges.detail_m}}}};
}

Model chimney_model(const TownStyle& style) {
    const float top = 0.6f * gable_rise_m(style.tile_m) + 0.9f;
    Mesh mesh;
    add_box(mesh, {-0.27f, 0, -0.27f}, {0.27f, top, 0.27f},
            fixed_paint(0xffffff, Surface::matte, style.textures.brick));
    add_box(mesh, {-0.33f, top, -0.33f}, {0.33f, top + 0.1f, 0.33f}, fixed_paint(0x8d8880));
    add_tube(mesh, {0, top, 0}, {0, top + 0.42f, 0}, 0.13f, 0.1f, 5, fixed_paint(0xb5714d), false);
    return {"town chimney", {{std::move(mesh), 0.7f * style.ranges.detail_m}}};
}

} // namespace ts::world
