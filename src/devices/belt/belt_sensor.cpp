#include "devices/belt/belt_sensor.hpp"

#include "core/math.hpp"
#include "core/units.hpp"

namespace ts::devices {
namespace {

constexpr float creep_kmh = 0.15f;   // idle machines and foot pods report a little noise
constexpr float stray_zero_s = 1.5f; // a zero that no packet contradicts by then is true
constexpr float field_lifetime_s = 6;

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
    reading_.doubtful = speed_kmh == 0 && reading_.speed_kmh > 1.5f && !stop_expected;
    if (!reading_.doubtful) {
        // The old speed was held since the last packet, when the belt was really between the two.
        if (reading_.live && !is_overruled()) {
            reading_.distance_m += (speed_kmh - reported_kmh_) / kmh_per_mps * std::min(speed_age_s_, 1.5f) / 2;
        }
        reported_kmh_ = speed_kmh;
    }
    speed_age_s_ = 0;
    lowest_since_stop_kmh_ = std::min(lowest_since_stop_kmh_, speed_kmh);
    if (stop_age_s_ > 2 && speed_kmh > lowest_since_stop_kmh_ + 0.2f) reading_.stop_cause = StopCause::none;
}

// Speeds come rounded, so their sum drifts from the machine's own count. Counts are coarse, and some are wrong, so
// they may change our distance by 2% at most, and one that keeps disagreeing is dropped.
void BeltSensor::take_distance(double counter_m) {
    if (!counter_) counter_ = Counter{counter_m, reading_.distance_m};
    if (counter_m == counter_->last_m || counter_faults_ >= 3) return;
    const double error_m = counter_m + counter_->offset_m.value_or(0) - reading_.distance_m;
    if (!counter_->offset_m || std::abs(error_m) > 15) {
        if (counter_->offset_m && counter_m > counter_->last_m) ++counter_faults_;
        counter_->offset_m = reading_.distance_m - counter_m;
    } else {
        const double limit_m = 0.02 * std::abs(reading_.distance_m - counter_->ours_m);
        reading_.distance_m += std::clamp(0.2 * error_m, -limit_m, limit_m);
    }
    counter_->last_m = counter_m;
    counter_->ours_m = reading_.distance_m;
}

void BeltSensor::take(MachineStatus status) {
    if (status == MachineStatus::started) reading_.stop_cause = StopCause::none;
    if (status != MachineStatus::stopped && status != MachineStatus::safety_key) return;
    ++reading_.stops_announced;
    if (reading_.stop_cause != StopCause::safety_key) {
        reading_.stop_cause = status == MachineStatus::stopped ? StopCause::console : StopCause::safety_key;
    }
    at_stop_kmh_ = lowest_since_stop_kmh_ = reported_kmh_;
    stop_age_s_ = 0;
}

// The world follows a belt that coasts to a stop. But a stop outweighs a speed that goes on as if nothing had happened.
bool BeltSensor::is_overruled() const {
    const bool is_stale = stop_age_s_ > 2 && lowest_since_stop_kmh_ >= at_stop_kmh_;
    return reading_.stop_cause == StopCause::safety_key || (reading_.stop_cause == StopCause::console && is_stale);
}

void BeltSensor::advance(float dt_s) {
    for (float* age_s : {&speed_age_s_, &incline_age_s_, &heart_age_s_, &stop_age_s_}) *age_s += dt_s;
    if (incline_age_s_ > field_lifetime_s) reading_.incline_pct.reset();
    if (heart_age_s_ > field_lifetime_s) reading_.heart_bpm.reset();
    if (reading_.doubtful && (speed_age_s_ > stray_zero_s || reading_.stop_cause != StopCause::none)) {
        reading_.doubtful = false;
        reported_kmh_ = 0;
    }
    reading_.live = speed_age_s_ < belt_silence_limit_s;
    if (!reading_.live) forget_counter();
    reading_.speed_kmh = reading_.live && !is_overruled() ? reported_kmh_ : 0;
    reading_.distance_m += reading_.speed_kmh / kmh_per_mps * dt_s;
    reading_.moving_s = reading_.moving() ? reading_.moving_s + dt_s : 0;
    recent_kmh_ = std::max(reading_.speed_kmh, approach(recent_kmh_, reading_.speed_kmh, 1.5f, dt_s));
    reading_.slowing = reading_.speed_kmh < recent_kmh_ - 0.25f;
}

} // namespace ts::devices
