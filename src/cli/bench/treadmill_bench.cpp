#include <algorithm>
#include <vector>

#include <fmt/core.h>

#include "cli/bench/bench.hpp"
#include "core/units.hpp"
#include "devices/belt/simulated_machine.hpp"
#include "devices/belt/treadmill.hpp"
#include "devices/trial/safety_trial.hpp"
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

constexpr int loop_ticks_per_s = 90;
constexpr int ground_samples_per_s = 10;

struct LoopFigures {
    double matched_pct = 0; ///< of the time, with the deck within one point of the ground
    double distance_error_pct = 0;
    double by_clock_error_pct = 0; ///< of a world that keeps the workout's speeds, as the paper's does
    double hardest_mps2 = 0;
    double hardest_reported_mps2 = 0;
    double most_gain_pct = 0;      ///< of the world's speed over the belt's, until the belt first slows
    std::vector<float> ground_pct; ///< as it was met
};

enum class DeckLead { none, by_the_scene, as_timed };

/// A walker who goes 5% faster than the workout, on a simulated belt whose deck may be unlike the scene's.
LoopFigures close_the_loop(const world::World& world, const DeckMotor& motor, DeckLead lead) {
    constexpr float dt_s = 1.0f / loop_ticks_per_s;
    const scene::TreadmillSettings& settings = world.scene.treadmill;
    const game::Trail trail = game::trail_of(world);
    const game::WorkoutPlan plan = game::plan_of(*world.workout);
    auto owned = std::make_unique<devices::SimulatedMachine>(motor.delay_s, motor.rate_pct_per_s);
    devices::SimulatedMachine& machine = *owned;
    devices::Treadmill treadmill(std::move(owned), devices::Control::incline, settings);
    game::InclineLead incline_lead(trail.felt_pct, settings);
    game::Glide glide;
    LoopFigures figures;
    double by_clock_m = 0;
    float fastest_kmh = 0;
    bool has_slowed = false;
    int ticks = 0;
    for (; glide.distance_m < trail.length_m(); ++ticks) {
        machine.press_speed(1.05f * game::step_at(plan, game::plan_time_at(plan, glide.distance_m)).speed_kmh);
        const BeltState before{.reading = treadmill.reading(),
                               .deck = lead == DeckLead::as_timed ? treadmill.deck_motor() : std::nullopt};
        const float before_mps = glide.speed_mps;
        const float ground_pct = std::clamp(game::at_metre(trail.ground_pct, glide.distance_m),
                                            settings.min_incline_pct, settings.max_incline_pct);
        treadmill.advance({true, lead == DeckLead::none ? ground_pct : incline_lead.advance(glide.distance_m, before)},
                          dt_s);
        const BeltReading& belt = treadmill.reading();
        glide.follow(static_cast<float>(belt.speed_kmh / kmh_per_mps), belt.distance_m - before.reading.distance_m,
                     dt_s);

        by_clock_m += game::step_at(plan, ticks * static_cast<double>(dt_s)).speed_kmh / kmh_per_mps * dt_s;
        figures.matched_pct += std::abs(machine.incline_pct() - ground_pct) <= 1 ? 100 : 0;
        if (ticks % (loop_ticks_per_s / ground_samples_per_s) == 0) figures.ground_pct.push_back(ground_pct);
        figures.hardest_mps2 = std::max<double>(figures.hardest_mps2, std::abs(glide.speed_mps - before_mps) / dt_s);
        figures.hardest_reported_mps2 = std::max(
            figures.hardest_reported_mps2, std::abs(belt.speed_kmh - before.reading.speed_kmh) / kmh_per_mps / dt_s);
        has_slowed = has_slowed || machine.speed_kmh() < fastest_kmh;
        fastest_kmh = std::max(fastest_kmh, machine.speed_kmh());
        if (!has_slowed && fastest_kmh > 0)
            figures.most_gain_pct =
                std::max(figures.most_gain_pct, 100 * (glide.speed_mps * kmh_per_mps / fastest_kmh - 1));
    }
    figures.matched_pct /= ticks;
    figures.distance_error_pct = 100 * std::abs(glide.distance_m / machine.distance_m() - 1);
    figures.by_clock_error_pct = 100 * std::abs(by_clock_m / machine.distance_m() - 1);
    return figures;
}

/// The most of the time that any controller could keep a deck of this rate within one point of the ground: one that
/// knows the whole run, has no delay, and may change its mind at every sample. By dynamic programming over the deck's
/// positions, 0.05 points apart.
double best_possible_pct(std::span<const float> ground_pct, float rate_pct_per_s) {
    constexpr float step_pct = 0.05f;
    const auto reach = static_cast<int>(std::lround(rate_pct_per_s / ground_samples_per_s / step_pct));
    const auto [lowest_pct, highest_pct] = std::ranges::minmax(ground_pct);
    const int positions = static_cast<int>((highest_pct - lowest_pct) / step_pct) + 1;
    std::vector<int> matched(static_cast<std::size_t>(positions)); // by the best way to each position
    std::vector<int> next = matched;
    for (const float incline_pct : ground_pct) {
        const float ground_position = (incline_pct - lowest_pct) / step_pct;
        for (int position = 0; position < positions; ++position) {
            const auto first = matched.begin() + std::max(position - reach, 0);
            const auto last = matched.begin() + std::min(position + reach + 1, positions);
            // Half a step of grace, so that the grid errs on the high side.
            const bool is_near = std::abs(static_cast<float>(position) - ground_position) <= 1 / step_pct + 0.5f;
            next[position] = *std::max_element(first, last) + (is_near ? 1 : 0);
        }
        matched.swap(next);
    }
    return 100.0 * std::ranges::max(matched) / static_cast<double>(ground_pct.size());
}

void bench_other_deck(const world::World& world, const DeckMotor& motor) {
    const LoopFigures ours = close_the_loop(world, motor, DeckLead::as_timed);
    print_figure(fmt::format("The same, with a motor of {}%/s and a delay of {} s that the scene does not know",
                             motor.rate_pct_per_s, motor.delay_s),
                 fmt::format("{:.1f}% of the time", ours.matched_pct),
                 fmt::format("the best possible: {:.1f}%; by the scene's figures: {:.1f}%",
                             best_possible_pct(ours.ground_pct, motor.rate_pct_per_s),
                             close_the_loop(world, motor, DeckLead::by_the_scene).matched_pct));
}

/// Gives the figures of hill-repeats.
LoopFigures bench_decks() {
    const Path config = platform::data_folder() / "config";
    std::vector<Path> workouts(std::filesystem::directory_iterator(config / "workouts"), {});
    std::ranges::sort(workouts);
    LoopFigures hill_repeats;
    for (const Path& workout : workouts) {
        const std::string name = workout.stem().string();
        const Path own_scene = config / (name + ".json");
        const world::World world = world::build_world(scene::read_scene(
            std::filesystem::exists(own_scene) ? own_scene : config / "hills.json",
            std::array<std::string, 3>{"terrain.source=gp", "look.vegetation=0", "route.workout=" + workout.string()}));
        const DeckMotor motor{world.scene.treadmill.incline_delay_s, world.scene.treadmill.incline_rate_pct_per_s};
        const LoopFigures ours = close_the_loop(world, motor, DeckLead::as_timed);
        print_figure(fmt::format("Deck within 1 point of the ground ({}, motor of {}%/s)", name, motor.rate_pct_per_s),
                     fmt::format("{:.1f}% of the time", ours.matched_pct),
                     fmt::format("the best possible: {:.1f}%; with no look-ahead: {:.1f}%",
                                 best_possible_pct(ours.ground_pct, motor.rate_pct_per_s),
                                 close_the_loop(world, motor, DeckLead::none).matched_pct));
        // These two have the largest changes, so the deck matters most there.
        if (name == "hill-repeats" || name == "rolling-5k") bench_other_deck(world, {4, 1});
        if (name == "hill-repeats") hill_repeats = ours;
    }
    return hill_repeats;
}

void bench_safety() {
    constexpr int sequences = 100'000;
    constexpr int planted_sequences = 1000;
    const devices::TrialResult ours = devices::run_safety_trial(sequences);
    const devices::TrialResult planted =
        devices::run_safety_trial(planted_sequences, [](std::optional<devices::BeltCommand>& command) {
            if (command && command->op == devices::Op::stop) command.reset();
        });
    print_figure(fmt::format("Random sequences that breach the belt's rules ({} starts, {} halts of a running belt)",
                             ours.starts_by_command, ours.stops_owed),
                 fmt::format("{} of {}", sequences - ours.with(devices::Breach::none), sequences),
                 fmt::format("with a planted bug that loses Stops: {} of {}",
                             planted_sequences - planted.with(devices::Breach::none), planted_sequences));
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
    bench_safety();
    const LoopFigures ours = bench_decks();
    print_figure("World's distance against the belt's, walked 5% fast",
                 fmt::format("{:.2f}% off", ours.distance_error_pct),
                 fmt::format("by the clock, as in the paper: {:.1f}%", ours.by_clock_error_pct));
    print_figure("World's speed over the belt's, at most, after a start", fmt::format("{:.1f}%", ours.most_gain_pct),
                 "the limit is 2%");
    print_figure("Hardest acceleration of the view", fmt::format("{:.1f} m/s2", ours.hardest_mps2),
                 fmt::format("speeds as reported: {:.0f} m/s2", ours.hardest_reported_mps2));
    bench_reading("FIT", formats::activity_garmin);
    bench_reading("TCX", formats::activity_tcx);
}

} // namespace ts::cli
