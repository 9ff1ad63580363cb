// One run of one world, with no display: the tutorial, the questionnaires before, the mode, and those after.
// With no log it touches no file, so pictures, benchmarks and tests can play it too.
#pragma once

#include <memory>
#include <optional>

#include "game/activity.hpp"
#include "game/survey/tutorial.hpp"
#include "study/run_info.hpp"
#include "study/run_tables.hpp"

namespace ts::study {
class RunLog;
}

namespace ts::game {

/// Longer frames are split into ticks of at most this, so that slow displays and --speedup play the same game.
inline constexpr float max_tick_s = 0.04f;
inline constexpr double max_run_s = 48 * 3600;

enum class LogPace {
    background, ///< no tick ever waits for the disk
    in_step,    ///< ticks wait for it, so that a game that outruns the clock loses under a second of its time to a kill
};

struct SessionOptions {
    ActivityOptions mode;
    std::optional<double> seconds; ///< of game time, after which the run ends
    bool questionnaires = true;    ///< false leaves out the tutorial and what is asked before and after
    std::string participant;
    std::string condition;
    std::string closing_words;   ///< shown at the end in place of the thanks
    study::RunProgress progress; ///< of the attempt that this one resumes
};

class Session final : private AnswerSink {
public:
    /// The world must outlive the session. Throws InputError for a mistake in the study or the options.
    Session(const world::World& world, SessionOptions options);
    /// Closes the mode, if `close` has not.
    ~Session() override;
    Session(const Session&) = delete;
    Session& operator=(const Session&) = delete;

    /// Logs from now on, and has the mode's own files put in `mode_folder`. The log must outlive `close`.
    void keep_log(study::RunLog& log, Path mode_folder, LogPace pace);

    /// Advances by `input.dt_s`, however long, and makes the frame anew. It takes the researcher's keys too.
    void tick(const Input& input, Frame& frame);
    /// Leaves devices safe, has the mode write its files, and logs the end. Calling it again does nothing.
    void close(study::RunEnd end);

    /// Why the run is over; nothing while it goes on.
    [[nodiscard]] std::optional<study::RunEnd> ended() const { return ended_; }
    /// Whether it went to its end, or to its time limit with nothing left to ask.
    [[nodiscard]] bool completed() const;
    [[nodiscard]] double time_s() const { return time_s_; }
    [[nodiscard]] const Activity& mode() const { return *mode_; }
    [[nodiscard]] const study::StudyScript& script() const { return script_; }
    /// Replaces `status` with one line for the researcher.
    void describe(std::string& status);

private:
    enum class Phase { tutorial, before, activity, after, farewell };

    void event(std::string_view name, std::string_view detail) override;
    void answer(const study::QuestionKey& key, const scene::Slide& slide, int value) override;
    [[nodiscard]] bool answers_saved() const override;

    void take_keys(const Input& input);
    void watch_log();
    void set_paused(bool paused);
    void end_activity(std::string_view reason);
    void step(Input input, Frame& frame);
    void play_participant(Input& input);
    void enter(Phase phase);
    void tick_activity(const Input& input, Frame& frame);
    void tick_podium(const Input& input, Frame& frame);
    void tick_slides(const Input& input, Frame& frame);
    void take_stand(const Input& input);
    /// False once no set has anything left to ask.
    bool begin_next_set(const std::vector<study::SlideSet>& sets);
    void log_fade(float fade);
    void log_track();
    void keep_log_in_step();

    const world::World& world_;
    SessionOptions options_;
    study::StudyScript script_;
    Survey survey_;
    Tutorial tutorial_;

    study::RunLog* log_ = nullptr;
    Path mode_folder_;
    LogPace log_pace_ = LogPace::background;
    double flushed_s_ = 0;
    std::vector<study::LoggedEvent> early_events_; ///< from before the first tick, kept for a log that may come
    std::vector<double> track_values_;
    std::vector<SoundEvent> frame_sounds_;
    std::string mode_status_;

    Phase phase_ = Phase::tutorial;
    std::optional<Phase> last_phase_; ///< of the tick before
    std::optional<study::RunEnd> ended_;
    std::string_view activity_ending_; ///< why the mode was asked to end
    bool begun_ = false;
    bool closed_ = false;
    bool paused_ = false;
    bool focused_ = true;
    bool at_rest_ = true;
    bool cut_short_ = false;
    bool dark_ = false;
    int marks_ = 0;
    std::size_t answer_count_ = 0;
    std::size_t next_set_ = 0;
    double time_s_ = 0;
    double limit_s_ = 0;
    double phase_s_ = 0; ///< pauses not counted
    double next_row_s_ = 0;
    double last_row_s_ = 0;
    std::optional<double> log_failed_s_;
    float fade_ = 0; ///< covers a jump between phases
    Pose head_in_world_;
    Pose head_;
    std::optional<Pose> shown_head_; ///< as the display last gave it
    std::optional<Rig> stand_;       ///< where the room stands at the podium, within the mode's rig
    Ambience ambience_;

    std::unique_ptr<Activity> mode_; ///< last, since it may send events as it is made and as it ends
};

} // namespace ts::game
