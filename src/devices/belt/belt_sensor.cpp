#include "devices/belt/belt_sensor.hpp"

#include <algorithm>
#include <cmath>

#include "core/math.hpp"
#include "core/units.hpp"

namespace ts::devices {
namespace {

constexpr float creep_kmh = 0.15f;      // idle machines and foot pods report a little noise
constexpr float stray_zero_s = 1.5f;    // a zero that no packet contradicts by then is true
constexpr float sudden_zero_kmh = 1.5f; // no belt gets from above this to 0 between two packets, unannounced
constexpr float field_lifetime_s = 6;
constexpr float coasting_kmh_per_s = 1.5f; // of a belt that fell silent as it was stopped

constexpr float stop_lag_s = 2; // speeds may go on as before for this long after a stop is announced
constexpr float restart_rise_kmh = 0.2f;
constexpr float restart_hold_s = 3;
constexpr float slowing_memory_s = 1.5f;
constexpr float slowing_drop_kmh = 0.25f;

constexpr double counter_jump_m = 15;
constexpr int max_counter_faults = 3;
constexpr double counter_pull = 0.2; // the share of the disagreement that each count removes
constexpr double max_counter_share = 0.02;

} // namespace

void BeltSensor::take(const TreadmillData& data) {
    if (data.speed_kmh) take_speed(*data.speed_kmh < creep_kmh ? 0 : *data.speed_kmh);
    if (reading_.doubtful) return; // the other fields of a stray packet are zero too
    if (data.distance_m) take_distance(*data.distance_m);
    if (data.incline_pct && trusts_incline_) {
        reading_.incline_pct = data.incline_pct;
        incline_age_s_ = 0;
    }
    if (data.heart_bpm) {
        reading_.heart_bpm = data.heart_bpm;
        heart_age_s_ = 0;
    }
}

void BeltSensor::distrust_incline() {
    trusts_incline_ = false;
    reading_.incline_pct.reset();
}

void BeltSensor::take_speed(float speed_kmh) {
    const bool stop_expected = reading_.stop_cause != StopCause::none || reading_.slowing || reading_.doubtful;
    const bool is_sudden_zero = speed_kmh == 0 && reading_.speed_kmh > sudden_zero_kmh;
    reading_.doubtful = is_sudden_zero && !stop_expected; // so a second zero confirms the first
    if (has_restarted(speed_kmh)) reading_.stop_cause = StopCause::none;
    if (speed_kmh < lowest_since_stop_kmh_) {
        lowest_since_stop_kmh_ = speed_kmh;
        lowest_age_s_ = 0;
    }
    if (!reading_.doubtful) {
        // The old speed was held since the last packet, when the belt was really between the two.
        if (reading_.live && !is_overruled()) {
            const float held_s = std::min(speed_age_s_, longest_packet_gap_s);
            reading_.distance_m += (speed_kmh - reported_kmh_) / kmh_per_mps * held_s / 2;
        }
        if (speed_kmh == 0) {
            silence_.heard_standing();
        } else if (reading_.stop_cause == StopCause::none) {
            silence_.heard_moving(has_gap_ ? 0 : reported_kmh_, speed_kmh);
        }
        may_be_coasting_ = has_gap_ || speed_kmh < reported_kmh_ - slowing_drop_kmh;
        reported_kmh_ = speed_kmh;
    }
    has_gap_ = false;
    speed_age_s_ = 0;
}

// Not every machine announces a start, and the announcement may be lost. So a stop also ends with a speed that rises
// again, that comes after a gap, or that has fallen and then holds.
bool BeltSensor::has_restarted(float speed_kmh) const {
    if (speed_kmh == 0) return false;
    const bool has_taken_hold = stop_age_s_ > stop_lag_s || lowest_since_stop_kmh_ == 0;
    const bool has_risen = has_taken_hold && speed_kmh > lowest_since_stop_kmh_ + restart_rise_kmh;
    const bool has_fallen = lowest_since_stop_kmh_ < at_stop_kmh_;
    const bool holds = has_fallen && speed_kmh >= lowest_since_stop_kmh_ && lowest_age_s_ > restart_hold_s;
    return has_risen || holds || has_gap_;
}

// Speeds come rounded, so their sum drifts from the machine's own count. Counts are coarse, and some are wrong, so
// they may change our distance by 2% at most, and one that keeps disagreeing is dropped.
void BeltSensor::take_distance(double counter_m) {
    if (!counter_) counter_ = Counter{counter_m, reading_.distance_m};
    if (counter_m == counter_->last_m || counter_faults_ >= max_counter_faults) return;
    const double error_m = counter_m + counter_->offset_m.value_or(0) - reading_.distance_m;
    const bool is_first_change = !counter_->offset_m;
    const bool has_jumped = !is_first_change && std::abs(error_m) > counter_jump_m;
    if (is_first_change || has_jumped) {
        // A count that falls was reset or has wrapped, which is no fault.
        if (has_jumped && counter_m > counter_->last_m) ++counter_faults_;
        counter_->offset_m = reading_.distance_m - counter_m;
    } else {
        const double limit_m = max_counter_share * std::abs(reading_.distance_m - counter_->ours_m);
        reading_.distance_m += std::clamp(counter_pull * error_m, -limit_m, limit_m);
    }
    counter_->last_m = counter_m;
    counter_->ours_m = reading_.distance_m;
}

void BeltSensor::take(MachineStatus status) {
    if (is_from_watchdog(status)) may_be_coasting_ = true;
    if (status == MachineStatus::started) {
        if (reading_.stop_cause == StopCause::safety_key) reported_kmh_ = 0; // it is from before the key was pulled
        reading_.stop_cause = StopCause::none;
        silence_.start_expected(reported_kmh_ == 0);
    }
    if (status != MachineStatus::stopped && status != MachineStatus::safety_key) return;
    ++reading_.stops_announced;
    if (reading_.stop_cause != StopCause::safety_key) {
        reading_.stop_cause = status == MachineStatus::stopped ? StopCause::console : StopCause::safety_key;
    }
    at_stop_kmh_ = lowest_since_stop_kmh_ = reported_kmh_;
    stop_age_s_ = lowest_age_s_ = 0;
    may_be_coasting_ = true;
    silence_.stop_known();
}

void BeltSensor::expect_gap() {
    forget_counter();
    has_gap_ = may_be_coasting_ = true;
}

void BeltSensor::start_sent() { silence_.start_expected(reported_kmh_ == 0); }

void BeltSensor::stop_accepted() {
    if (speed_age_s_ < longest_packet_gap_s || silence_.means_countdown()) silence_.stop_known();
}

void BeltSensor::take_word_of_rest() {
    if (!reading_.quiet || reading_.live) return;
    silence_.stop_known();
    reported_kmh_ = 0;
}

// The world follows a belt that coasts to a stop. But a stop outweighs a speed that goes on as if nothing had happened.
bool BeltSensor::is_overruled() const {
    switch (reading_.stop_cause) {
    case StopCause::none: break;
    case StopCause::console: {
        const bool reports_go_on = stop_age_s_ > stop_lag_s && stop_age_s_ - speed_age_s_ > longest_packet_gap_s;
        return reports_go_on && lowest_since_stop_kmh_ >= at_stop_kmh_;
    }
    case StopCause::safety_key: return true;
    }
    return false;
}

void BeltSensor::age_fields(float dt_s) {
    for (float* age_s : {&speed_age_s_, &incline_age_s_, &heart_age_s_, &stop_age_s_, &lowest_age_s_}) *age_s += dt_s;
    silence_.advance(dt_s);
    if (incline_age_s_ > field_lifetime_s) reading_.incline_pct.reset();
    if (heart_age_s_ > field_lifetime_s) reading_.heart_bpm.reset();
}

void BeltSensor::resolve_doubt() {
    const bool zero_was_true = speed_age_s_ > stray_zero_s || reading_.stop_cause != StopCause::none;
    if (reading_.doubtful && zero_was_true) {
        reading_.doubtful = false;
        reported_kmh_ = 0;
        silence_.heard_standing();
    }
}

void BeltSensor::coast_unheard(float dt_s) {
    if (!silence_.means_rest() || speed_age_s_ <= longest_packet_gap_s) return;
    reported_kmh_ = std::max(reported_kmh_ - coasting_kmh_per_s * dt_s, 0.0f);
    expect_gap();
}

void BeltSensor::advance(float dt_s, bool is_quiet) {
    age_fields(dt_s);
    resolve_doubt();
    coast_unheard(dt_s);
    const bool is_heard = speed_age_s_ < belt_silence_limit_s;
    reading_.quiet = is_quiet && speed_age_s_ > longest_packet_gap_s;
    reading_.live = is_heard || (reading_.quiet && (silence_.means_rest() || silence_.means_countdown()));
    if (!is_heard) expect_gap();
    if (is_quiet) may_be_coasting_ = true; // after a stall of frames, the last speed is older than it seems
    reading_.speed_kmh = reading_.live && !is_overruled() ? reported_kmh_ : 0;
    reading_.distance_m += reading_.speed_kmh / kmh_per_mps * dt_s;
    reading_.moving_s = reading_.moving() ? reading_.moving_s + dt_s : 0;
    recent_kmh_ = std::max(reading_.speed_kmh, approach(recent_kmh_, reading_.speed_kmh, slowing_memory_s, dt_s));
    reading_.slowing = reading_.speed_kmh < recent_kmh_ - slowing_drop_kmh || (may_be_coasting_ && reading_.moving());
}

} // namespace ts::devices
