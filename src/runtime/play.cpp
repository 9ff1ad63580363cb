#include "runtime/play.hpp"

#include <atomic>
#include <future>

#include <fmt/core.h>

#include "draw/canvas.hpp"
#include "game/survey/podium_view.hpp"
#include "platform/signals.hpp"
#include "runtime/run.hpp"
#include "world/world.hpp"

namespace ts::runtime {
namespace {

world::World build_first_world(const scene::Scene& scene, const Progress& progress) {
    return world::build_world(scene, {[&](std::string_view stage, float share_done, std::span<const float> values) {
                                  if (platform::quit_requested()) throw Cancelled();
                                  progress.report(stage, share_done, values);
                              }});
}

/// Between conditions the participant is already in the headset, which must not freeze. Nothing if it is closed.
std::optional<world::World> build_behind_notice(const scene::Scene& scene, engine::Display& display) {
    std::atomic<bool> unwanted = false;
    const Progress progress{[&](std::string_view, float, std::span<const float>) {
        if (unwanted || platform::quit_requested()) throw Cancelled();
    }};
    std::future<world::World> world =
        std::async(std::launch::async, [&] { return world::build_world(scene, progress); });
    Input input;
    Frame frame;
    while (world.wait_for(std::chrono::seconds(0)) != std::future_status::ready) {
        unwanted = !display.begin_frame(input);
        if (unwanted) return std::nullopt;
        clear(frame);
        frame.head = input.head;
        frame.fade = 1;
        game::draw_notice(frame, game::notice_pose(input.head.position, yaw_of(input.head)), scene.study.words.wait,
                          palette::cool);
        display.end_frame(frame, "Building the next condition");
    }
    return world.get();
}

void begin_sitting(const game::Sitting& sitting, const engine::Display& display) {
    if (display.name() == "xr") game::check_speedup_in_headset(sitting.options);
    for (const std::string& note : sitting.notes) fmt::print(stderr, "{}\n", note);
}

void add_run(PlayOutcome& outcome, const PlayedRun& run, bool others_completed) {
    if (!run.folder.empty()) outcome.folders.push_back(run.folder);
    outcome.end = run.info.ended;
    outcome.completed = others_completed && run.info.completed;
}

} // namespace

PlayOutcome play_sitting(game::Sitting sitting, engine::Display& display) {
    begin_sitting(sitting, display);
    PlayOutcome outcome;
    bool all_completed = true;
    for (std::size_t index = 0; index < sitting.runs.size(); ++index) {
        const scene::Scene& scene = sitting.runs[index].scene;
        std::optional<world::World> world;
        try {
            const bool watched = index > 0 && display.name() != "none";
            world = watched ? build_behind_notice(scene, display) : build_first_world(scene, sitting.options.progress);
        } catch (const Cancelled&) {
            if (!platform::quit_requested()) throw;
        }
        if (!world) {
            outcome.end = platform::quit_requested() ? study::RunEnd::interrupted : study::RunEnd::display_closed;
            break;
        }
        const PlayedRun run = play_run(sitting, index, *world, display);
        add_run(outcome, run, all_completed && index + 1 == sitting.runs.size());
        // --seconds is for each condition, so that a short trial sees them all.
        if (outcome.end != study::RunEnd::finished && outcome.end != study::RunEnd::time_limit) break;
        all_completed &= run.info.completed;
        for (game::PlannedRun& later : sitting.runs) later.info.sitting = run.info.sitting;
    }
    return outcome;
}

PlayOutcome play_world(const world::World& world, const game::PlayOptions& options, engine::Display& display) {
    scene::Scene scene = world.scene;
    scene.study.conditions.clear();
    const game::Sitting sitting = game::plan_sitting(scene, options);
    begin_sitting(sitting, display);
    PlayOutcome outcome;
    add_run(outcome, play_run(sitting, 0, world, display), true);
    return outcome;
}

} // namespace ts::runtime
