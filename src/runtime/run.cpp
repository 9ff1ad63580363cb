#include "runtime/run.hpp"

#include <cstdio>
#include <thread>
#include <utility>

#include <fmt/core.h>

#include "core/stopwatch.hpp"
#include "engine/audio/audio.hpp"
#include "game/session/run_map.hpp"
#include "game/session/session.hpp"
#include "platform/files.hpp"
#include "platform/signals.hpp"
#include "study/run_folders.hpp"
#include "study/run_log.hpp"
#include "world/world.hpp"

namespace ts::runtime {
namespace {

game::SessionOptions session_options(const game::Sitting& sitting, std::size_t index) {
    const game::PlayOptions& options = sitting.options;
    const game::PlannedRun& run = sitting.runs[index];
    return {.mode = {.treadmill = options.treadmill,
                     .control = options.control,
                     .heart_rate = options.heart_rate,
                     .autopilot = options.autopilot,
                     .participant_folder = options.keep_logs ? sitting.participant_folder : Path()},
            .seconds = options.seconds,
            .questionnaires = options.questionnaires,
            .participant = options.participant,
            .condition = run.info.condition,
            .closing_words = index + 1 < sitting.runs.size() ? run.scene.study.words.wait : "",
            .progress = run.progress};
}

/// A resumed run must not write over the activity files of an earlier attempt.
Path folder_for_mode(const Path& folder, int resumes) {
    for (const auto& entry : std::filesystem::directory_iterator(folder))
        if (resumes > 0 && entry.path().stem() == "activity") return folder / fmt::format("resume-{}", resumes);
    return folder;
}

class Run {
public:
    Run(const game::Sitting& sitting, std::size_t index, const world::World& world, engine::Display& display)
        : sitting_(sitting), world_(world), display_(display), unseen_(display.name() == "none"),
          played_{sitting.runs[index].resumed_folder, sitting.runs[index].info},
          session_(world, session_options(sitting, index)) {}

    PlayedRun play() {
        display_.load(world_.scenery);
        if (sitting_.options.keep_logs) open_logs();
        study::RunEnd end = study::RunEnd::error;
        attempt([&] { end = loop(); });
        attempt([&] { session_.close(end); });
        attempt([&] { close_logs(); });
        if (failure_) std::rethrow_exception(failure_);
        return played_;
    }

private:
    /// Keeps the first failure, so that what follows can still close the mode and the logs.
    template <typename Step>
    void attempt(Step step) {
        try {
            step();
        } catch (const std::exception& error) {
            if (failure_) return;
            failure_ = std::current_exception();
            played_.info.error = error.what();
        }
    }

    void start_folder() {
        const game::RunMap map = game::draw_run_map(world_);
        study::RunInfo& info = played_.info;
        info.map = map.extent;
        for (const study::SlideSet* set : session_.script().all_sets())
            for (const scene::Slide& slide : set->slides)
                if (slide.scale) info.questions.push_back({{set->questionnaire, set->stop, slide.id}, slide});
        info.started = study::utc_now_text();
        played_.folder = study::make_run_folder(sitting_.participant_folder, info.started);
        if (info.sitting.empty()) info.sitting = played_.folder.filename().string();
        study::write_run_info(played_.folder, info);
        log_.emplace(played_.folder, session_.mode().track_columns());
        platform::write_atomically(played_.folder / "map.png", map.png);
    }

    void reopen_folder() {
        // The log comes first, since it refuses a run that another program is still playing.
        log_.emplace(played_.folder, session_.mode().track_columns());
        study::write_run_info(played_.folder, played_.info);
    }

    void open_logs() {
        played_.info.display = display_.name();
        if (played_.folder.empty()) {
            start_folder();
        } else {
            reopen_folder();
        }
        const bool lifelike = sitting_.real_devices || (!unseen_ && sitting_.options.speedup <= 1);
        session_.keep_log(*log_, folder_for_mode(played_.folder, played_.info.resumes),
                          lifelike ? game::LogPace::background : game::LogPace::in_step);
        fmt::print("{}\n", played_.folder.string());
        std::fflush(stdout);
    }

    study::RunEnd loop() {
        const game::PlayOptions& options = sitting_.options;
        // With no display, only a device, a chosen speed or the lack of any end is a reason to keep to the clock.
        const bool endless = !options.autopilot && !options.seconds;
        const bool paced = unseen_ && (sitting_.real_devices || options.speedup != 1 || endless);
        std::optional<engine::Audio> audio;
        if (!unseen_) audio.emplace(world_.scene.look.volume);
        Input input;
        Frame frame;
        std::string status;
        const Stopwatch clock;
        const double start_s = session_.time_s();
        while (!session_.ended()) {
            if (platform::quit_requested()) return study::RunEnd::interrupted;
            if (!display_.begin_frame(input)) return study::RunEnd::display_closed;
            if (!unseen_) input.dt_s *= static_cast<float>(options.speedup);
            session_.tick(input, frame);
            if (!unseen_) session_.describe(status);
            if (audio) audio->play(frame);
            display_.end_frame(frame, status);
            ++played_.info.frames;
            tell_of_failed_log();
            const double ahead_s = (session_.time_s() - start_s) / options.speedup - clock.seconds();
            if (paced && ahead_s > 0.002) std::this_thread::sleep_for(std::chrono::duration<double>(ahead_s));
        }
        return *session_.ended();
    }

    /// Any other mode ends at once, and the failure is thrown.
    void tell_of_failed_log() {
        if (log_ && log_->failed() && !std::exchange(failure_told_, true) &&
            world_.scene.mode == scene::Mode::treadmill)
            fmt::print(stderr, "{} Stopping the workout.\n", log_->failure());
    }

    void close_logs() {
        study::RunInfo& info = played_.info;
        if (log_) log_->close();
        if (log_ && log_->failed()) {
            attempt([&] {
                throw std::runtime_error(fmt::format("{} Make room, then go on with --resume \"{}\".", log_->failure(),
                                                     played_.folder.string()));
            });
        }
        info.ended = failure_ ? study::RunEnd::error : *session_.ended();
        info.completed = !failure_ && session_.completed();
        info.duration_s = session_.time_s();
        if (log_) study::write_run_info(played_.folder, info);
    }

    const game::Sitting& sitting_;
    const world::World& world_;
    engine::Display& display_;
    bool unseen_;
    PlayedRun played_;
    std::optional<study::RunLog> log_;
    game::Session session_;
    std::exception_ptr failure_;
    bool failure_told_ = false;
};

} // namespace

PlayedRun play_run(const game::Sitting& sitting, std::size_t index, const world::World& world,
                   engine::Display& display) {
    return Run(sitting, index, world, display).play();
}

} // namespace ts::runtime
