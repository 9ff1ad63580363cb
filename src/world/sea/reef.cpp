#include "world/sea/reef.hpp"

#include "core/noise.hpp"
#include "core/random.hpp"
#include "world/sea/distance_transform.hpp"
#include "world/sea/marine_shapes.hpp"
#include "world/sea/reef_models.hpp"

namespace ts::world {
namespace {

constexpr float plot_m = 4;
constexpr float shallowest_m = 0.9f;
constexpr float deepest_m = 24;
constexpr float lush_reach_m = 45;
/// Away from the path, life thins out until it fills only this many plots, so that a large map costs no more.
constexpr float most_distant_plots = 9000;

/// One kind of coral, how common it is, and the sizes and colours that it comes in.
struct CoralStock {
    ReefKind kind;
    float share;
    float smallest, largest;
    std::array<std::uint32_t, 4> colors;
};

constexpr std::array<CoralStock, 6> coral_stocks{{
    {ReefKind::staghorn, 0.24f, 0.8f, 1.6f, {0xff8f9e, 0xffb86b, 0xc79bf2, 0xf7e3a8}},
    {ReefKind::brain_coral, 0.2f, 0.6f, 1.6f, {0xf0c95e, 0xb7d874, 0xf59d78, 0xe6a3c0}},
    {ReefKind::plate_coral, 0.18f, 0.8f, 1.8f, {0xff9a5c, 0x8fdcb0, 0xd9a0e8, 0xf2cf7a}},
    {ReefKind::sea_fan, 0.14f, 0.8f, 1.6f, {0xe8508a, 0xb060e0, 0xff6a4d, 0xffb84a}},
    {ReefKind::sponge, 0.13f, 0.7f, 1.4f, {0xffd23f, 0xa873f0, 0xff7f45, 0x6fb7ff}},
    {ReefKind::anemone, 0.11f, 0.7f, 1.3f, {0xff86c2, 0xb4f08c, 0xffd0a0, 0xd0a0ff}},
}};

class ReefPlanter {
public:
    ReefPlanter(Scenery& scenery, const scene::SeaSettings& settings, std::span<const Vec2> path_m, std::uint64_t seed)
        : scenery_(scenery), settings_(settings), seed_(seed), models_(add_reef_models(scenery, seed)) {
        const Grid<float>& heights_m = scenery.ground.heights_m;
        Grid<std::uint8_t> on_path(heights_m.rows, heights_m.cols);
        for (const Vec2 point_m : path_m) {
            const glm::ivec2 cell = glm::round(point_m / scenery.ground.cell_m);
            if (on_path.contains(cell.y, cell.x)) on_path(cell.y, cell.x) = 1;
        }
        to_path_ = {distance_to_value(on_path, 1), scenery.ground.cell_m};
    }

    void plant() {
        float habitable_plots = 0;
        for_each_plot([&](Vec2, Random&) { ++habitable_plots; });
        const float distant_share = std::min(0.7f, most_distant_plots / std::max(habitable_plots, 1.0f));
        for_each_plot([&](Vec2 corner_m, Random& random) {
            const float lushness = smooth_step(lush_reach_m, 0.5f * lush_reach_m, to_path_m(corner_m));
            if (random.chance(glm::mix(distant_share, 1.0f, lushness))) plant_plot(corner_m, random);
        });
    }

private:
    [[nodiscard]] float depth_m(Vec2 point_m) const {
        return *scenery_.water_level_m - height_at(scenery_.ground, point_m);
    }
    [[nodiscard]] float to_path_m(Vec2 point_m) const { return height_at(to_path_, point_m) * to_path_.cell_m; }
    [[nodiscard]] float patches(Vec2 point_m, float size_m, int which) const {
        return noise(point_m / size_m, derive_seed(seed_, which));
    }

    template <typename Visit>
    void for_each_plot(Visit visit) const {
        const glm::ivec2 plots = scenery_.ground.size_m() / plot_m;
        for (int row = 0; row < plots.y; ++row) {
            for (int col = 0; col < plots.x; ++col) {
                const Vec2 corner_m = Vec2(col, row) * plot_m;
                const float depth = depth_m(corner_m + plot_m / 2);
                if (depth < shallowest_m || depth > deepest_m) continue;
                Random random{derive_seed(seed_, 0x9107, row, col)};
                visit(corner_m, random);
            }
        }
    }

    /// Nothing is placed that would reach the surface.
    void place(ReefKind kind, Vec3 position, Vec3 scale, Color tint, Random& random, Vec2 slope = Vec2(0)) {
        const float height_m = scale.y * (kind == ReefKind::kelp ? kelp_model_height_m + 0.4f : 1.1f);
        if (position.y + height_m > *scenery_.water_level_m - 0.3f) return;
        scenery_.instances.push_back(
            {.model = models_[static_cast<std::size_t>(kind)],
             .position = position,
             .yaw_rad = kind == ReefKind::kelp ? random.uniform(-0.9f, 0.9f) : random.uniform(0, 2 * pi),
             .scale = scale,
             .slope = slope,
             .tint = tint});
    }

    [[nodiscard]] Vec3 on_bed(Vec2 point_m) const { return at_height(point_m, height_at(scenery_.ground, point_m)); }

    void plant_coral(Vec3 position, float vigour, Random& random) {
        float pick = random.uniform();
        const auto stock = std::find_if(coral_stocks.begin(), coral_stocks.end() - 1,
                                        [&](const CoralStock& candidate) { return (pick -= candidate.share) < 0; });
        const float size = vigour * random.uniform(stock->smallest, stock->largest);
        const Color color = rgb(stock->colors[random.below(4)]);
        place(stock->kind, position, Vec3(size), shaded(color, random.uniform(0.85f, 1)), random);
    }

    /// A rock, with corals over its top.
    void plant_coral_head(Vec2 point_m, float corals, Random& random) {
        const float radius_m = std::min(random.uniform(0.7f, 2.1f), (depth_m(point_m) - 1.6f) / 1.3f);
        if (radius_m < 0.4f || to_path_m(point_m) < radius_m + 2 + to_path_.cell_m / 2) return;
        const std::size_t count = scenery_.instances.size();
        place(ReefKind::boulder, on_bed(point_m) + 0.1f * radius_m * up_axis,
              radius_m * Vec3(1.1f, random.uniform(0.75f, 1), 1), shaded(Color{}, random.uniform(0.8f, 1)), random);
        if (scenery_.instances.size() == count) return;

        const Mat4 placement = placement_of(scenery_.instances.back());
        const float turn = random.uniform();
        const auto colonies = static_cast<int>(corals * (2 + 2.2f * radius_m * radius_m));
        for (int colony = 0; colony < colonies; ++colony) {
            const float rise = 1 - 0.7f * (static_cast<float>(colony) + 0.3f) / static_cast<float>(colonies);
            const Vec3 way =
                std::sqrt(1 - rise * rise) * round_axis(turn + 0.382f * static_cast<float>(colony)) + rise * up_axis;
            plant_coral(placement * Vec4(0.95f * boulder_radius(way) * way, 1), 0.55f + 0.15f * radius_m, random);
        }
    }

    void plant_kelp(Vec2 point_m, Random& random) {
        const float room_m = depth_m(point_m) - (to_path_m(point_m) < 2.5f + to_path_.cell_m / 2 ? 4 : 0.5f);
        const float stretch = std::min(room_m / (kelp_model_height_m + 0.4f), 1.9f) * random.uniform(0.6f, 1);
        if (stretch < 0.3f) return;
        const float width = 0.55f + 0.5f * stretch;
        place(ReefKind::kelp, on_bed(point_m), {width, stretch, width},
              mix(rgb(0xfff0c8), rgb(0xb4e09a), random.uniform()), random);
    }

    void plant_plot(Vec2 corner_m, Random& random) {
        // Calls `plant` at random points of the plot, on average as often as `density` says at each.
        const auto sow = [&](int tries, auto density, auto plant) {
            for (int left = static_cast<int>(static_cast<float>(tries) * settings_.life + random.uniform()); left > 0;
                 --left) {
                const float east = random.uniform();
                const Vec2 point_m = corner_m + plot_m * Vec2(east, random.uniform());
                if (random.chance(density(point_m))) plant(point_m);
            }
        };
        const float depth = depth_m(corner_m + plot_m / 2);
        const float sunlit = smooth_step(deepest_m, 13, depth);
        const float cool = smooth_step(-0.12f, 0.12f, settings_.kelp - 0.5f + 0.45f * patches(corner_m, 38, 1));
        const float warm = 1 - 0.75f * cool;
        const float reef_depth = sunlit * smooth_step(1.4f, 2.6f, depth);
        const auto reef = [&](Vec2 point_m) { return reef_depth * smooth_step(-0.08f, 0.2f, patches(point_m, 11, 2)); };
        const auto meadow = [&](Vec2 point_m) {
            return sunlit * (1 - reef(point_m)) * smooth_step(-0.05f, 0.2f, patches(point_m, 8, 3));
        };

        sow(
            1, [&](Vec2 at) { return 0.06f + 0.7f * reef(at); },
            [&](Vec2 at) { plant_coral_head(at, warm * reef_depth, random); });
        sow(
            8, [&](Vec2 at) { return warm * (0.03f + reef(at)); },
            [&](Vec2 at) { plant_coral(on_bed(at), 1, random); });
        sow(7, [&](Vec2 at) { return cool * reef(at); }, [&](Vec2 at) { plant_kelp(at, random); });
        sow(16, meadow, [&](Vec2 at) {
            const float size = random.uniform(0.8f, 1.3f);
            place(ReefKind::sea_grass, on_bed(at), Vec3(size), mix(Color{}, rgb(0xd8e8b0), random.uniform()), random,
                  gradient_at(scenery_.ground, at));
        });
        sow(
            1, [&](Vec2 at) { return 0.5f * (1 - reef(at)); },
            [&](Vec2 at) {
                const float size = random.uniform(0.7f, 1.2f);
                place(ReefKind::starfish, on_bed(at), Vec3(size), rgb(random.chance(0.7f) ? 0xff6a3c : 0x6a7cff),
                      random, gradient_at(scenery_.ground, at));
            });
    }

    Scenery& scenery_;
    const scene::SeaSettings& settings_;
    std::uint64_t seed_;
    ReefModels models_;
    Heightfield to_path_; ///< in cells
};

} // namespace

void plant_reefs(Scenery& scenery, const scene::SeaSettings& settings, std::span<const Vec2> path_m,
                 std::uint64_t seed) {
    ReefPlanter(scenery, settings, path_m, seed).plant();
}

} // namespace ts::world
