#include "devices/belt/deck_timer.hpp"

#include <algorithm>
#include <cmath>

namespace ts::devices {
namespace {

constexpr float least_move_pct = 1.4f;
constexpr float end_margin_pct = 0.15f; // a report this near either end may be of a deck that stands
constexpr float arrived_pct = 0.55f;
constexpr double worst_scatter_pct = 0.35; // reports in whole points scatter by 0.29
constexpr float memory_pct = 12;           // of travel: a motor slows as it warms

// As the scene's keys allow.
constexpr double longest_delay_s = 10;
constexpr double slowest_pct_per_s = 0.1;
constexpr double fastest_pct_per_s = 5;

} // namespace

void DeckTimer::Line::add(double time_s, double travel_pct) {
    count += 1;
    time += time_s;
    travel += travel_pct;
    time_squared += time_s * time_s;
    product += time_s * travel_pct;
    travel_squared += travel_pct * travel_pct;
}

void DeckTimer::sent(float target_pct) {
    if (move_) {
        const float length_pct = (target_pct - move_->from_pct) * move_->direction;
        const bool goes_on = length_pct > move_->length_pct && move_->travel_pct < move_->length_pct - 1;
        if (goes_on) {
            move_->length_pct = length_pct;
        } else {
            finish(*move_);
            move_.reset();
        }
    } else if (reported_pct_ && is_still_) {
        const bool has_arrived = !target_pct_ || std::abs(*target_pct_ - *reported_pct_) < arrived_pct;
        const float change_pct = target_pct - *reported_pct_;
        if (has_arrived && std::abs(change_pct) >= least_move_pct)
            move_ = Move{now_s_, *reported_pct_, std::copysign(1.0f, change_pct), std::abs(change_pct)};
    }
    target_pct_ = target_pct;
}

void DeckTimer::reported(float incline_pct) {
    is_still_ = reported_pct_ && std::abs(incline_pct - *reported_pct_) < end_margin_pct;
    reported_pct_ = incline_pct;
    if (!move_) return;
    const float travel_pct = (incline_pct - move_->from_pct) * move_->direction;
    if (travel_pct < move_->travel_pct - end_margin_pct) {
        abandon(); // the console has turned it back
    } else if (travel_pct > move_->length_pct - end_margin_pct) {
        finish(*move_);
        move_.reset();
    } else if (travel_pct > std::max(end_margin_pct, move_->travel_pct)) {
        // Only a report that has changed says when: the others may be of a deck that has stopped short.
        move_->travel_pct = travel_pct;
        move_->line.add(now_s_ - move_->sent_s, travel_pct);
    }
}

void DeckTimer::abandon() {
    move_.reset();
    target_pct_.reset();
    is_still_ = false;
}

void DeckTimer::finish(const Move& move) {
    const Line& line = move.line;
    if (line.count < 2) return;
    const double time_spread = line.time_squared - line.time * line.time / line.count;
    const double covariance = line.product - line.time * line.travel / line.count;
    const double travel_spread = line.travel_squared - line.travel * line.travel / line.count;
    if (time_spread < 0.1 || covariance <= 0) return;
    const double rate = covariance / time_spread;
    const double scatter_squared = (travel_spread - rate * covariance) / line.count;
    if (scatter_squared > worst_scatter_pct * worst_scatter_pct) return; // it paused on the way

    const double delay_s = (line.time - line.travel / rate) / line.count;
    const DeckMotor timed{static_cast<float>(std::clamp(delay_s, 0.0, longest_delay_s)),
                          static_cast<float>(std::clamp(rate, slowest_pct_per_s, fastest_pct_per_s))};
    const DeckMotor before = motor_.value_or(timed);
    const float share = move.travel_pct / (weight_ + move.travel_pct);
    motor_ = DeckMotor{std::lerp(before.delay_s, timed.delay_s, share),
                       std::lerp(before.rate_pct_per_s, timed.rate_pct_per_s, share)};
    weight_ = std::min(weight_ + move.travel_pct, memory_pct);
}

} // namespace ts::devices
