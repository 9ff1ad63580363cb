#include "game/activities/treadmill/run_flow.hpp"

namespace ts::game {
namespace {

constexpr float long_pull_s = 0.8f;
constexpr float double_press_s = 0.4f; // a press this soon after a new panel was meant for the old one
constexpr float tracking_blip_s = 0.25f;
constexpr float least_alarm_s = 3;
constexpr float summary_s = 30;
constexpr float ending_limit_s = 20;

std::string_view interruption_name(Interruption cause) {
    constexpr std::array names{"", "participant", "researcher", "focus lost", "tracking lost", "recentred", "ended"};
    return names[static_cast<int>(cause)];
}

} // namespace

void TriggerPull::advance(const Input& input) {
    const float pull = std::max(input.hands[left_hand].trigger, input.hands[right_hand].trigger);
    const bool was_down = down;
    down = pull > (was_down ? 0.35f : 0.7f);
    counts_ = down && (counts_ || !was_down);
    held_share = counts_ ? held_share + input.dt_s / long_pull_s : 0;
    pressed = (down && !was_down) || input.pressed(Key::confirm);
    held = held_share >= 1 || input.pressed(Key::confirm);
    if (held) spend();
}

void RunFlow::enter(RunPhase phase) {
    phase_ = phase;
    phase_s_ = 0;
    stops_before_phase_ = belt_.reading().stops_announced;
    trigger_.spend();
    if (phase != RunPhase::running) return;
    events_.event(has_started_ ? "workout_resume" : "workout_start", "");
    has_started_ = true;
    interruption_ = Interruption::none;
}

void RunFlow::halt(Interruption cause) {
    belt_.stop();
    interruption_ = cause;
    events_.event("workout_halt", interruption_name(cause));
    enter(RunPhase::halting);
}

void RunFlow::request_end() {
    if (ending_ || (!has_started_ && !belt_.reading().moving() && phase_ != RunPhase::countdown)) {
        enter(RunPhase::over);
    } else if (phase_ != RunPhase::finish && phase_ != RunPhase::over) {
        halt(Interruption::ending);
    }
    belt_.stop();
    ending_ = true;
}

Interruption RunFlow::outside_cause(const Input& input) {
    untracked_s_ = input.head_tracked ? 0 : untracked_s_ + input.dt_s;
    room_moved_ = phase_ != RunPhase::notice && (room_moved_ || (input.recentred && input.headset));
    if (!input.focused) return Interruption::focus;
    if (untracked_s_ > tracking_blip_s) return Interruption::tracking;
    return paused_ ? Interruption::researcher : Interruption::none;
}

bool RunFlow::needs_word_of_stop() const {
    return belt_.kind() == devices::DeviceKind::manual ? headset_ : !belt_.reading().live;
}

void RunFlow::advance(const Input& input, const RunFacts& facts) {
    phase_s_ += input.dt_s;
    ending_s_ += ending_ ? input.dt_s : 0;
    headset_ = input.headset;
    trigger_.advance(input);
    if (phase_s_ < double_press_s) trigger_.pressed = trigger_.held = false;
    const Interruption cause = outside_cause(input);
    undisturbed_s_ = cause == Interruption::none ? undisturbed_s_ + input.dt_s : 0;
    switch (phase_) {
    case RunPhase::notice:
        if (!trigger_.pressed || cause != Interruption::none || !input.head_tracked) break;
        events_.event("safety_notice", "acknowledged");
        enter(RunPhase::ready);
        break;
    case RunPhase::ready: wait_for_start(cause); break;
    case RunPhase::countdown: count_down(cause); break;
    case RunPhase::running: run(cause, facts); break;
    case RunPhase::halting: ending_ ? wind_down(facts) : wait_for_halt(cause, facts); break;
    case RunPhase::finish: wind_down(facts); break;
    case RunPhase::over: break;
    }
}

void RunFlow::wait_for_start(Interruption cause) {
    const bool is_manual = belt_.kind() == devices::DeviceKind::manual;
    if (belt_.reading().moving() && !is_manual) {
        cause == Interruption::none ? enter(RunPhase::running) : halt(cause);
    } else if (room_moved_) {
        enter(RunPhase::notice);
    } else if (cause != Interruption::none) {
        return;
    } else if (belt_.awaits_confirmation()) {
        if (trigger_.held && !autopilot_) enter(RunPhase::countdown);
    } else if (trigger_.pressed || interruption_ == Interruption::researcher) {
        // The end of the researcher's pause does as well as a press, where it cannot move a real belt.
        is_manual ? enter(RunPhase::countdown) : belt_.start_at_console();
    }
}

void RunFlow::count_down(Interruption cause) {
    const bool is_manual = belt_.kind() == devices::DeviceKind::manual;
    const bool stopped_at_console = belt_.reading().stops_announced != stops_before_phase_;
    if (cause != Interruption::none || room_moved_ || trigger_.pressed || stopped_at_console ||
        (!is_manual && !belt_.awaits_confirmation())) {
        interruption_ = has_started_ ? Interruption::person : Interruption::none;
        enter(RunPhase::ready);
    } else if (phase_s_ >= static_cast<float>(settings_.countdown_s)) {
        if (!is_manual) events_.event("full_control", "confirmed");
        is_manual ? belt_.start_at_console() : belt_.confirm_start();
        enter(RunPhase::running);
    }
}

void RunFlow::run(Interruption cause, const RunFacts& facts) {
    const BeltReading& belt = belt_.reading();
    if (facts.arrived) {
        belt_.stop();
        events_.event("workout_finish", "");
        enter(RunPhase::finish);
    } else if (cause != Interruption::none) {
        halt(cause);
    } else if (room_moved_) {
        halt(Interruption::recentred);
    } else if (trigger_.held && belt_.can_stop()) {
        halt(Interruption::person);
    } else if (facts.resting && belt_.sets_speed() && belt.moving()) {
        belt_.stop();
    } else if (belt_.kind() != devices::DeviceKind::manual && belt.live && !belt.moving() && !belt_.sets_speed()) {
        events_.event("workout_halt", facts.resting ? "rest" : "belt stopped");
        enter(RunPhase::ready);
    }
}

void RunFlow::wait_for_halt(Interruption cause, const RunFacts& facts) {
    const bool is_alarm = interruption_ == Interruption::focus || interruption_ == Interruption::tracking;
    if (cause != Interruption::none || (is_alarm && phase_s_ < least_alarm_s) || belt_.runs_unheard()) return;
    if (!belt_.reading().moving()) {
        if (!facts.world_moving) enter(RunPhase::ready);
    } else if (!belt_.can_stop() && !room_moved_ && undisturbed_s_ > 1) {
        // The person has walked on, and a world that stood still would be the greater surprise.
        enter(RunPhase::running);
    }
}

void RunFlow::wind_down(const RunFacts& facts) {
    const bool seems_still = !belt_.reading().moving() && !facts.world_moving;
    const bool has_read = ending_ || !settings_.finish || phase_s_ > summary_s;
    const bool unattended = ending_s_ > ending_limit_s || (autopilot_ && phase_s_ > ending_limit_s);
    if (unattended || (seems_still && (trigger_.pressed || (has_read && !needs_word_of_stop())))) enter(RunPhase::over);
}

void RunFlow::play_participant(Input& input) {
    const auto confirm = [&] { input.keys_pressed.set(static_cast<int>(Key::confirm)); };
    if (phase_s_ < 0.5f || undisturbed_s_ == 0) return;
    if (phase_ == RunPhase::notice || (phase_ == RunPhase::finish && phase_s_ > 6) ||
        (phase_ == RunPhase::halting && ending_))
        confirm();
    if (phase_ != RunPhase::ready) return;
    if (belt_.kind() == devices::DeviceKind::manual) confirm();
    if (belt_.kind() == devices::DeviceKind::simulated) belt_.start_at_console();
}

} // namespace ts::game
