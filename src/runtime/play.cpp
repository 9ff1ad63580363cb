#include "runtime/play.hpp"

#include <cassert>

#include <fmt/core.h>

#include "runtime/screens/loading_screen.hpp"
#include "runtime/screens/run_screen.hpp"

namespace ts::runtime {
namespace {

/// The order of a sitting's screens: loading and a run, for each condition in turn.
class SittingFlow {
public:
    explicit SittingFlow(game::Sitting sitting) : sitting_(std::move(sitting)) {}

    [[nodiscard]] std::unique_ptr<Screen> loading(std::size_t index, std::optional<world::World> built = {}) {
        const auto run = [this, index](Venue venue) {
            return make_run_screen(sitting_, index, std::move(venue),
                                   [this, index](const PlayedRun& played) { return after_run(index, played); });
        };
        return make_loading_screen({.scene = sitting_.runs[index].scene,
                                    .built = std::move(built),
                                    .status = index == 0 ? "Building the world" : "Building the next condition",
                                    .progress = sitting_.options.progress,
                                    .then = run,
                                    .on_cancel = [this] { outcome_.end = study::RunEnd::researcher; }});
    }

    [[nodiscard]] PlayOutcome play(App& app, std::unique_ptr<Screen> first) {
        if (app.display_name() == "xr") game::check_speedup_in_headset(sitting_.options);
        for (const std::string& note : sitting_.notes) fmt::print(stderr, "{}\n", note);
        const Ending ending = app.show(std::move(first));
        if (ending != Ending::over) outcome_.end = run_end_of(ending);
        return outcome_;
    }

private:
    [[nodiscard]] std::unique_ptr<Screen> after_run(std::size_t index, const PlayedRun& played) {
        const bool was_last = index + 1 == sitting_.runs.size();
        all_completed_ &= played.info.completed;
        if (!played.folder.empty()) outcome_.folders.push_back(played.folder);
        outcome_.end = played.info.ended;
        outcome_.completed = was_last && all_completed_;

        // --seconds is for each condition, so that a short trial sees them all.
        const bool ran_its_course =
            outcome_.end == study::RunEnd::finished || outcome_.end == study::RunEnd::time_limit;
        if (was_last || !ran_its_course) return nullptr;
        sitting_.runs[index + 1].info.sitting = played.info.sitting;
        return loading(index + 1);
    }

    game::Sitting sitting_;
    PlayOutcome outcome_;
    bool all_completed_ = true;
};

} // namespace

PlayOutcome play_sitting(App& app, game::Sitting sitting) {
    assert(!sitting.runs.empty());
    SittingFlow flow(std::move(sitting));
    return flow.play(app, flow.loading(0));
}

PlayOutcome play_world(App& app, world::World world, const game::PlayOptions& options) {
    scene::Scene scene = world.scene;
    scene.study.conditions.clear();
    SittingFlow flow(game::plan_sitting(scene, options));
    return flow.play(app, flow.loading(0, std::move(world)));
}

} // namespace ts::runtime
