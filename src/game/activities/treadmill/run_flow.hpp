// The stages of a treadmill run, from the safety notice to the summary, and all that interrupts it.
#pragma once

#include "game/activities/treadmill/belt.hpp"

namespace ts::game {

enum class RunPhase { notice, ready, countdown, running, halting, finish, over };
enum class Interruption { none, person, researcher, focus, tracking, recentred, ending };

/// Hands that hold handrails squeeze triggers by accident, so what moves or stops a belt takes a long pull.
struct TriggerPull {
    bool pressed = false; ///< in this frame
    bool held = false;    ///< in this frame it has been down long enough; the key counts at once
    float held_share = 0;
    bool down = true; ///< one that is down from the start must first be let go

    void advance(const Input& input);
    /// The pull in progress has done its work, and counts for nothing more.
    void spend() { counts_ = false; }

private:
    bool counts_ = false;
};

/// What the flow needs to know of the run.
struct RunFacts {
    bool arrived = false;
    bool resting = false; ///< the plan says so
    bool world_moving = false;
};

class RunFlow {
public:
    RunFlow(Belt& belt, const scene::TreadmillSettings& settings, bool autopilot, EventSink& events)
        : belt_(belt), settings_(settings), autopilot_(autopilot), events_(events) {}

    void advance(const Input& input, const RunFacts& facts);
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
    [[nodiscard]] float held_share() const { return trigger_.held_share; }
    /// Only the person can tell us that a belt which we cannot hear has stopped.
    [[nodiscard]] bool needs_word_of_stop() const;

private:
    void enter(RunPhase phase);
    void halt(Interruption cause);
    [[nodiscard]] Interruption outside_cause(const Input& input);
    void wait_for_start(Interruption cause);
    void count_down(Interruption cause);
    void run(Interruption cause, const RunFacts& facts);
    void wait_for_halt(Interruption cause, const RunFacts& facts);
    void wind_down(const RunFacts& facts);

    Belt& belt_;
    const scene::TreadmillSettings& settings_;
    bool autopilot_;
    EventSink& events_;

    RunPhase phase_ = RunPhase::notice;
    float phase_s_ = 0;
    Interruption interruption_ = Interruption::none;
    TriggerPull trigger_;
    int stops_before_phase_ = 0;
    bool headset_ = false;
    bool paused_ = false;
    bool has_started_ = false;
    bool room_moved_ = false;
    bool ending_ = false;
    float ending_s_ = 0;
    float untracked_s_ = 0;
    float undisturbed_s_ = 0;
};

} // namespace ts::game
