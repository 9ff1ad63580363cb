#include "editor/play/run.hpp"

#include <cstdio>
#include <thread>
#include <utility>

#include <fmt/core.h>

#include "core/platform.hpp"
#include "core/stopwatch.hpp"
#include "engine/audio/audio.hpp"
#include "game/study/run_map.hpp"
#include "game/study/session.hpp"
#include "study/run_folders.hpp"
#include "study/run_log.hpp"
#include "world/world.hpp"

namespace ts {
namespace {

/// Of game time, in a run that outpaces the log's own clock.
constexpr double flush_period_s = 0.5;

SessionOptions session_options(const Sitting& sitting, std::size_t index) {
    const PlayOptions& options = sitting.options;
    const PlannedRun& run = sitting.runs[index];
    return {.mode = {.treadmill = options.treadmill,
                     .control = options.control,
                     .heart_rate = options.heart_rate,
                     .autopilot = options.autopilot,
                     .participant_folder = options.keep_logs ? sitting.participant_folder : Path()},
            .seconds = options.seconds,
            .questionnaires = options.questionnaires,
            .participant = options.participant,
            .condition = run.record.condition,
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
    Run(const Sitting& sitting, std::size_t index, const World& world, Display& display)
        : sitting_(sitting), world_(world), display_(display), unseen_(display.name() == "none"),
          played_{sitting.runs[index].resumed_folder, sitting.runs[index].record},
          session_(world, session_options(sitting, index)) {}

    PlayedRun play() {
        display_.load(world_.scenery);
        if (sitting_.options.keep_logs) open_logs();
        RunEnd end = RunEnd::error;
        attempt([&] {
            if (log_ && !played_.record.map) add_map();
            end = loop();
        });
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
            played_.record.error = error.what();
        }
    }

    void open_logs() {
        RunRecord& record = played_.record;
        record.display = display_.name();
        const bool resumed = !played_.folder.empty();
        if (!resumed) {
            record.started = utc_now_text();
            played_.folder = make_run_folder(sitting_.participant_folder, record.started);
            if (record.sitting.empty()) record.sitting = played_.folder.filename().string();
            for (const SlideSet* set : session_.script().all_sets())
                for (const Slide& slide : set->slides)
                    if (slide.scale) record.questions.push_back({{set->questionnaire, set->stop, slide.id}, slide});
            write_run_record(played_.folder, record);
        }
        // Opening the log also makes sure that no other program is still playing a resumed run.
        log_.emplace(played_.folder, session_.mode().track_columns());
        if (resumed) write_run_record(played_.folder, record);
        session_.keep_log(*log_, folder_for_mode(played_.folder, record.resumes));
        fmt::print("{}\n", played_.folder.string());
        std::fflush(stdout);
    }

    void add_map() {
        played_.record.map = write_run_map(world_, played_.folder);
        write_run_record(played_.folder, played_.record);
    }

    RunEnd loop() {
        const PlayOptions& options = sitting_.options;
        // With no display, only a device, a chosen speed or the lack of any end is a reason to keep to the clock.
        const bool endless = !options.autopilot && !options.seconds;
        const bool paced = unseen_ && (sitting_.real_devices || options.speedup != 1 || endless);
        std::optional<Audio> audio;
        if (!unseen_) audio.emplace(world_.scene.look.volume);
        Input input;
        Frame frame;
        std::string status;
        const Stopwatch clock;
        const double start_s = session_.time_s();
        while (!session_.ended()) {
            if (quit_requested()) return RunEnd::interrupted;
            if (!display_.begin_frame(input)) return RunEnd::display_closed;
            if (!unseen_) input.dt_s *= static_cast<float>(options.speedup);
            session_.tick(input, frame);
            if (!unseen_) session_.describe(status);
            if (audio) audio->play(frame);
            display_.end_frame(frame, status);
            ++played_.record.frames;
            tend_log();
            const double ahead_s = (session_.time_s() - start_s) / options.speedup - clock.seconds();
            if (paced && ahead_s > 0.002) std::this_thread::sleep_for(std::chrono::duration<double>(ahead_s));
        }
        return *session_.ended();
    }

    void tend_log() {
        if (!log_) return;
        // Nobody waits for these frames, so they wait for the disk: a kill then loses under a second of game time.
        const bool due = session_.time_s() >= flushed_s_ + flush_period_s || !log_->answers_saved();
        if (unseen_ && !sitting_.real_devices && due) {
            log_->flush();
            flushed_s_ = session_.time_s();
        }
        if (log_->failed() && !std::exchange(failure_told_, true) && world_.scene.mode == Mode::treadmill)
            fmt::print(stderr, "{} Stopping the workout.\n", log_->failure());
    }

    void close_logs() {
        RunRecord& record = played_.record;
        if (log_) log_->close();
        if (log_ && log_->failed()) {
            attempt([&] {
                throw std::runtime_error(fmt::format("{} Make room, then go on with --resume \"{}\".", log_->failure(),
                                                     played_.folder.string()));
            });
        }
        record.ended = failure_ ? RunEnd::error : *session_.ended();
        record.completed = !failure_ && session_.completed();
        record.duration_s = session_.time_s();
        if (log_) write_run_record(played_.folder, record);
    }

    const Sitting& sitting_;
    const World& world_;
    Display& display_;
    bool unseen_;
    PlayedRun played_;
    std::optional<RunLog> log_;
    Session session_;
    std::exception_ptr failure_;
    double flushed_s_ = 0;
    bool failure_told_ = false;
};

} // namespace

PlayedRun play_run(const Sitting& sitting, std::size_t index, const World& world, Display& display) {
    return Run(sitting, index, world, display).play();
}

} // namespace ts
