// Turns what happens in a run into the rows of its log, stamped with the run's time. With no log it only counts.
#pragma once

#include <string>
#include <vector>

#include "game/session/run_clock.hpp"
#include "game/session/session_options.hpp"
#include "game/survey/survey.hpp"

namespace ts::study {
class RunLog;
}

namespace ts::game {

enum class LogPace {
    background, ///< no tick ever waits for the disk
    in_step,    ///< ticks wait for it, so that a game that outruns the clock loses under a second of its time to a kill
};

class Recorder final : public AnswerSink {
public:
    /// The clock and the options must outlive the recorder.
    Recorder(const RunClock& clock, const SessionOptions& options, double track_hz);

    /// Logs the run's start and the events that waited, and all that follows until `drop_log`.
    void keep_log(study::RunLog& log, LogPace pace);
    void drop_log() { log_ = nullptr; }
    [[nodiscard]] bool has_log() const { return log_ != nullptr; }
    [[nodiscard]] bool log_failed() const;
    /// Ask only once `log_failed`.
    [[nodiscard]] const std::string& failure() const;

    void event(std::string_view name, std::string_view detail) override;
    void answer(const study::QuestionKey& key, const scene::Slide& slide, int value) override;
    [[nodiscard]] bool answers_saved() const override;

    /// The first frame has come, so no log will: events no longer wait for one.
    void begin() { begun_ = true; }
    /// Once a frame: the headset's focus, a recentred room, and the researcher's marks.
    void record_input(const Input& input);
    /// After each tick: the fade, and a row of the track when one is due.
    void record_tick(const Frame& frame, const Activity& activity);
    /// A row of the track for the last tick, unless it has one.
    void record_row(const Activity& activity);

    /// Those of an earlier attempt included.
    [[nodiscard]] std::size_t answer_count() const { return answer_count_; }
    [[nodiscard]] int mark_count() const { return mark_count_; }

private:
    void keep_in_step();

    const RunClock& clock_;
    const SessionOptions& options_;

    study::RunLog* log_ = nullptr;
    LogPace pace_ = LogPace::background;
    double flushed_s_ = 0;
    bool begun_ = false;
    std::vector<study::LoggedEvent> early_events_; ///< an activity sends some as it is made, before there is a log

    double row_period_s_;
    double next_row_s_;
    double last_row_s_;
    Pose head_in_world_;
    std::vector<double> row_values_;

    std::size_t answer_count_;
    int mark_count_ = 0;
    bool focused_ = true;
    bool dark_ = false;
};

} // namespace ts::game
