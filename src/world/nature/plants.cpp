#include "world/nature/plants.hpp"

#include <array>
#include <optional>
#include <span>
#include <utility>

#include "core/parallel.hpp"
#include "core/random.hpp"
#include "world/nature/habitat.hpp"
#include "world/nature/plant_models.hpp"
#include "world/nature/plant_textures.hpp"
#include "world/terrain/grid_math.hpp"

namespace ts::world {
namespace {

struct Planting {
    Plant kind = Plant::oak;
    Instance instance;
};

/// One try at growing something. `luck` is that place's own, so the result does not depend on the order of tries.
struct Seedbed {
    const Habitat& habitat;
    Site site;
    Random luck;
    float plenty = 1; ///< scales every chance
    std::optional<float> known_woods;

    [[nodiscard]] Vec2 place() const { return on_map(site.position); }
    [[nodiscard]] float patches(float width_m, int pattern) const { return habitat.patches(place(), width_m, pattern); }
    float woods() {
        if (!known_woods) known_woods = habitat.woods_at(site);
        return *known_woods;
    }
    bool chance(float probability) { return luck.chance(probability * plenty); }
    /// Most tries fail by a wide margin, and then need not work out the `probability`.
    template <typename Probability>
    bool chance_up_to(float most, Probability probability) {
        const float roll = luck.uniform();
        return roll < most * plenty && roll < probability() * plenty;
    }

    Planting plant(Plant kind, float size) {
        const float tallness = luck.uniform(0.88f, 1.12f);
        const Color tint = mix(rgb(0xd8ecf0), rgb(0xfff8d8), luck.uniform());
        return {kind, {0, site.position, luck.uniform(0, 2 * pi), size * Vec3(1, tallness, 1), Vec2(0), tint}};
    }
    Planting lay(Plant kind, float size) {
        Planting planting = plant(kind, size);
        planting.instance.slope = site.gradient;
        return planting;
    }
};

using Sown = std::optional<Planting>;

/// Kinds grow in stands: conifers on high and dry ground, birch by water and at the edge of a wood.
Plant tree_kind(Seedbed& bed) {
    const Site& site = bed.site;
    const float stray = bed.luck.uniform(-0.22f, 0.22f);
    const float stand = bed.patches(110, 4) + stray;
    if (bed.habitat.has_palms()) {
        if (site.above_water_m < 7 + 16 * stray || stand > 0.4f) return Plant::palm;
        return stand > -0.05f ? Plant::oak : Plant::maple;
    }
    if (bed.patches(210, 5) + 1.1f * (site.altitude - 0.55f) + site.snow + stray > 0) {
        return stand + 0.6f * (site.moisture - 0.5f) + 0.4f * (bed.woods() - 0.4f) > -0.1f ? Plant::spruce
                                                                                           : Plant::pine;
    }
    if (stand + 0.3f * smooth_step(8, 1, site.above_water_m) + 0.5f * bed.woods() * (1 - bed.woods()) > 0.25f)
        return Plant::birch;
    return bed.luck.chance(0.3f + 0.5f * (1 - bed.woods())) ? Plant::oak : Plant::maple;
}

Sown sow_tree(Seedbed& bed) {
    const Site& site = bed.site;
    if (site.above_water_m < 1 || site.trail_m < 5.5f || !bed.habitat.is_wild(bed.place(), 5)) return {};
    const bool on_beach = bed.habitat.is_island() && site.above_water_m < 6;
    const float in_the_open = on_beach ? 0.4f : 0.012f + 0.3f * smooth_step(0.45f, 0.6f, bed.patches(42, 6));
    const float footing = smooth_step(1.0f, 0.7f, site.slope) * smooth_step(0.6f, 0.1f, site.snow);
    // Far from the participant, fewer and larger trees cover the same ground.
    const float spread = 1 + 0.25f * smooth_step(150, 500, bed.habitat.remoteness_m(bed.place()));
    if (!bed.chance(glm::mix(in_the_open, 0.85f, bed.woods()) * footing / (spread * spread))) return {};

    const Plant kind = tree_kind(bed);
    const float size = spread * glm::mix(0.62f, 1.22f, std::sqrt(bed.luck.uniform())) * (1 - 0.4f * site.snow);
    if (bed.habitat.blocks_view(site.position, 13 * size)) return {};
    Planting tree = bed.plant(kind, size);
    const bool broadleaf = kind == Plant::maple || kind == Plant::oak;
    if (broadleaf && bed.luck.chance(0.07f)) tree.instance.tint = rgb(0xffdc9c);
    if (kind == Plant::palm && site.slope > 0.02f)
        tree.instance.yaw_rad = yaw_of(-site.gradient) + bed.luck.uniform(-1, 1);
    return tree;
}

Sown sow_bush(Seedbed& bed) {
    const Site& site = bed.site;
    const bool has_no_room = site.above_water_m < 0.8f || site.trail_m < 4;
    const bool is_barren = site.slope > 0.9f || site.snow > 0.3f;
    if (has_no_room || is_barren) return {};
    const auto probability = [&] {
        const float edge = 4 * bed.woods() * (1 - bed.woods());
        const float thicket = smooth_step(0.3f, 0.6f, bed.patches(26, 7));
        return 0.008f + 0.25f * edge + 0.05f * bed.woods() + 0.2f * thicket;
    };
    if (!bed.chance_up_to(0.49f, probability)) return {};
    const float size = bed.luck.uniform(0.55f, 1.45f);
    if (!bed.habitat.is_wild(bed.place(), 2.5f) || bed.habitat.blocks_view(site.position, 1.6f * size)) return {};
    return bed.lay(bed.woods() < 0.6f && bed.patches(70, 8) > 0.3f ? Plant::rose : Plant::bush, size);
}

Sown sow_rock_or_log(Seedbed& bed) {
    const Site& site = bed.site;
    if (site.above_water_m < -0.6f || site.trail_m < 3.2f || !bed.habitat.is_wild(bed.place(), 4)) return {};
    const bool log_can_lie = site.trail_m > 5 && site.slope < 0.4f && site.above_water_m > 1;
    if (log_can_lie && bed.chance_up_to(0.02f, [&] { return 0.018f * bed.woods(); })) {
        return bed.lay(Plant::log, bed.luck.uniform(0.7f, 1.2f));
    }
    const float craggy = smooth_step(0.4f, 0.85f, site.slope);
    const float outcrop = smooth_step(0.35f, 0.65f, bed.patches(38, 9) + 0.25f * (site.altitude - 0.5f));
    const float wayside = smooth_step(8, 4, site.trail_m) + smooth_step(1.2f, 0.3f, site.above_water_m);
    if (!bed.chance(0.006f + 0.1f * craggy + 0.25f * outcrop + 0.08f * wayside)) return {};

    const float largest = std::min(1.1f + 1.6f * std::max(craggy, outcrop), (site.trail_m - 2.2f) / 2);
    const float size = glm::mix(0.3f, largest, std::pow(bed.luck.uniform(), 2.0f));
    if (bed.habitat.blocks_view(site.position, size)) return {};
    Planting rock = bed.lay(Plant::boulder, size);
    rock.instance.scale.y *= bed.luck.uniform(0.75f, 1.3f);
    rock.instance.tint = mix(rgb(0xdce0e6), rgb(0xfff6e8), bed.luck.uniform());
    return rock;
}

Planting herb_planting(Seedbed& bed, Herb herb, float size) {
    Planting planting = bed.lay(Plant::herb, size * bed.luck.uniform(0.75f, 1.2f));
    planting.instance.texture_offset = static_cast<std::uint8_t>(herb);
    planting.instance.tint = {};
    return planting;
}

/// Flowers grow in drifts of one kind, and most thickly on the trail's verges.
Sown sow_herb(Seedbed& bed) {
    const Site& site = bed.site;
    const bool has_no_room = site.trail_m < 2.4f || site.above_water_m < -0.5f; // reeds stand in the shallows
    const bool is_barren = site.slope > 0.7f || site.snow > 0.2f;
    if (has_no_room || is_barren) return {};
    if (!bed.habitat.is_wild(bed.place(), 1.5f)) return {};
    if (site.above_water_m < (bed.habitat.is_island() ? 2.5f : 0.7f)) {
        if (bed.habitat.is_island() || !bed.chance(smooth_step(-0.2f, 0.3f, bed.patches(20, 10)))) return {};
        return herb_planting(bed, Herb::reed, 1.7f);
    }
    const float drift = smooth_step(0.1f, 0.5f, bed.patches(17, 11) + 0.22f * smooth_step(9, 3, site.trail_m));
    const float shade_roll = bed.luck.uniform();
    const float roll = bed.luck.uniform();
    const bool fern_grows = roll < (0.03f + 0.45f * drift) * bed.plenty;
    const bool flower_grows = roll < (0.008f + 0.65f * drift) * bed.plenty;
    if (!fern_grows && !flower_grows) return {};
    if (shade_roll < bed.woods())
        return fern_grows ? Sown(bed.lay(Plant::fern, bed.luck.uniform(0.55f, 1.05f))) : Sown();
    if (!flower_grows) return {};
    const float kind = bed.patches(55, 12) + bed.luck.uniform(-0.12f, 0.12f);
    if (kind < -0.28f) return herb_planting(bed, Herb::poppy, 0.75f);
    if (kind < -0.08f) return herb_planting(bed, Herb::daisy, 0.7f);
    if (kind < 0.08f) return herb_planting(bed, Herb::buttercup, 0.62f);
    return herb_planting(bed, kind < 0.38f ? Herb::lupin : Herb::willowherb, 0.95f);
}

/// One storey of vegetation, tried once in each square of a grid.
struct Storey {
    Sown (*sow)(Seedbed&);
    float spacing_m = 1;
    float reach_m = 0; ///< nothing is sown further than this from where the participant goes
};

/// The plantings of one row of squares.
using PlantRow = std::vector<Planting>;

PlantRow sow_row(const Storey& storey, const Habitat& habitat, int row, int squares, float plenty, std::uint64_t seed) {
    constexpr int block = 8; // squares that one look at the remoteness rules out
    PlantRow plantings;
    for (int col = 0; col < squares; ++col) {
        const float beyond_m = habitat.remoteness_m(Vec2(col, row) * storey.spacing_m) - storey.reach_m;
        if (beyond_m > block * storey.spacing_m) col += block;
        if (beyond_m > 0) continue;
        Random luck{derive_seed(seed, row, col)};
        const float east = luck.uniform(0.1f, 0.9f);
        const Vec2 place = (Vec2(col, row) + Vec2(east, luck.uniform(0.1f, 0.9f))) * storey.spacing_m;
        Seedbed bed{habitat, habitat.site_at(place), luck, plenty};
        if (const Sown sown = storey.sow(bed)) plantings.push_back(*sown);
    }
    plantings.shrink_to_fit();
    return plantings;
}

/// Adds a row for each row of squares.
void sow_storey(std::vector<PlantRow>& rows, const Storey& storey, const Habitat& habitat, float size_m, float plenty,
                std::uint64_t seed, ProgressPart progress) {
    constexpr int batch = 256;
    const auto squares = static_cast<int>(size_m / storey.spacing_m);
    const std::size_t earlier = rows.size();
    rows.resize(earlier + squares);
    for (int first = 0; first < squares; first += batch) {
        progress.report(first, squares);
        parallel_for(std::min(batch, squares - first), [&](int i) {
            rows[earlier + first + i] = sow_row(storey, habitat, first + i, squares, plenty, seed);
        });
    }
}

/// Adds the plants' models, in the order in which their kinds first grow, and gives each kind's.
std::array<ModelId, plant_count> add_models_for(Scenery& scenery, const std::vector<PlantRow>& rows) {
    std::vector<Plant> kinds;
    std::array<bool, plant_count> grows{};
    for (const PlantRow& row : rows) {
        for (const Planting& planting : row) {
            if (!std::exchange(grows[static_cast<std::size_t>(planting.kind)], true)) kinds.push_back(planting.kind);
        }
    }
    add_plant_models(scenery, kinds);
    std::array<ModelId, plant_count> models{};
    for (const Plant kind : kinds) models[static_cast<std::size_t>(kind)] = plant_model(scenery, kind);
    return models;
}

void add_instances(Scenery& scenery, const std::vector<PlantRow>& rows) {
    const std::array<ModelId, plant_count> models = add_models_for(scenery, rows);
    std::size_t count = scenery.instances.size();
    for (const PlantRow& row : rows) count += row.size();
    scenery.instances.reserve(count + count / 4); // so that later stages need not move them all
    for (const PlantRow& row : rows) {
        for (const Planting& planting : row) {
            scenery.instances.push_back(planting.instance);
            scenery.instances.back().model = models[static_cast<std::size_t>(planting.kind)];
        }
    }
}

void shed_leaves(Scenery& scenery, const Instance& tree, Band band) {
    const float cell_m = scenery.ground.cell_m;
    const float radius_m = 7.5f * tree.scale.x;
    const bool is_north = tree.position.z + radius_m < static_cast<float>(band.top - 1) * cell_m;
    if (is_north || tree.position.z - radius_m > static_cast<float>(band.bottom) * cell_m) return;
    const glm::ivec2 low = glm::ceil((on_map(tree.position) - radius_m) / cell_m);
    const glm::ivec2 high = (on_map(tree.position) + radius_m) / cell_m;
    for (int row = std::max(low.y, band.top); row < std::min(high.y + 1, band.bottom); ++row) {
        for (int col = low.x; col <= high.x; ++col) {
            if (!scenery.cover.contains(row, col)) continue;
            const float away_m = glm::distance(Vec2(col, row) * cell_m, on_map(tree.position));
            std::uint8_t& forest = scenery.cover(row, col).forest;
            forest = to_byte(static_cast<float>(forest) / 255 + 0.6f * smooth_step(radius_m, 1, away_m));
        }
    }
}

void cover_woods_with_leaves(Scenery& scenery, std::span<const PlantRow> trees) {
    parallel_bands(scenery.cover, [&](Band band) {
        for (const PlantRow& row : trees) {
            for (const Planting& tree : row) {
                if (tree.kind != Plant::palm) shed_leaves(scenery, tree.instance, band);
            }
        }
    });
}

} // namespace

void add_plants(Scenery& scenery, const Route* route, std::uint64_t seed, SeaClimate climate, ProgressPart progress) {
    if (scenery.look.vegetation <= 0) return;
    const Habitat habitat(scenery, route, seed, climate);
    const float size_m = scenery.ground.size_m().x;
    // A town needs most of a frame's triangles for itself.
    const float plenty = std::min(scenery.look.vegetation, 1.0f) * (habitat.has_town() ? 0.55f : 1);
    // Past 12 km, trees thin out instead of growing in number.
    const float tree_spacing_m = std::max(7.5f, size_m / 1600);
    const std::array<Storey, 4> storeys{
        {{sow_tree, tree_spacing_m, 2000}, {sow_bush, 4.5f, 190}, {sow_rock_or_log, 5.5f, 260}, {sow_herb, 1.7f, 55}}};

    std::vector<PlantRow> rows;
    std::size_t tree_rows = 0;
    for (std::size_t level = 0; level < storeys.size(); ++level) {
        const float start = 0.2f * static_cast<float>(level);
        sow_storey(rows, storeys[level], habitat, size_m, plenty, derive_seed(seed, 'p', level),
                   progress.part(start, start + 0.2f));
        if (level == 0) tree_rows = rows.size();
    }
    progress.report(0.8f);
    run_together({[&] { add_instances(scenery, rows); },
                  [&] { cover_woods_with_leaves(scenery, std::span(rows).first(tree_rows)); }});
}

} // namespace ts::world
