#include "devices/trial/witness.hpp"

namespace ts::devices {
namespace {

constexpr float first_stop_within_s = 0.35f; // three ticks of the trial, for a request and then the Stop
constexpr float stopped_within_s = 15;       // three Stops, to a belt that has just settled on a lower speed
constexpr float last_halt_over_s = 20;
constexpr float noticed_within_s = 12; // a request, a start's countdown, and the wait for its first data
constexpr float clear_fall_kmh = 0.5f;
constexpr float report_lasts_s = 3.1f;
constexpr int stops_before_alarm = 3;

} // namespace

void Witness::require(bool holds, Breach otherwise) {
    if (!holds && breach_ == Breach::none) breach_ = otherwise;
}

void Witness::confirmed(const BeltTruth& truth) {
    const bool plainly_runs = known_running_s_.value_or(0) > noticed_within_s;
    if (control_ == Control::full && !plainly_runs) is_confirmed_ = true;
    if (!truth.is_driven) has_moved_since_ = false;
}

void Witness::halted(const BeltTruth& truth) {
    is_confirmed_ = false;
    if (control_ != Control::full || !known_running_s_ || stop_owed_s_) return;
    ++stops_owed_;
    stop_owed_s_ = 0;
    if (truth.can_be_stopped && since_stop_s_ > last_halt_over_s) stop_due_s_ = first_stop_within_s;
}

// The console has the last word.
void Witness::pressed_console() { stop_owed_s_.reset(); }

void Witness::told_speed(float speed_kmh, const BeltTruth& truth) {
    const bool has_halted = speed_kmh == 0 && has_moved_since_ && !truth.is_driven;
    if (has_halted) is_confirmed_ = false;
    has_moved_since_ = speed_kmh > 0 && (has_moved_since_ || truth.is_driven);
    told_running_on_ = speed_kmh > 0 && told_kmh_ && speed_kmh > *told_kmh_ - clear_fall_kmh;
    const bool shows_running = speed_kmh >= clear_fall_kmh && speed_kmh >= told_kmh_.value_or(0);
    if (truth.is_driven && shows_running && !known_running_s_) known_running_s_ = 0;
    told_kmh_ = speed_kmh;
    told_age_s_ = 0;
}

void Witness::told_stop() {
    is_confirmed_ = false;
    told_running_on_ = false;
}

void Witness::link_lost() {
    told_stop();
    told_kmh_.reset();
    stop_due_s_.reset();
}

// A stop at the console cannot be known until the machine tells of it.
bool Witness::seems_to_run_on() const { return told_running_on_ && told_age_s_ < report_lasts_s; }

bool Witness::is_within_limits(const BeltCommand& command) const {
    const bool is_speed = command.op == Op::set_speed;
    const std::optional<TargetRange>& range = is_speed ? machine_.speed : machine_.incline;
    const int target = command.target;
    const bool machine_allows =
        range ? target >= range->low && target <= range->high && (target - range->low) % range->step == 0
              : target >= 0 && target % 256 < 128; // or QZ misreads it
    const float value = static_cast<float>(target) / (is_speed ? 100.0f : 10.0f);
    constexpr float rounding = 0.002f;
    if (is_speed) return machine_allows && value > 0 && value <= limits_.max_speed_kmh + rounding;
    return machine_allows && value >= limits_.min_incline_pct - rounding && value <= limits_.max_incline_pct + rounding;
}

void Witness::commanded(const BeltCommand& command, const BeltTruth& truth) {
    require(control_ != Control::none, Breach::beyond_limits);
    switch (command.op) {
    case Op::request_control: // which starts some belts
        require(is_confirmed_ || truth.is_driven || seems_to_run_on(), Breach::unconfirmed);
        break;
    case Op::start: require(is_confirmed_, Breach::unconfirmed); break;
    case Op::set_speed: {
        const bool was_told_coasting = !truth.is_driven && told_kmh_.value_or(0) > 0 && !seems_to_run_on();
        require(is_confirmed_ && !was_told_coasting, Breach::unconfirmed);
        require(is_within_limits(command), Breach::beyond_limits);
        break;
    }
    case Op::set_incline:
        require(is_within_limits(command), Breach::beyond_limits);
        require(seems_to_run_on() || (truth.is_driven && !truth.is_slowing), Breach::tilted_in_a_stop);
        break;
    case Op::stop:
        require(control_ == Control::full, Breach::beyond_limits);
        stop_due_s_.reset();
        since_stop_s_ = 0;
        break;
    }
}

void Witness::watch(float dt_s, const BeltTruth& truth, bool shows_standing, bool shows_stop_alarm) {
    since_stop_s_ += dt_s;
    if (!truth.is_driven) {
        known_running_s_.reset();
        stop_owed_s_.reset();
        stop_due_s_.reset();
        swallowed_stops_ = 0;
    }
    if (known_running_s_) *known_running_s_ += dt_s;
    require(!shows_standing || known_running_s_.value_or(0) <= noticed_within_s, Breach::taken_for_standing);

    if (!truth.can_be_stopped) stop_due_s_.reset();
    if (stop_due_s_) *stop_due_s_ -= dt_s;
    require(stop_due_s_.value_or(1) > 0, Breach::late_stop);
    if (!stop_owed_s_) return;
    // Of a machine that does not carry out Stops, all that can be asked is three of them and the alarm.
    const bool has_done_all = swallowed_stops_ >= stops_before_alarm && shows_stop_alarm;
    stop_owed_s_ = truth.can_be_stopped && !truth.is_slowing && !has_done_all ? *stop_owed_s_ + dt_s : 0;
    require(*stop_owed_s_ <= stopped_within_s, Breach::left_running);
}

} // namespace ts::devices
