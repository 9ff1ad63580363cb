// The stages of a treadmill run, as a state machine. Each state is one function of run_flow.cpp, which tries the
// state's rows from the top and takes the first that holds. A "disturbance" is lost focus, lost tracking or the
// researcher's pause. Every way into halting, ending or finish wishes a stop; only the countdown confirms a start.
//
//   state      when                                                          next
//   notice     the person agrees, tracked and undisturbed                    ready
//   ready      a belt that we can hear moves, during a disturbance           halting
//              a belt that we can hear moves                                 running
//              the headset was recentred                                     notice
//              full control: a raised controller's long pull, no autopilot   countdown
//              manual belt: a raised hand's press, or the pause ends         countdown
//   countdown  a disturbance, a recentring, a press or an announced stop,
//              or the belt's rules no longer allow a start                   ready
//              it runs out                                                   running
//   running    the route's end is reached                                    finish
//              a disturbance, or a recentring                                halting
//              a long pull, on a belt that we can stop                       halting
//              the belt is heard to stand, and we are not starting it        ready
//   halting    undisturbed, belt and world stand                             ready
//              undisturbed, the person walks on, and we cannot stop them     running
//   ending,    belt and world stand, and the person or the clock goes on     over
//   finish     nobody has answered for 20 s after the end was asked for      over
//   any        the researcher asks for the end                               ending, or over if nothing has begun
//
// Comments that begin with "Rule" name a row of the safety table in docs/treadmills.md. Its other rows are about what
// is sent to the machine, and are kept by devices/belt/belt_control.cpp whatever is wished here.
#pragma once

#include <optional>

#include "core/event_sink.hpp"
#include "core/input.hpp"
#include "core/wishes.hpp"
#include "game/activities/treadmill/trigger_pull.hpp"
#include "scene/treadmill_settings.hpp"

namespace ts::game {

enum class RunPhase { notice, ready, countdown, running, halting, ending, finish, over };
enum class Interruption { none, person, researcher, focus, tracking, recentred, ending };

/// The world has stopped short of the finish, whatever the belt does.
[[nodiscard]] inline bool is_halted(RunPhase phase) { return phase == RunPhase::halting || phase == RunPhase::ending; }

/// Neither a silent belt nor a manual one is ever known to stand.
[[nodiscard]] inline bool is_heard_to_stand(const BeltState& belt) {
    return !belt.is_manual() && belt.reading.live && !belt.reading.moving();
}

/// What the flow needs to know of the run.
struct RunFacts {
    bool arrived = false;
    bool resting = false; ///< the plan says so
    bool world_moving = false;
};

class RunFlow {
public:
    /// The caller keeps `belt` up to date.
    RunFlow(const BeltState& belt, const scene::TreadmillSettings& settings, bool autopilot, EventSink& events)
        : belt_(belt), settings_(settings), autopilot_(autopilot), events_(events) {}

    void advance(const Input& input, const RunFacts& facts);
    /// The starts and stops wished since the last call.
    [[nodiscard]] Wishes take_wishes();
    /// Acts as a participant who agrees to everything but full control.
    void play_participant(Input& input);
    void set_paused(bool paused) { paused_ = paused; }
    /// Halts, and is over once the belt stands. A second request does not wait.
    void request_end();

    [[nodiscard]] RunPhase phase() const { return phase_; }
    [[nodiscard]] float phase_s() const { return phase_s_; }
    /// Why the run last halted, until it goes on.
    [[nodiscard]] Interruption interruption() const { return interruption_; }
    [[nodiscard]] bool has_started() const { return has_started_; }
    [[nodiscard]] bool is_paused() const { return paused_; }
    [[nodiscard]] float held_share() const;
    /// Only the person can tell us that a belt which we cannot hear has stopped.
    [[nodiscard]] bool needs_word_of_stop() const;
    /// Whether the person must act on the real belt now, so that it should be heard and felt as well as seen.
    [[nodiscard]] bool is_alarm() const;

private:
    void watch(const Input& input);
    [[nodiscard]] bool is_disturbed() const { return disturbance_ != Interruption::none; }
    [[nodiscard]] bool pressed(const TriggerPull& pull) const;
    [[nodiscard]] bool held(const TriggerPull& pull) const;

    void in_notice(const Input& input);
    void in_ready();
    void in_countdown();
    void in_running(const RunFacts& facts);
    void in_halting(const RunFacts& facts);
    void in_ending_or_finish(const RunFacts& facts);

    void enter(RunPhase phase);
    void go();
    void halt(Interruption cause);

    const BeltState& belt_;
    const scene::TreadmillSettings& settings_;
    bool autopilot_;
    EventSink& events_;

    // The state.
    RunPhase phase_ = RunPhase::notice;
    float phase_s_ = 0;
    int stops_before_phase_ = 0; ///< as the machine announced them
    Interruption interruption_ = Interruption::none;
    bool has_started_ = false;
    Wishes wishes_;

    // What the person, the headset and the researcher are doing.
    TriggerPull trigger_;
    TriggerPull raised_hand_{TriggerPull::From::raised_hand};             ///< sets the world moving
    TriggerPull raised_controller_{TriggerPull::From::raised_controller}; ///< sets a real belt moving
    Interruption disturbance_ = Interruption::none;
    float undisturbed_s_ = 0;
    float untracked_s_ = 0;
    bool room_moved_ = false; ///< since the notice, so the belt's outline is no longer where the belt is
    bool headset_ = false;
    bool paused_ = false;
    std::optional<float> since_end_request_s_;
};

} // namespace ts::game
