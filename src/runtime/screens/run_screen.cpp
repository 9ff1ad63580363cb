#include "runtime/screens/run_screen.hpp"

#include <cassert>
#include <cstdio>
#include <thread>
#include <utility>

#include <fmt/core.h>

#include "core/stopwatch.hpp"
#include "game/activities/activity_table.hpp"
#include "game/session/session.hpp"
#include "runtime/app.hpp"
#include "runtime/run_folder.hpp"

namespace ts::runtime {
namespace {

game::SessionOptions session_options(const game::Sitting& sitting, std::size_t index, DeviceExchange& devices) {
    const game::PlayOptions& options = sitting.options;
    const game::PlannedRun& run = sitting.runs[index];
    const bool another_run_follows = index + 1 < sitting.runs.size();
    return {.activity = {.autopilot = options.autopilot,
                         .participant_folder = options.keep_logs ? sitting.participant_folder : Path()},
            .devices = &devices,
            .seconds = options.seconds,
            .questionnaires = options.questionnaires,
            .participant = options.participant,
            .condition = run.info.condition,
            .closing_words = another_run_follows ? run.scene.study.words.wait : "",
            .progress = run.progress};
}

devices::DeviceChoice device_choice(const game::PlayOptions& options, const scene::Scene& scene) {
    if (!game::activity_kind(scene.mode).uses_belt) return {};
    return {.treadmill = options.treadmill, .control = options.control, .heart_rate = options.heart_rate};
}

/// With no display a run goes as fast as it can, unless one of these ties it to the clock.
bool keeps_to_clock_unseen(const game::Sitting& sitting) {
    const game::PlayOptions& options = sitting.options;
    const bool speed_was_chosen = options.speedup.has_value();
    const bool has_no_end = !options.autopilot && !options.seconds;
    return sitting.real_devices || speed_was_chosen || has_no_end;
}

game::LogPace log_pace_of(const game::Sitting& sitting, bool seen) {
    const bool shown_no_faster_than_life = seen && sitting.options.speedup.value_or(1) <= 1;
    const bool must_never_wait = sitting.real_devices || shown_no_faster_than_life;
    return must_never_wait ? game::LogPace::background : game::LogPace::in_step;
}

class RunScreen final : public Screen {
public:
    RunScreen(const game::Sitting& sitting, std::size_t index, Venue venue, AfterRun then)
        : sitting_(sitting), index_(index), world_(std::move(venue.world)), prepared_(std::move(venue.prepared)),
          then_(std::move(then)) {
        assert(index < sitting.runs.size());
    }

    void enter(App& app) override {
        seen_ = app.is_seen();
        played_.info = sitting_.runs[index_].info;
        // These come first: they refuse a mistake in the options before any folder is made.
        app.devices().use(device_choice(sitting_.options, world_.scene), world_.scene.treadmill);
        game::SessionOptions options = session_options(sitting_, index_, app.devices());
        options.activity.prepared = prepared_;
        session_.emplace(world_, std::move(options));
        app.load(world_.scenery, world_.scene.look.volume);
        if (sitting_.options.keep_logs) open_folder(app.display_name());
        start_s_ = session_->time_s();
        clock_ = {};
    }

    [[nodiscard]] bool is_over() const override { return session_->ended().has_value(); }

    void tick(const Input& input, Frame& frame, std::string& status) override {
        if (seen_) {
            // A display keeps to the clock, so a faster run takes longer steps.
            Input sped_up = input;
            sped_up.dt_s *= static_cast<float>(sitting_.options.speedup.value_or(1));
            session_->tick(sped_up, frame);
            session_->describe(status);
        } else {
            session_->tick(input, frame);
            if (keeps_to_clock_unseen(sitting_)) wait_for_clock();
        }
        ++played_.info.frames;
        tell_of_failed_log();
    }

    [[nodiscard]] std::unique_ptr<Screen> leave(Ending ending) override {
        close(ending == Ending::over ? *session_->ended() : run_end_of(ending));
        if (failure_) std::rethrow_exception(failure_);
        return then_(played_);
    }

    void abandon(std::string_view error) noexcept override {
        note_failure(error);
        close(study::RunEnd::error);
    }

private:
    void open_folder(std::string_view display_name) {
        played_.info.display = display_name;
        folder_.emplace(sitting_.participant_folder, sitting_.runs[index_], world_, *session_, played_.info);
        played_.folder = folder_->path();
        session_->keep_log(folder_->log(), folder_->activity_folder(), log_pace_of(sitting_, seen_));
        fmt::print("{}\n", played_.folder.string());
        std::fflush(stdout);
    }

    void wait_for_clock() const {
        constexpr double shortest_sleep_s = 0.002;
        const double ahead_s =
            (session_->time_s() - start_s_) / sitting_.options.speedup.value_or(1) - clock_.seconds();
        if (ahead_s > shortest_sleep_s) std::this_thread::sleep_for(std::chrono::duration<double>(ahead_s));
    }

    /// A belt takes a while to stop, and the researcher should know why it does. Any other activity ends at once.
    void tell_of_failed_log() {
        const bool log_failed = folder_ && folder_->log().failed();
        if (!log_failed || std::exchange(failed_log_told_, true)) return;
        if (game::activity_kind(world_.scene.mode).uses_belt)
            fmt::print(stderr, "{} Stopping the workout.\n", folder_->log().failure());
    }

    /// Every step is tried, whatever became of those before: the belt must stop, and run.json must say what happened.
    void close(study::RunEnd end) {
        attempt([&] { session_->close(end); });
        if (folder_) attempt([&] { folder_->close_log(); });
        study::RunInfo& info = played_.info;
        info.ended = failed_ ? study::RunEnd::error : end;
        info.completed = !failed_ && session_->completed();
        info.duration_s = session_->time_s();
        if (folder_) attempt([&] { folder_->write_info(info); });
    }

    template <typename Step>
    void attempt(Step step) {
        try {
            step();
        } catch (const std::exception& error) {
            if (!failed_) failure_ = std::current_exception();
            note_failure(error.what());
        }
    }

    /// Only the first counts, since the others mostly follow from it.
    void note_failure(std::string_view error) {
        if (!std::exchange(failed_, true)) played_.info.error = error;
    }

    const game::Sitting& sitting_;
    std::size_t index_;
    world::World world_;
    std::shared_ptr<const game::Preparation> prepared_;
    AfterRun then_;

    bool seen_ = false;
    PlayedRun played_;
    std::optional<RunFolder> folder_;      ///< none without logs
    std::optional<game::Session> session_; ///< from `enter` on; after the folder, since it logs as it ends
    Stopwatch clock_;
    double start_s_ = 0; ///< game time as the clock started: a resumed run does not begin at 0
    bool failed_log_told_ = false;
    bool failed_ = false;
    std::exception_ptr failure_; ///< of closing; the App holds that of a frame
};

} // namespace

std::unique_ptr<Screen> make_run_screen(const game::Sitting& sitting, std::size_t index, Venue venue, AfterRun then) {
    return std::make_unique<RunScreen>(sitting, index, std::move(venue), std::move(then));
}

study::RunEnd run_end_of(Ending ending) {
    assert(ending != Ending::over && "a run that is over knows its own end");
    return ending == Ending::interrupted ? study::RunEnd::interrupted : study::RunEnd::display_closed;
}

} // namespace ts::runtime
