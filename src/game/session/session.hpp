// One run of one world, with no display: the tutorial, the questionnaires before, the activity, and those after.
// With no log it touches no file, so pictures, benchmarks and tests can play it too.
//
// A session only joins its parts. `FrameSplitter` makes ticks of a frame, `StudyFlow` says what each tick is for,
// `ActivityRunner` ticks the activity, and `Recorder` logs what came of it.
#pragma once

#include <optional>
#include <string>

#include "game/activity.hpp"
#include "game/session/activity_runner.hpp"
#include "game/session/frame_splitter.hpp"
#include "game/session/recorder.hpp"
#include "game/session/run_clock.hpp"
#include "game/session/session_options.hpp"
#include "game/session/study_flow.hpp"
#include "study/run_info.hpp"

namespace ts::game {

class Session final {
public:
    /// The world must outlive the session. Throws InputError for a mistake in the study or the options.
    Session(const world::World& world, SessionOptions options);
    /// Closes the activity, if `close` has not.
    ~Session();
    Session(const Session&) = delete;
    Session& operator=(const Session&) = delete;

    /// Logs from now on, and has the activity's own files put in `activity_folder`. The log must outlive `close`.
    void keep_log(study::RunLog& log, Path activity_folder, LogPace pace);

    /// Advances by `input.dt_s`, however long, and makes the frame anew. It takes the researcher's keys too.
    void tick(const Input& input, Frame& frame);
    /// Leaves devices safe, has the activity write its files, and logs the end. Calling it again does nothing.
    void close(study::RunEnd end);

    /// Why the run is over; nothing while it goes on.
    [[nodiscard]] std::optional<study::RunEnd> ended() const { return flow_.ended(); }
    /// Whether it went to its end, or to its time limit with nothing left to ask.
    [[nodiscard]] bool completed() const { return flow_.completed(); }
    [[nodiscard]] double time_s() const { return clock_.time_s; }
    [[nodiscard]] const Activity& activity() const { return runner_.activity(); }
    [[nodiscard]] const study::StudyScript& script() const { return script_; }
    /// Replaces `status` with one line for the researcher.
    void describe(std::string& status);

private:
    /// Darkens the view where one phase leaves the head far from where the next one puts it.
    struct JumpCover {
        float fade = 0;
        std::optional<StudyFlow::Phase> last_phase;
        Vec3 last_head_m{0}; ///< in the world

        /// `phase` is the one that made the frame.
        void apply(StudyFlow::Phase phase, float dt_s, Frame& frame);
    };

    /// One tick, of at most `max_tick_s`.
    void step(Input input, Frame& frame);
    [[nodiscard]] bool shows_hands(const Input& input) const;
    void log_end(study::RunEnd end);

    // Each may refer to those above it.
    const world::World& world_;
    SessionOptions options_;
    RunClock clock_;
    Recorder recorder_;
    study::StudyScript script_;
    Survey survey_;
    StudyContext study_;
    ActivityRunner runner_;
    StudyFlow flow_;

    FrameSplitter splitter_;
    JumpCover cover_;
    std::string flow_status_; ///< kept for its memory
};

} // namespace ts::game
