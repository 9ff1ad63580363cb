// Storeys of wall with windows and doors in recessed frames, at the thesis's three levels of ornament.
// Low is a bare wall. Medium adds white casings, hoods, corner boards and a band. High adds to that pediments on
// brackets, panelled aprons, pilasters and a toothed cornice.
#include <fmt/format.h>

#include "world/city/models/joinery.hpp"
#include "world/city/models/town_models.hpp"

namespace ts::world {
namespace {

constexpr float sill_m = 0.78f;
constexpr float lintel_m = 2.12f;
constexpr float door_width_m = 1.04f;
constexpr float recess_m = 0.14f;
constexpr float corner_board_m = 0.2f;

/// Builds one level of detail of a storey.
struct StoreyBuilder {
    float width_m;
    Decoration level;
    Material wall;
    bool in_depth; ///< false: mouldings are flat shapes, and the smallest are left out
    Mesh mesh = {};

    void board(const WallPatch& patch, float depth_m, const Material& material) {
        if (in_depth) return add_board(mesh, patch, 0, depth_m, material);
        add_patch(mesh, patch, 0.01f + depth_m / 3, material);
    }

    /// The back of a carved panel, which shows even on a wall as white as its trim.
    [[nodiscard]] Material sunk_field() const { return darker(wall, 0.72f); }

    void ledge(const WallPatch& patch, float depth_m) {
        board(patch, depth_m, trim_paint);
        if (in_depth) add_ledge_shadow(mesh, patch.between(patch.bottom - 1.8f * depth_m, patch.bottom), wall);
    }

    void wall_around(std::span<const WallPatch> openings) {
        float left = -width_m / 2;
        for (const WallPatch& opening : openings) {
            add_patch(mesh, {left, opening.left, 0, storey_height_m}, 0, wall);
            add_patch(mesh, opening.between(opening.top, storey_height_m), 0, wall);
            if (opening.bottom > 0) add_patch(mesh, opening.between(0, opening.bottom), 0, wall);
            left = opening.right;
        }
        add_patch(mesh, {left, width_m / 2, 0, storey_height_m}, 0, wall);
    }

    void reveal(const WallPatch& hole) {
        const std::array<Vec2, 4> clockwise{
            {{hole.left, hole.bottom}, {hole.left, hole.top}, {hole.right, hole.top}, {hole.right, hole.bottom}}};
        add_rim(mesh, clockwise, -facade_depth_m, 0, level == Decoration::low ? wall : trim_paint);
    }

    void glazing(const WallPatch& hole) {
        const Material sash = sheltered(trim_paint, 0.85f);
        const WallPatch pane = hole.grown(-0.06f);
        add_patch(mesh, hole, -recess_m, sash);
        add_patch(mesh, pane, -recess_m + 0.01f, window_glass);
        if (in_depth) curtains(pane);
        const float bar_z = -recess_m + 0.035f;
        add_patch(mesh, patch_around(pane.middle(), 0.06f, pane.bottom, pane.top), bar_z, sash);
        const int bar_count = static_cast<int>(level);
        for (int bar = 0; bar < bar_count; ++bar) {
            const float y = glm::mix(pane.top, pane.bottom, static_cast<float>(bar + 1) / 3);
            add_patch(mesh, pane.between(y - 0.022f, y + 0.022f), bar_z, sash);
        }
    }

    void curtains(const WallPatch& pane) {
        const Material cloth = sheltered(fixed_paint(0x9a9c9a), 0.8f);
        const float z = -recess_m + 0.02f;
        const float span = 0.3f * (pane.right - pane.left);
        const float tie = glm::mix(pane.bottom, pane.top, 0.22f);
        add_triangle(mesh, {pane.left, tie, z}, {pane.left + span, pane.top, z}, {pane.left, pane.top, z}, cloth);
        add_triangle(mesh, {pane.right, tie, z}, {pane.right, pane.top, z}, {pane.right - span, pane.top, z}, cloth);
    }

    void casing(const WallPatch& hole) {
        constexpr float casing_m = 0.12f;
        const WallPatch outer = hole.grown(casing_m);
        board({outer.left, hole.left, hole.bottom, hole.top}, 0.04f, trim_paint);
        board({hole.right, outer.right, hole.bottom, hole.top}, 0.04f, trim_paint);
        board(outer.between(hole.top, outer.top), 0.04f, trim_paint);
        const WallPatch hood = outer.grown(0.07f).between(outer.top, outer.top + 0.06f);
        if (level == Decoration::medium) return board(hood, 0.13f, accent_paint);
        pediment(hood);
        if (!in_depth) return;
        for (const float x : {outer.left + casing_m / 2, outer.right - casing_m / 2}) {
            board(patch_around(x, 0.1f, outer.top - 0.24f, outer.top), 0.12f, trim_paint);
        }
    }

    void pediment(const WallPatch& hood) {
        constexpr float rise_m = 0.3f;
        board(hood, 0.18f, trim_paint);
        const std::array<Vec2, 3> gable{
            {{hood.left, hood.top}, {hood.right, hood.top}, {hood.middle(), hood.top + rise_m}}};
        const float z = in_depth ? 0.15f : 0.06f;
        add_outline(mesh, gable, z, trim_paint);
        if (in_depth) add_rim(mesh, gable, 0, z, trim_paint);
        const std::array<Vec2, 3> field{gable[0] + Vec2(0.24f, 0.03f), gable[1] + Vec2(-0.24f, 0.03f),
                                        gable[2] - Vec2(0, 0.075f)};
        add_outline(mesh, field, z + 0.01f, sunk_field());
    }

    void apron(const WallPatch& hole) {
        const WallPatch panel = hole.grown(0.08f).between(0.3f, hole.bottom - 0.07f);
        board(panel, 0.035f, trim_paint);
        add_patch(mesh, panel.grown(-0.05f), 0.045f, sunk_field());
        const Vec2 centre(panel.middle(), (panel.bottom + panel.top) / 2);
        const std::array<Vec2, 4> lozenge{centre - Vec2(0, 0.1f), centre + Vec2(0.22f, 0), centre + Vec2(0, 0.1f),
                                          centre - Vec2(0.22f, 0)};
        add_outline(mesh, lozenge, 0.055f, trim_paint);
    }

    void opening(const WallPatch& hole) {
        if (in_depth) reveal(hole);
        if (level != Decoration::low) casing(hole);
        if (hole.bottom <= 0) return;
        glazing(hole);
        const bool plain = level == Decoration::low;
        ledge(hole.grown(plain ? 0.03f : 0.17f).between(hole.bottom - (plain ? 0.04f : 0.07f), hole.bottom),
              plain ? 0.05f : 0.11f);
        if (level == Decoration::high) apron(hole);
    }

    void pilaster(float x) {
        board(patch_around(x, 0.17f, 0, 2.5f), 0.07f, trim_paint);
        board(patch_around(x, 0.32f, 2.44f, 2.62f), 0.13f, trim_paint);
        if (!in_depth) return;
        board(patch_around(x, 0.3f, 0, 0.3f), 0.11f, trim_paint);
        add_patch(mesh, patch_around(x, 0.06f, 0.45f, 2.3f), 0.078f, darker(trim_paint, 0.8f));
    }

    void cornice() {
        const WallPatch band{-width_m / 2, width_m / 2, storey_height_m - 0.14f, storey_height_m};
        if (level == Decoration::medium) return ledge(band, 0.07f);
        board(band.grown(0.06f).between(storey_height_m - 0.1f, storey_height_m), 0.22f, trim_paint);
        const WallPatch frieze = band.between(2.62f, storey_height_m - 0.1f);
        add_patch(mesh, frieze, 0.02f, sunk_field());
        const int teeth = static_cast<int>(width_m / (in_depth ? 0.36f : 0.72f));
        const float pitch_m = width_m / static_cast<float>(teeth);
        for (int tooth = 0; tooth < teeth; ++tooth) {
            const float x = band.left + (static_cast<float>(tooth) + 0.5f) * pitch_m;
            board(patch_around(x, 0.36f * pitch_m, frieze.bottom + 0.06f, frieze.top), 0.11f, trim_paint);
        }
    }

    /// They also close the gap between the facade and the plain wall behind it.
    void corners() {
        for (const float sign : {-1.0f, 1.0f}) {
            const WallPatch post =
                patch_around(sign * (width_m / 2 - corner_board_m / 2 + 0.03f), corner_board_m, 0, storey_height_m);
            add_board(mesh, post, -facade_depth_m, 0.03f, level == Decoration::low ? wall : trim_paint);
        }
    }

    void build(std::span<const WallPatch> openings) {
        wall_around(openings);
        corners();
        for (const WallPatch& hole : openings) opening(hole);
        if (level != Decoration::low) cornice();
        if (level != Decoration::high) return;
        for (std::size_t bay = 1; bay < openings.size(); ++bay)
            pilaster((openings[bay - 1].middle() + openings[bay].middle()) / 2);
    }
};

/// An odd number, so that the door is in the middle.
std::vector<WallPatch> openings_across(float width_m, bool with_door) {
    const int each_side = std::max(1, static_cast<int>(std::lround((width_m / 2.15f - 1) / 2)));
    const float bay_m = (width_m - corner_board_m) / static_cast<float>(2 * each_side + 1);
    std::vector<WallPatch> openings;
    for (int bay = -each_side; bay <= each_side; ++bay) {
        const bool door = with_door && bay == 0;
        openings.push_back(patch_around(static_cast<float>(bay) * bay_m,
                                        door ? door_width_m : std::min(1.1f, 0.5f * bay_m), door ? 0 : sill_m,
                                        lintel_m));
    }
    return openings;
}

Mesh distant_storey(float width_m, std::span<const WallPatch> openings, Decoration level, const Material& wall) {
    Mesh mesh;
    const WallPatch whole{-width_m / 2, width_m / 2, 0, storey_height_m};
    add_patch(mesh, whole, 0, wall);
    if (level != Decoration::low)
        add_patch(mesh, whole.between(storey_height_m - 0.14f, storey_height_m), 0.02f, trim_paint);
    for (const WallPatch& hole : openings) {
        WallPatch frame = hole.grown(level == Decoration::low ? 0 : 0.12f);
        if (level == Decoration::high) frame = frame.between(0.3f, frame.top + 0.15f);
        add_patch(mesh, frame, 0.02f, trim_paint);
        add_patch(mesh, hole.grown(-0.1f), 0.04f, hole.bottom > 0 ? window_glass : accent_paint);
    }
    return mesh;
}

/// A block of stair that runs down into the ground.
void add_tread(Mesh& mesh, float half_width_m, float depth_m, int steps_down, const Material& stone) {
    const float top = -step_rise_m * static_cast<float>(steps_down);
    const std::size_t first = mesh.vertices.size();
    add_box(mesh, {-half_width_m, top - house_footing_m, 0}, {half_width_m, top, depth_m}, stone);
    for (Vertex& vertex : std::span(mesh.vertices).subspan(first)) {
        if (vertex.normal.y < 0.5f) vertex.material = sheltered(darker(stone, 0.82f), 0.8f);
    }
}

void add_railing(Mesh& mesh, Vec3 from, Vec3 to, int posts) {
    const Vec3 hand(0, 0.85f, 0);
    add_tube(mesh, from + hand, to + hand, 0.022f, 0.022f, 4, cast_iron, false);
    for (int post = 0; post < posts; ++post) {
        const Vec3 foot = glm::mix(from, to, static_cast<float>(post) / static_cast<float>(posts - 1));
        add_tube(mesh, foot - 0.2f * up_axis, foot + hand, 0.016f, 0.016f, 3, cast_iron, false);
    }
}

} // namespace

Model facade_model(const TownStyle& style, Decoration level, bool with_door) {
    const float width_m = house_size_m(style.tile_m).x;
    const std::vector<WallPatch> openings = openings_across(width_m, with_door);
    const Material wall = tinted_paint(style.textures.walls.first);
    Model model{fmt::format("town {} {}", with_door ? "entrance" : "storey", static_cast<int>(level)), {}};
    for (const bool in_depth : {true, false}) {
        StoreyBuilder builder{width_m, level, wall, in_depth};
        builder.build(openings);
        model.lods.push_back({std::move(builder.mesh), in_depth ? style.ranges.near_m : style.ranges.middle_m});
    }
    model.lods.push_back({distant_storey(width_m, openings, level, wall), style.ranges.detail_m});
    return model;
}

Model party_wall_model(const TownStyle& style) {
    Mesh mesh;
    const float depth_m = house_size_m(style.tile_m).y;
    for (const float share : {-0.22f, 0.22f})
        add_small_window(mesh, patch_around(share * depth_m, 0.75f, 1, lintel_m), -facade_depth_m);
    return {"town party wall", {{std::move(mesh), 1.6f * style.ranges.middle_m}}};
}

Model door_model(const TownStyle& style) {
    Mesh mesh;
    const Material paint = sheltered(tinted_paint(0, Surface::satin), 0.85f);
    const float z = -recess_m;
    add_patch(mesh, patch_around(0, door_width_m, 0, lintel_m), z, paint);
    for (const float x : {-0.21f, 0.21f}) {
        add_board(mesh, patch_around(x, 0.3f, 0.2f, 0.92f), z, z + 0.025f, darker(paint, 0.8f));
        const WallPatch pane = patch_around(x, 0.27f, 1.2f, 1.88f);
        add_patch(mesh, pane.grown(0.03f), z + 0.01f, trim_paint);
        add_patch(mesh, pane, z + 0.02f, window_glass);
    }
    add_board(mesh, patch_around(0.41f, 0.05f, 0.98f, 1.12f), z, z + 0.06f, fixed_paint(0xd9b25a, Surface::satin));
    // Past the range of the facade that has a hole for it, so that the hole is never empty.
    return {"town door", {{std::move(mesh), style.ranges.middle_m + 0.5f * style.tile_m}}};
}

Model foundation_model(const TownStyle& style) {
    const Vec2 half_m = house_size_m(style.tile_m) / 2.0f + 0.05f;
    Mesh mesh;
    add_box(mesh, {-half_m.x, -house_footing_m, -half_m.y}, {half_m.x, 0, half_m.y},
            fixed_paint(0xffffff, Surface::matte, style.textures.masonry));
    return {"town foundation", {{std::move(mesh), style.ranges.reach_m}}};
}

Model steps_model(const TownStyle& style) {
    constexpr float landing_m = 0.52f, going_m = 0.26f, half_width_m = 0.78f;
    Mesh mesh;
    for (int step = 0; step < straight_step_count; ++step) {
        // Each is a little wider than the one above, so that their sides do not share a plane.
        const auto down = static_cast<float>(step);
        add_tread(mesh, half_width_m + 0.02f * down, landing_m + going_m * down, step,
                  tinted_paint(style.textures.steps.first));
    }
    for (const float x : {-0.7f, 0.7f})
        add_railing(mesh, {x, 0, 0.25f}, {x, -2 * step_rise_m, landing_m + 1.6f * going_m}, 2);
    return {"town steps", {{std::move(mesh), style.ranges.middle_m}}};
}

Model stoop_model(const TownStyle& style) {
    constexpr float half_landing_m = 0.65f, going_m = 0.23f;
    const int count = static_cast<int>((house_size_m(style.tile_m).x / 2 - half_landing_m) / going_m);
    Mesh mesh;
    for (int step = 0; step <= count; ++step) {
        const auto down = static_cast<float>(step);
        add_tread(mesh, half_landing_m + going_m * down, stoop_depth_m - 0.004f * down, step,
                  tinted_paint(style.textures.steps.first));
    }
    const float z = stoop_depth_m - 0.1f;
    add_railing(mesh, {-half_landing_m, 0, z}, {half_landing_m, 0, z}, 5);
    for (const float sign : {-1.0f, 1.0f}) {
        const Vec3 top(sign * half_landing_m, 0, z);
        add_railing(mesh, top, top + static_cast<float>(count) * Vec3(sign * going_m, -step_rise_m, 0), count / 2 + 1);
    }
    return {"town stoop", {{std::move(mesh), style.ranges.middle_m}}};
}

} // namespace ts::world
