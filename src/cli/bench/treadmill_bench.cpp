#include <fmt/core.h>

#include "cli/bench/bench.hpp"
#include "core/units.hpp"
#include "devices/belt/simulated_machine.hpp"
#include "devices/belt/treadmill.hpp"
#include "formats/activities/activity_record.hpp"
#include "formats/workouts/workout_file.hpp"
#include "game/activities/treadmill/glide.hpp"
#include "game/activities/treadmill/incline_lead.hpp"
#include "game/activities/treadmill/plan.hpp"
#include "game/activities/treadmill/trail.hpp"
#include "platform/folders.hpp"
#include "scene/scene_file.hpp"
#include "world/world.hpp"

namespace ts::cli {
namespace {

struct LoopFigures {
    double matched_pct = 0; ///< of the time, with the deck within one point of the ground
    double distance_error_pct = 0;
    double by_clock_error_pct = 0; ///< of a world that keeps the workout's speeds, as the paper's does
    double hardest_mps2 = 0;
    double hardest_reported_mps2 = 0;
};

/// A walker who goes 5% faster than the workout, on a simulated belt.
LoopFigures close_the_loop(const world::World& world, bool looks_ahead) {
    constexpr float dt_s = 1.0f / 90;
    const scene::TreadmillSettings& settings = world.scene.treadmill;
    const game::Trail trail = game::trail_of(world);
    const game::WorkoutPlan plan = game::plan_of(*world.workout);
    auto owned = std::make_unique<devices::SimulatedMachine>(settings.incline_delay_s, settings.incline_rate_pct_per_s);
    devices::SimulatedMachine& machine = *owned;
    devices::Treadmill treadmill(std::move(owned), devices::Control::incline, settings);
    game::Glide glide;
    LoopFigures figures;
    double by_clock_m = 0;
    int ticks = 0;
    for (; glide.distance_m < trail.length_m(); ++ticks) {
        machine.press_speed(1.05f * game::step_at(plan, game::plan_time_at(plan, glide.distance_m)).speed_kmh);
        const BeltReading before = treadmill.reading();
        const float before_mps = glide.speed_mps;
        const float ground_pct = std::clamp(game::at_metre(trail.ground_pct, glide.distance_m),
                                            settings.min_incline_pct, settings.max_incline_pct);
        treadmill.advance({true, looks_ahead
                                     ? game::incline_to_send(trail.felt_pct, glide.distance_m, before_mps, settings)
                                     : ground_pct},
                          dt_s);
        const BeltReading& belt = treadmill.reading();
        glide.follow(static_cast<float>(belt.speed_kmh / kmh_per_mps), belt.distance_m - before.distance_m, dt_s);
        by_clock_m += game::step_at(plan, ticks * static_cast<double>(dt_s)).speed_kmh / kmh_per_mps * dt_s;
        figures.matched_pct += std::abs(machine.incline_pct() - ground_pct) <= 1 ? 100 : 0;
        figures.hardest_mps2 = std::max<double>(figures.hardest_mps2, std::abs(glide.speed_mps - before_mps) / dt_s);
        figures.hardest_reported_mps2 =
            std::max(figures.hardest_reported_mps2, std::abs(belt.speed_kmh - before.speed_kmh) / kmh_per_mps / dt_s);
    }
    figures.matched_pct /= ticks;
    figures.distance_error_pct = 100 * std::abs(glide.distance_m / machine.distance_m() - 1);
    figures.by_clock_error_pct = 100 * std::abs(by_clock_m / machine.distance_m() - 1);
    return figures;
}

void bench_reading(std::string_view format, std::string (*write)(const formats::ActivityRecord&)) {
    const auto milliseconds_for = [&](std::uint32_t seconds) {
        formats::ActivityRecord activity{1'700'000'000};
        for (std::uint32_t second = 0; second <= seconds; ++second) {
            const auto distance_m = 2.5f * static_cast<float>(second);
            activity.samples.push_back(
                {second, distance_m, 2.5f, {distance_m, 20 * std::sin(distance_m / 300), 0}, 0, 140});
        }
        const std::string bytes = write(activity);
        return 1000 * best_seconds(3, [&] { static_cast<void>(formats::parse_workout(bytes, "bench")); });
    };
    print_figure(fmt::format("Read a ten-hour {} recording", format),
                 fmt::format("{:.1f} ms", milliseconds_for(36'000)),
                 fmt::format("one hour: {:.1f} ms", milliseconds_for(3600)));
}

} // namespace

void bench_treadmill(const Bench& /*bench*/) {
    LoopFigures ours;
    for (const std::string name : {"mountain-pass", "hill-repeats"}) {
        const world::World world = world::build_world(scene::read_scene(
            platform::data_folder() / "config" / (name + ".json"), std::array{std::string("terrain.source=gp")}));
        ours = close_the_loop(world, true);
        print_figure(fmt::format("Deck within 1 point of the ground ({}, motor of 0.5%/s)", name),
                     fmt::format("{:.1f}% of the time", ours.matched_pct),
                     fmt::format("with no look-ahead: {:.1f}%", close_the_loop(world, false).matched_pct));
    }
    print_figure("World's distance against the belt's, walked 5% fast",
                 fmt::format("{:.2f}% off", ours.distance_error_pct),
                 fmt::format("by the clock, as in the paper: {:.1f}%", ours.by_clock_error_pct));
    print_figure("Hardest acceleration of the view", fmt::format("{:.1f} m/s2", ours.hardest_mps2),
                 fmt::format("speeds as reported: {:.0f} m/s2", ours.hardest_reported_mps2));
    bench_reading("FIT", formats::activity_garmin);
    bench_reading("TCX", formats::activity_tcx);
}

} // namespace ts::cli
