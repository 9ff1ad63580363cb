#include <fmt/core.h>

#include "app/bench/bench.hpp"
#include "core/platform.hpp"
#include "core/units.hpp"
#include "game/treadmill/course.hpp"
#include "game/treadmill/plan.hpp"
#include "motion/treadmill/activity.hpp"
#include "motion/treadmill/glide.hpp"
#include "motion/treadmill/incline_lead.hpp"
#include "motion/treadmill/simulated_machine.hpp"
#include "motion/treadmill/treadmill.hpp"
#include "world/scene/scene_file.hpp"
#include "world/world.hpp"

namespace ts {
namespace {

struct LoopFigures {
    double matched_pct = 0; ///< of the time, with the deck within one point of the ground
    double distance_error_pct = 0;
    double by_clock_error_pct = 0; ///< of a world that keeps the workout's speeds, as the paper's does
    double hardest_mps2 = 0;
    double hardest_reported_mps2 = 0;
};

/// A walker who goes 5% faster than the workout, on a simulated belt.
LoopFigures close_the_loop(const World& world, bool looks_ahead) {
    constexpr float dt_s = 1.0f / 90;
    const TreadmillSettings& settings = world.scene.treadmill;
    const BeltCourse course = course_of(world);
    const WorkoutPlan plan = plan_of(*world.workout);
    auto owned = std::make_unique<SimulatedMachine>(settings.incline_delay_s, settings.incline_rate_pct_per_s);
    SimulatedMachine& machine = *owned;
    Treadmill treadmill(std::move(owned), Control::incline, settings);
    Glide glide;
    LoopFigures figures;
    double by_clock_m = 0;
    int ticks = 0;
    for (; glide.distance_m < course.length_m(); ++ticks) {
        machine.press_speed(1.05f * step_at(plan, plan_time_at(plan, glide.distance_m)).speed_kmh);
        const BeltReading before = treadmill.reading();
        const float before_mps = glide.speed_mps;
        const float ground_pct = std::clamp(at_metre(course.ground_pct, glide.distance_m), settings.min_incline_pct,
                                            settings.max_incline_pct);
        treadmill.advance(
            {true, looks_ahead ? incline_to_send(course.felt_pct, glide.distance_m, before_mps, settings) : ground_pct},
            dt_s);
        const BeltReading& belt = treadmill.reading();
        glide.follow(static_cast<float>(belt.speed_kmh / kmh_per_mps), belt.distance_m - before.distance_m, dt_s);
        by_clock_m += step_at(plan, ticks * static_cast<double>(dt_s)).speed_kmh / kmh_per_mps * dt_s;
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

void bench_reading(std::string_view format, std::string (*write)(const Activity&)) {
    const auto milliseconds_for = [&](std::uint32_t seconds) {
        Activity activity{1'700'000'000};
        for (std::uint32_t second = 0; second <= seconds; ++second) {
            const auto distance_m = 2.5f * static_cast<float>(second);
            activity.samples.push_back(
                {second, distance_m, 2.5f, {distance_m, 20 * std::sin(distance_m / 300), 0}, 0, 140});
        }
        const std::string bytes = write(activity);
        return 1000 * best_seconds(3, [&] { static_cast<void>(parse_workout(bytes, "bench")); });
    };
    print_figure(fmt::format("Read a ten-hour {} recording", format),
                 fmt::format("{:.1f} ms", milliseconds_for(36'000)),
                 fmt::format("one hour: {:.1f} ms", milliseconds_for(3600)));
}

} // namespace

void bench_treadmill(const Bench& /*bench*/) {
    LoopFigures ours;
    for (const std::string name : {"mountain-pass", "hill-repeats"}) {
        const World world = build_world(
            read_scene(data_folder() / "config" / (name + ".json"), std::array{std::string("terrain.source=gp")}));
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
    bench_reading("FIT", activity_fit);
    bench_reading("TCX", activity_tcx);
}

} // namespace ts
