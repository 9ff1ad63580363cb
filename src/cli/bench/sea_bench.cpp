#include <fmt/core.h>

#include "cli/bench/bench.hpp"
#include "core/noise.hpp"
#include "engine/audio/audio.hpp"
#include "game/activities/swim/breaststroke.hpp"
#include "game/activities/swim/swimmer.hpp"
#include "platform/folders.hpp"
#include "world/sea/distance_transform.hpp"
#include "world/sea/sea.hpp"
#include "world/stages/stages.hpp"

namespace ts::cli {
namespace {

constexpr int island_side = 512;

Heightfield island_bench_ground() {
    Heightfield ground{Grid<float>(island_side, island_side), 2};
    for (int row = 0; row < island_side; ++row) {
        for (int col = 0; col < island_side; ++col)
            ground.heights_m(row, col) = 70 * fractal_noise(Vec2(col, row) / 200.0f, 6, 1);
    }
    return ground;
}

/// Equation 5 as written: each cell searches the whole shore. It runs on every 16th row, and the time is scaled up.
double shore_search_seconds(const Grid<float>& distances) {
    constexpr int stride = 16;
    std::vector<Vec2> shore;
    for (int row = 0; row < distances.rows; ++row) {
        for (int col = 0; col < distances.cols; ++col) {
            if (distances(row, col) == 0.5f) shore.emplace_back(col, row);
        }
    }
    Grid<float> nearest(distances.rows, distances.cols, 1e9f);
    return stride * best_seconds(2, [&] {
               for (int row = 0; row < distances.rows; row += stride) {
                   for (int col = 0; col < distances.cols; ++col) {
                       for (const Vec2 point : shore) {
                           const Vec2 offset = point - Vec2(col, row);
                           nearest(row, col) = std::min(nearest(row, col), glm::dot(offset, offset));
                       }
                   }
               }
           });
}

void bench_island(const Heightfield& ground, std::string_view name) {
    world::World world;
    world.scene.sea.coast = platform::data_folder() / "config" / "coasts" / fmt::format("{}.png", name);
    const double seconds = best_seconds(7, [&] {
        world.scenery.ground = ground;
        world::sea_stage(world, {});
    });
    print_figure(
        fmt::format("Sea stage, 512 x 512, {}", name),
        fmt::format("{:.3f} s, land overlap {:.4f}", seconds, world.report.number("sea.land_overlap").value_or(0)),
        "the paper: 10 s");
}

void bench_shore_distance() {
    const world::CoastMask land = world::read_coast_mask(
        platform::data_folder() / "config" / "coasts" / "japan-korea.png", island_side, island_side);
    Grid<float> distances;
    const double seconds = best_seconds(7, [&] { distances = world::signed_edge_distance(land); });
    print_figure("Distance to the shore, 512 x 512, japan-korea", fmt::format("{:.4f} s", seconds),
                 fmt::format("searching the shore from each cell: {:.2f} s", shore_search_seconds(distances)));
}

double breaststroke_speed_mps(int frames_per_s) {
    constexpr int seconds = 64;
    const Heightfield deep{Grid<float>(2, 2, -50), 1000};
    const scene::SwimSettings settings;
    const float dt_s = 1 / static_cast<float>(frames_per_s);
    game::Swimmer swimmer = game::swimmer_at({500, 500}, {deep}, settings);
    for (int frame = 1; frame <= seconds * frames_per_s; ++frame) {
        game::SwimEffort effort;
        for (const int side : {left_hand, right_hand}) {
            const Hand hand = game::breaststroke_hand(side, static_cast<float>(frame) * dt_s, {});
            effort.hands[side] = {true, hand.grip.position, hand.velocity_mps, game::palm_normal(hand.grip, side)};
        }
        game::advance(swimmer, effort, dt_s, {deep}, settings);
    }
    return (500 - swimmer.eyes_m.z) / seconds;
}

void bench_sound() {
    constexpr int seconds = 20;
    engine::Audio audio(1, engine::AudioOutput::buffer);
    Frame frame;
    frame.ambience = {.wind = 1, .birds = 1, .town = 1, .surf = 1};
    audio.play(frame);
    std::vector<float> stereo(std::size_t{2} * seconds * engine::audio_rate_hz);
    print_figure("Sound: synthesis and HRTF of 20 s, with every ambience on",
                 fmt::format("{:.2f} s", best_seconds(2, [&] { audio.render(stereo); })), "real time: 20 s");
}

} // namespace

void bench_sea(const Bench& /*bench*/) {
    const Heightfield ground = island_bench_ground();
    for (const std::string_view name : {"barbados", "taiwan", "new-zealand", "japan-korea"}) bench_island(ground, name);
    bench_shore_distance();
    print_figure("Breaststroke at 30 frames a second", fmt::format("{:.4f} m/s", breaststroke_speed_mps(30)),
                 fmt::format("at 120: {:.4f} m/s", breaststroke_speed_mps(120)));
    bench_sound();
}

} // namespace ts::cli
