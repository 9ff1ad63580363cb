#include "game/activities/treadmill/run_flow.hpp"

#include <cassert>
#include <utility>

namespace ts::game {
namespace {

constexpr float double_press_s = 0.4f;  // a press this soon after a new panel was meant for the old one
constexpr float tracking_blip_s = 0.1f; // headsets lose a few frames now and then; a stop has 0.5 s in all
constexpr float least_alarm_s = 3;
constexpr float walked_on_s = 1;
constexpr float summary_s = 30;
constexpr float ending_limit_s = 20;

std::string_view interruption_name(Interruption cause) {
    switch (cause) {
    case Interruption::none: break;
    case Interruption::person: return "participant";
    case Interruption::researcher: return "researcher";
    case Interruption::focus: return "focus lost";
    case Interruption::tracking: return "tracking lost";
    case Interruption::recentred: return "recentred";
    case Interruption::ending: return "ended";
    }
    return {};
}

/// The person saw something other than the game, or a world that did not follow their head.
bool blinds(Interruption cause) { return cause == Interruption::focus || cause == Interruption::tracking; }

} // namespace

void RunFlow::advance(const Input& input, const RunFacts& facts) {
    watch(input);
    switch (phase_) {
    case RunPhase::notice: return in_notice(input);
    case RunPhase::ready: return in_ready();
    case RunPhase::countdown: return in_countdown();
    case RunPhase::running: return in_running(facts);
    case RunPhase::halting: return in_halting(facts);
    case RunPhase::ending:
    case RunPhase::finish: return in_ending_or_finish(facts);
    case RunPhase::over: return;
    }
}

Wishes RunFlow::take_wishes() { return std::exchange(wishes_, {}); }

void RunFlow::watch(const Input& input) {
    phase_s_ += input.dt_s;
    if (since_end_request_s_) *since_end_request_s_ += input.dt_s;
    headset_ = input.headset;
    for (TriggerPull* pull : {&trigger_, &raised_hand_, &raised_controller_}) pull->advance(input);

    // Agreeing to the notice finds the belt anew.
    if (phase_ == RunPhase::notice) {
        room_moved_ = false;
    } else if (input.recentred && input.headset) {
        room_moved_ = true;
    }

    untracked_s_ = input.head_tracked ? 0 : untracked_s_ + input.dt_s;
    if (!input.focused) {
        disturbance_ = Interruption::focus;
    } else if (untracked_s_ > tracking_blip_s) {
        disturbance_ = Interruption::tracking;
    } else {
        disturbance_ = paused_ ? Interruption::researcher : Interruption::none;
    }
    undisturbed_s_ = is_disturbed() ? 0 : undisturbed_s_ + input.dt_s;
}

bool RunFlow::pressed(const TriggerPull& pull) const { return pull.pressed() && phase_s_ >= double_press_s; }
bool RunFlow::held(const TriggerPull& pull) const { return pull.held() && phase_s_ >= double_press_s; }

float RunFlow::held_share() const { return (phase_ == RunPhase::ready ? raised_controller_ : trigger_).held_share(); }

// The states.

void RunFlow::in_notice(const Input& input) {
    // The head's pose at this moment says where the belt is, so not even a blip will do.
    if (pressed(trigger_) && !is_disturbed() && input.head_tracked) {
        events_.event("safety_notice", "acknowledged");
        enter(RunPhase::ready);
    }
}

void RunFlow::in_ready() {
    // A manual belt's speed is only assumed, and here is what remains of its slowing down.
    const bool started_at_console = belt_.reading.moving() && !belt_.is_manual();
    if (started_at_console) return is_disturbed() ? halt(disturbance_) : go();
    if (room_moved_) return enter(RunPhase::notice);
    if (is_disturbed()) return;

    if (belt_.awaits_confirmation) {
        // Rule "always": only a confirmation leads to a Start, and --autopilot cannot give one.
        if (held(raised_controller_) && !autopilot_) enter(RunPhase::countdown);
        return;
    }
    // The end of the researcher's pause does as well as a press, since neither can move a real belt from here.
    const bool wants_to_go = pressed(raised_hand_) || interruption_ == Interruption::researcher;
    if (!wants_to_go) return;
    if (belt_.is_manual()) return enter(RunPhase::countdown);
    wishes_.console.start = true;
}

void RunFlow::in_countdown() {
    // Rule "the console stops the belt, or the key is pulled": it also cancels the countdown.
    const bool stop_announced = belt_.reading.stops_announced != stops_before_phase_;
    // Rule "always": any stop or lost link ends a confirmation.
    const bool may_start = belt_.is_manual() || belt_.awaits_confirmation;
    const bool called_off = is_disturbed() || room_moved_ || pressed(trigger_);
    if (called_off || stop_announced || !may_start) {
        // Were the researcher's pause left as the cause, its end would begin the countdown again.
        interruption_ = has_started_ ? Interruption::person : Interruption::none;
        return enter(RunPhase::ready);
    }
    if (phase_s_ < static_cast<float>(settings_.countdown_s)) return;

    if (belt_.is_manual()) {
        wishes_.console.start = true;
    } else {
        assert(!autopilot_);
        events_.event("full_control", "confirmed");
        wishes_.confirm_start = true;
    }
    go();
}

void RunFlow::in_running(const RunFacts& facts) {
    if (facts.arrived) {
        wishes_.stop = true;
        events_.event("workout_finish", "");
        return enter(RunPhase::finish);
    }
    // Rule "tracking or focus is lost, or the headset is recentred".
    if (is_disturbed()) return halt(disturbance_);
    if (room_moved_) return halt(Interruption::recentred);
    if (held(trigger_) && belt_.can_stop) return halt(Interruption::person);

    if (belt_.sets_speed) {
        // A rest ends the confirmation like any other stop, so the belt never sets off again by itself.
        if (facts.resting && belt_.reading.moving()) wishes_.stop = true;
        return;
    }
    // Rule "the console stops the belt, or the key is pulled": nothing starts it again unasked.
    // Rule "no data for 3 s": a silent belt counts as running, so the run stays here, and `is_alarm`.
    if (is_heard_to_stand(belt_)) {
        events_.event("workout_halt", facts.resting ? "rest" : "belt stopped");
        enter(RunPhase::ready);
    }
}

void RunFlow::in_halting(const RunFacts& facts) {
    const bool alarm_just_began = blinds(interruption_) && phase_s_ < least_alarm_s;
    if (is_disturbed() || alarm_just_began) return;
    // Rule "no data for 3 s": a belt that fell silent while it ran counts as running.
    if (belt_.runs_unheard) return;

    if (!belt_.reading.moving()) {
        if (!facts.world_moving) enter(RunPhase::ready);
        return;
    }
    // The person has walked on, and a world that stood still would be the greater surprise. But after a recentring
    // its outline would lead them off the belt.
    const bool walks_on = !belt_.can_stop && undisturbed_s_ > walked_on_s;
    if (walks_on && !room_moved_) go();
}

void RunFlow::in_ending_or_finish(const RunFacts& facts) {
    // Rule "the program ends": a belt that still runs then is stopped by the devices.
    const bool researcher_has_waited = since_end_request_s_.value_or(0) > ending_limit_s;
    const bool nobody_is_there = autopilot_ && phase_s_ > ending_limit_s;
    if (researcher_has_waited || nobody_is_there) return enter(RunPhase::over);

    if (belt_.reading.moving() || facts.world_moving) return;
    const bool summary_is_wanted = settings_.finish && !since_end_request_s_ && phase_s_ <= summary_s;
    const bool waits_for_person = summary_is_wanted || needs_word_of_stop();
    if (pressed(trigger_) || !waits_for_person) enter(RunPhase::over);
}

void RunFlow::request_end() {
    const bool asked_before = since_end_request_s_.has_value();
    const bool has_begun = has_started_ || belt_.reading.moving() || phase_ == RunPhase::countdown;
    if (asked_before || !has_begun) {
        enter(RunPhase::over);
    } else if (phase_ != RunPhase::finish && phase_ != RunPhase::over) {
        halt(Interruption::ending);
    }
    wishes_.stop = true;
    if (!asked_before) since_end_request_s_ = 0;
}

// The transitions.

void RunFlow::enter(RunPhase phase) {
    assert(phase_ != RunPhase::over || phase == RunPhase::over);
    assert(!since_end_request_s_ || phase == RunPhase::over);
    phase_ = phase;
    phase_s_ = 0;
    stops_before_phase_ = belt_.reading.stops_announced;
    // One pull never answers two panels.
    for (TriggerPull* pull : {&trigger_, &raised_hand_, &raised_controller_}) pull->spend();
}

void RunFlow::go() {
    assert(!is_disturbed());
    enter(RunPhase::running);
    events_.event(has_started_ ? "workout_resume" : "workout_start", "");
    has_started_ = true;
    interruption_ = Interruption::none;
}

void RunFlow::halt(Interruption cause) {
    assert(cause != Interruption::none);
    wishes_.stop = true;
    interruption_ = cause;
    events_.event("workout_halt", interruption_name(cause));
    enter(cause == Interruption::ending ? RunPhase::ending : RunPhase::halting);
}

// What the states mean for the person.

bool RunFlow::needs_word_of_stop() const {
    // At a window the person can see a manual belt for themselves.
    return belt_.is_manual() ? headset_ : !belt_.reading.live;
}

bool RunFlow::is_alarm() const {
    const bool may_move = !is_heard_to_stand(belt_);
    const bool ignores_stop = belt_.fault == BeltFault::stop_ignored;
    switch (phase_) {
    case RunPhase::running: {
        const bool runs_away = belt_.fault == BeltFault::too_fast && belt_.is_stopping;
        // Rule "no data for 3 s": an alarm says why.
        return !belt_.reading.live || ignores_stop || runs_away;
    }
    case RunPhase::halting:
    case RunPhase::ending: {
        // Rule "tracking or focus is lost, or the headset is recentred": sight, sound and vibration say to stop.
        const bool is_unplanned = blinds(interruption_) || interruption_ == Interruption::recentred;
        return may_move && (is_unplanned || belt_.runs_unheard || ignores_stop);
    }
    case RunPhase::finish: return may_move && ignores_stop;
    case RunPhase::notice:
    case RunPhase::ready:
    case RunPhase::countdown:
    case RunPhase::over: break;
    }
    return false;
}

void RunFlow::play_participant(Input& input) {
    constexpr float reaction_s = 0.5f;
    constexpr float reads_summary_s = 6;
    if (phase_s_ < reaction_s || undisturbed_s_ == 0) return;

    const bool counts_down = phase_ == RunPhase::ready && belt_.is_manual();
    const bool has_read_summary = phase_ == RunPhase::finish && phase_s_ > reads_summary_s;
    if (phase_ == RunPhase::notice || phase_ == RunPhase::ending || counts_down || has_read_summary)
        input.keys_pressed.set(static_cast<int>(Key::confirm));
    if (phase_ == RunPhase::ready && belt_.is_simulated()) wishes_.console.start = true;
}

} // namespace ts::game
