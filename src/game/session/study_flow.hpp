// The order of a run, as a state machine. Phases only go forward, and one with nothing to do is passed over.
//
//   phase      | passed over if                    | leaves when             | the end key        | the log fails
//   -----------+-----------------------------------+-------------------------+--------------------+-----------------
//   not_begun  |                                   | the first frame comes   |                    |
//   tutorial   | not wanted, or done before        | its last slide is done  | ends the run       | ends the run
//   before     | nothing to ask, or activity begun | its last set is done    | ends the run       | ends the run
//   activity   | done before                       | the activity finishes   | cuts it short; a   | cuts it short;
//              |                                   |                         | second ends the run| see `log_fails`
//   after      | nothing to ask                    | its last set is done    | ends the run       | ends the run
//   farewell   | see `has_farewell`                | 3 s are up: run ends    | ends the run       | ends the run
//
// The run's end is kept beside the phase, which then tells how far it got. Outside the activity, nothing is shown or
// left while a belt moves or the researcher has paused. The end key cuts nothing short once the activity has reached
// its goal or its duration.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "game/session/activity_runner.hpp"
#include "game/session/recorder.hpp"
#include "game/session/session_options.hpp"
#include "game/survey/study_context.hpp"
#include "game/survey/tutorial.hpp"
#include "scene/scene.hpp"
#include "study/run_info.hpp"

namespace ts::game {

class StudyFlow {
public:
    enum class Phase { not_begun, tutorial, before, activity, after, farewell };

    /// Every argument must outlive the flow.
    StudyFlow(const scene::Scene& scene, const SessionOptions& options, const StudyContext& study,
              ActivityRunner& runner, Recorder& recorder);

    void begin();
    /// Plays the participant, by changing the input that `tick` is about to get.
    void autopilot(Input& input);
    void tick(const Input& input, Frame& frame);

    void toggle_pause() { set_paused(!paused_); }
    void press_end();
    /// Called in every frame once the log cannot be written. The run ends as soon as that is safe.
    void log_fails(double time_s);
    void end(study::RunEnd end) { ended_ = end; }

    [[nodiscard]] Phase phase() const { return phase_; }
    [[nodiscard]] std::optional<study::RunEnd> ended() const { return ended_; }
    /// Whether the run went to its end, or to its time limit with nothing left to ask.
    [[nodiscard]] bool completed() const;
    [[nodiscard]] bool paused() const { return paused_; }
    [[nodiscard]] bool cut_short() const { return ending_ == Ending::cut_short; }
    /// Appends where the run stands, for the researcher.
    void describe(std::string& status) const;

private:
    /// Why the activity was asked to end.
    enum class Ending { not_asked, duration, past_goal, cut_short };

    /// Enters the first phase from this one on that has something to do.
    void go_to(Phase phase);
    /// False if the phase is to be passed over.
    bool enter(Phase phase);
    void tick_tutorial(const Input& input, Frame& frame);
    void tick_questionnaires(const std::vector<study::SlideSet>& sets, Phase next, const Input& input, Frame& frame);
    void tick_activity(const Input& input, Frame& frame);
    void tick_farewell(const Input& input, Frame& frame);

    /// False once no set has anything left to ask.
    bool begin_next_set(const std::vector<study::SlideSet>& sets);
    void set_paused(bool paused);
    void ask_activity_to_end(Ending why);
    [[nodiscard]] std::string_view ending_name() const;
    [[nodiscard]] bool has_farewell() const;
    void end_after_last_phase();

    const scene::Scene& scene_;
    const SessionOptions& options_;
    StudyContext study_;
    ActivityRunner& runner_;
    Recorder& recorder_;
    Tutorial tutorial_;

    Phase phase_ = Phase::not_begun;
    double phase_s_ = 0;       ///< pauses not counted
    std::size_t next_set_ = 0; ///< of this phase's questionnaires
    bool paused_ = false;
    bool end_pressed_ = false; ///< during the activity
    Ending ending_ = Ending::not_asked;
    std::optional<double> log_failed_s_;
    std::optional<study::RunEnd> ended_;
};

} // namespace ts::game
