#include "world/city/tile_props.hpp"

#include "core/random.hpp"

namespace ts::world {
namespace {

using Kind = CityPropKind;

bool is_street_furniture(Kind kind) {
    switch (kind) {
    case Kind::lamp:
    case Kind::seat:
    case Kind::planter:
    case Kind::fountain:
    case Kind::bunting: return true;
    default: return false;
    }
}

/// Adds props unless the scene has switched their kind off. Chances are drawn either way, so the others stay put.
struct Furnisher {
    const CityTile& tile;
    const scene::CitySettings& settings;
    TileProps& props;
    Random random{derive_seed(tile.seed, 1)};
    float tile_m = settings.tile_m;

    void add(Kind kind, const MapFrame& frame, float size = 1) {
        const std::uint64_t seed = random.bits();
        if (is_street_furniture(kind) && !settings.street_furniture) return;
        if (kind == Kind::street_tree && !settings.street_trees) return;
        props.add({kind, frame, size, seed});
    }

    void plant(Kind kind, Vec2 position_m) {
        const float yaw_rad = random.uniform(0, 2 * pi);
        add(kind, {position_m, yaw_rad}, random.uniform(0.85f, 1.15f));
    }

    /// The middle of the pavement stays free, for walkers and for a study's stops.
    void pavement() {
        const TileSide side = first_side(tile.kerbs);
        const MapFrame frame = frame_toward(tile, side);
        const float kerb_m = kerb_offset_m(tile_m);
        const int along = side % 2 == 0 ? tile.col : tile.row;
        if (tile.road == RoadShape::lane || tile.neighbours[turned(side, 2)] != TileKind::road) {
            if (along % 2 == 0) add(Kind::lamp, frame.moved(0.42f * tile_m, tile_m / 2 - 0.3f));
            return;
        }
        // Between two doors, and away from a zebra crossing.
        const float x_m = (tile.zebra[turned(side, 3)] ? -0.36f : 0.36f) * tile_m;
        switch ((along + (side == south_side || side == west_side ? 2 : 0)) % 4) {
        case 0: add(Kind::lamp, frame.moved(x_m, kerb_m + 0.4f)); break;
        case 1:
            if (random.chance(0.5f)) add(Kind::planter, frame.moved(x_m, kerb_m + 0.6f));
            break;
        case 2: plant(Kind::street_tree, frame.point(x_m, kerb_m + 0.65f)); break;
        default:
            if (random.chance(0.6f)) add(Kind::seat, frame.moved(0.8f * x_m, kerb_m + 0.6f));
        }
        // Each side of the street carries half of the line.
        if (tile.centre_line.any() && along % 8 == 5) add(Kind::bunting, frame.moved(0, kerb_m + 0.15f));
    }

    void square() {
        const MapFrame centre = frame_toward(tile, south_side);
        if (tile.fountain) return add(Kind::fountain, centre, std::min(1.0f, tile_m / 7));
        const std::size_t edges = tile.square_edges.count();
        if (edges == 0) return;
        const MapFrame frame = frame_toward(tile, first_side(tile.square_edges));
        if (edges >= 2) {
            plant(Kind::street_tree, frame.point(0, 0.24f * tile_m));
            add(Kind::planter, frame.moved(0.3f * tile_m, 0.3f * tile_m));
            add(Kind::planter, frame.moved(-0.3f * tile_m, 0.3f * tile_m));
        } else {
            add(Kind::lamp, frame.moved(0, 0.38f * tile_m));
            for (const float x : {-0.27f, 0.27f}) add(Kind::seat, frame.moved(x * tile_m, 0.25f * tile_m, pi));
        }
    }

    void fence(TileSide side) {
        const float end_m = tile_m / 2 - fence_inset_m;
        const MapFrame line = frame_toward(tile, side).moved(0, end_m);
        const float panel_m = tile.gates[side] ? fence_panel_m(tile_m) : tile_m / 3;
        for (const float sign : {-1.0f, 1.0f}) {
            // A panel stops short of the corner by the inset, inside its post.
            add(Kind::fence, line.moved(sign * (tile_m - panel_m - fence_inset_m) / 2, 0), panel_m - fence_inset_m);
            if (tile.gates[side]) add(Kind::fence_post, line.moved(sign * (park_gate_m / 2 + fence_inset_m), 0));
        }
        if (!tile.gates[side]) add(Kind::fence, line, panel_m);
        add(Kind::fence_post, line.moved(end_m, 0));
        if (!tile.fences[turned(side, 1)]) add(Kind::fence_post, line.moved(-end_m, 0));
    }

    /// Paths run along the tile's middle lines, and things stand in the four quarters between them.
    void park() {
        for (const TileSide side : tile_sides) {
            if (tile.fences[side]) fence(side);
        }
        const TileSide seat_side = tile_sides[random.below(4)];
        const bool has_seat = tile.paths[seat_side] && random.chance(0.7f);
        if (has_seat)
            add(Kind::seat, frame_toward(tile, seat_side).moved(-park_path_m / 2 - 0.4f, 0.29f * tile_m, pi / 2));
        if (tile.decoration == Decoration::low) return;

        const TileSide tree_side = turned(seat_side, 1 + random.below(3));
        for (const TileSide side : tile_sides) {
            if (has_seat && side == seat_side) continue;
            const MapFrame frame = frame_toward(tile, side);
            const float x_m = -random.uniform(0.28f, 0.33f) * tile_m;
            const Vec2 place_m = frame.point(x_m, random.uniform(0.28f, 0.33f) * tile_m);
            if (side == tree_side && random.chance(0.6f)) {
                plant(Kind::park_tree, place_m);
            } else {
                plant(random.chance(0.4f) ? Kind::bush : Kind::flowers, place_m);
            }
        }
    }
};

} // namespace

TileProps props_of(const CityTile& tile, const scene::CitySettings& settings) {
    TileProps props;
    if (tile.bare) return props;
    Furnisher furnisher{tile, settings, props};
    if (tile.kind == TileKind::park) furnisher.park();
    if (tile.kind != TileKind::road) return props;
    if (tile.road == RoadShape::square) furnisher.square();
    if (tile.road == RoadShape::straight || tile.road == RoadShape::lane || tile.road == RoadShape::junction) {
        furnisher.pavement();
    }
    return props;
}

} // namespace ts::world
