// The frame budget, for every shipped scene: draws and triangles at the worst viewpoint, CPU time, GPU time and memory.
#include <algorithm>

#include <fmt/core.h>

#include "cli/bench/bench.hpp"
#include "cli/viewpoints.hpp"
#include "desktop/launcher/scene_list.hpp"
#include "engine/render/offscreen.hpp"
#include "platform/folders.hpp"
#include "platform/process.hpp"
#include "platform/processor_time.hpp"
#include "scene/scene_file.hpp"
#include "world/city/city.hpp"

namespace ts::cli {
namespace {

constexpr float headset_frame_s = 1.0f / 90;
constexpr std::size_t most_places = 150;

/// A little wider than one eye of a Quest 2: 100 degrees each way.
engine::Eye headset_eye(const Pose& head) { return engine::flat_screen_eye(head, 1, glm::radians(100.0f)); }

/// This thread's own time, which other work on the machine does not lengthen.
double thread_ms() { return platform::thread_processor_s() * 1e3; }

double resident_mb() { return static_cast<double>(platform::resident_bytes()) / megabyte; }

/// Where a participant's eyes can be: along the route, in the streets, or over the map and under its sea.
std::vector<Vec3> eye_places(const world::World& world) {
    std::vector<Vec3> places;
    const auto stand = [&](Vec2 point_m) {
        places.push_back(standing_at(world, point_m, 0).origin_m + up_axis * standing_eye_height_m);
    };
    if (world.route) {
        for (const world::RoutePoint& point : world.route->points) stand(on_map(point.position));
    } else if (world.city) {
        for (const world::CityTile& tile : world.city->tiles) {
            if (tile.kind == world::TileKind::road || tile.kind == world::TileKind::park) stand(tile.centre_m);
        }
    } else {
        constexpr int steps = 12;
        for (int index = 0; index < steps * steps; ++index) {
            const Vec2 point_m = (Vec2(index % steps, index / steps) + 0.5f) / float{steps} * world.ground().size_m();
            stand(point_m);
            if (index % 2 == 0) places.back().y = height_at(world.ground(), point_m) + standing_eye_height_m;
        }
    }
    std::vector<Vec3> spread;
    const std::size_t count = std::min(places.size(), most_places);
    spread.reserve(count);
    for (std::size_t index = 0; index < count; ++index) spread.push_back(places[index * places.size() / count]);
    return spread;
}

struct Worst {
    int draws = 0;
    std::size_t triangles = 0;
    engine::Eye heaviest_eye;

    void take(const engine::FrameStats& stats, const engine::Eye& eye) {
        draws = std::max(draws, stats.draws);
        if (stats.triangles > triangles) heaviest_eye = eye;
        triangles = std::max(triangles, stats.triangles);
    }
};

/// Each frame redraws the shadow map here, which in play happens every few metres.
double play_frames(const world::World& world, engine::Offscreen& offscreen, Worst& worst) {
    devices::Devices devices;
    game::SessionOptions options = unattended_options(world.scene, devices);
    options.questionnaires = false;
    game::Session session(world, options);
    Frame frame;
    std::vector<double> frame_ms;
    while (frame_ms.size() < 1500 && !session.ended()) {
        // Bursts of frames, spread over the first five minutes.
        if (frame_ms.size() % 50 == 0) session.tick({.dt_s = 10}, frame);
        const double start_ms = thread_ms();
        session.tick({.dt_s = headset_frame_s}, frame);
        const engine::Eye eye = headset_eye(frame.head_in_world());
        worst.take(offscreen.measure(frame, eye), eye);
        frame_ms.push_back(thread_ms() - start_ms);
    }
    std::ranges::sort(frame_ms);
    return frame_ms[frame_ms.size() * 99 / 100];
}

void bench_scene(const Path& file, engine::Offscreen& offscreen) {
    const world::World world = world::build_world(scene::read_scene(file));
    offscreen.load(world.scenery);
    Worst worst;
    for (const Vec3 place : eye_places(world)) {
        for (int turn = 0; turn < 8; ++turn) {
            const engine::Eye eye = headset_eye({place, yaw_rotation(static_cast<float>(turn) * pi / 4)});
            worst.take(offscreen.measure({}, eye), eye);
        }
    }
    // The mode's own panels and props may be in view at the worst place too.
    const Frame game = frame_after(world, 30);
    const engine::Eye game_eye = headset_eye(game.head_in_world());
    const engine::FrameStats with_game = offscreen.measure(game, game_eye);
    const engine::FrameStats without_game = offscreen.measure({}, game_eye);
    worst.draws += with_game.draws - without_game.draws;
    worst.triangles += with_game.triangles - without_game.triangles;
    const double cpu_ms = play_frames(world, offscreen, worst);

    // The first draw compiles the driver's shaders, and the measure has the second draw its shadows again.
    offscreen.draw(game, worst.heaviest_eye);
    offscreen.measure(game, worst.heaviest_eye);
    offscreen.draw(game, worst.heaviest_eye);
    const engine::PassTimes gpu = offscreen.pass_times();
    const std::string name = file.stem().string();
    print_figure(name + ": worst view, CPU at the 99th percentile, memory",
                 fmt::format("{} draws, {} triangles, {:.2f} ms, {:.0f} MB", worst.draws, worst.triangles, cpu_ms,
                             resident_mb()),
                 "150, 750000, 2 ms, 1024 MB");
    print_figure(name + ": GPU ms for shadows, models, ground, sky and water, panels",
                 fmt::format("{:.1f}, {:.1f}, {:.1f}, {:.1f}, {:.1f}", gpu.shadow_ms, gpu.models_ms, gpu.terrain_ms,
                             gpu.sky_and_water_ms, gpu.overlay_ms),
                 "none");
}

void bench_long_run(engine::Offscreen& offscreen) {
    scene::Scene scene = scene::read_scene(platform::data_folder() / "config/hills.json");
    scene.route.workout = platform::data_folder() / "config/workouts/two-hours.csv";
    const world::World world = world::build_world(scene);
    offscreen.load(world.scenery);
    devices::Devices devices;
    game::Session session(world, unattended_options(world.scene, devices));
    Frame frame;
    double early_mb = 0;
    while (!session.ended()) {
        session.tick({.dt_s = 1}, frame);
        offscreen.measure(frame, headset_eye(frame.head_in_world()));
        if (session.time_s() < 600) early_mb = resident_mb();
    }
    print_figure(fmt::format("Memory after a simulated run of {:.0f} minutes", session.time_s() / 60),
                 fmt::format("{:.0f} MB", resident_mb()), fmt::format("{:.0f} MB after 10 minutes", early_mb));
}

} // namespace

void bench_frames(const Bench& /*bench*/) {
    constexpr int side_px = 512;
    engine::Offscreen offscreen(side_px, side_px);
    print_figure("Drawn by", fmt::format("{}, {} x {} pixels", offscreen.gpu_name(), side_px, side_px), "none");
    for (const Path& file : desktop::shipped_scene_files()) bench_scene(file, offscreen);
    bench_long_run(offscreen);
}

} // namespace ts::cli
