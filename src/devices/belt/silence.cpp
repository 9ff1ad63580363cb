#include "devices/belt/silence.hpp"

namespace ts::devices {
namespace {

constexpr float first_data_due_s = 8; // the longest countdown of a console, and the usual wait for data
constexpr float stop_takes_hold_s = 1;

} // namespace

void Silence::heard_standing() {
    if (!means_countdown()) state_ = State::rest;
}

void Silence::heard_moving(float before_kmh, float speed_kmh) {
    const bool stop_is_fresh = before_kmh > 0 && age_s_ < stop_takes_hold_s;
    const bool is_coasting = state_ == State::rest && (speed_kmh < before_kmh || stop_is_fresh);
    if (!is_coasting) state_ = State::unknown;
}

void Silence::start_expected(bool is_standing) {
    state_ = is_standing ? State::starting : State::unknown;
    age_s_ = 0;
}

void Silence::stop_known() {
    state_ = State::rest;
    age_s_ = 0;
}

bool Silence::means_countdown() const { return state_ == State::starting && age_s_ < first_data_due_s; }

} // namespace ts::devices
