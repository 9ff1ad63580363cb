#include "devices/belt/treadmill.hpp"

#include <utility>

#include "core/units.hpp"

namespace ts::devices {
namespace {

float kmh_per_reported_unit(const scene::TreadmillSettings& settings) {
    return settings.reports_mph ? static_cast<float>(km_per_mile) : 1;
}

/// Some machines report their levels 0 to 15 as 0 to 100%.
bool is_outside(float incline_pct, const std::optional<TargetRange>& range) {
    constexpr int slack = 10; // one point
    const auto reported = static_cast<int>(incline_pct * incline_units_per_pct);
    return range && (reported < range->low - slack || reported > range->high + slack);
}

} // namespace

Treadmill::Treadmill(std::unique_ptr<Machine> machine, Control control, const scene::TreadmillSettings& settings)
    : machine_(std::move(machine)), kmh_per_reported_unit_(kmh_per_reported_unit(settings)),
      control_(control, settings) {}

void Treadmill::start_afresh(Control control, const scene::TreadmillSettings& settings) {
    // What came while nobody listened may be minutes old, and would be taken for the belt's speed now.
    while (machine_->receive()) {
    }
    kmh_per_reported_unit_ = kmh_per_reported_unit(settings);
    link_ = {};
    stop_is_unanswered_ = false;
    source_ = {};
    sensor_ = {};
    deck_timer_ = {};
    control_ = BeltControl(control, settings);
}

std::optional<BeltCommand> Treadmill::advance(const BeltWishes& wishes, float dt_s) {
    const int connection = link_.connection;
    duty_ = control_.stop_duty(reading());
    machine_->advance(dt_s, duty_, link_);
    if (link_.connection != connection) {
        stop_is_unanswered_ = false;
        sensor_.expect_gap();
        control_.disconnect();
        if (link_.connection != 0) control_.connect(link_.capabilities);
    }
    source_.advance(dt_s);
    deck_timer_.advance(dt_s);
    while (const std::optional<Packet> packet = machine_->receive()) take(*packet);
    sensor_.advance(dt_s, link_.connection != 0 && link_.is_quiet);
    if (!reading().moving()) deck_timer_.abandon(); // many decks move only while the belt does
    const std::optional<BeltCommand> command = control_.advance(reading(), wishes, dt_s);
    if (command) send(*command);
    return command;
}

void Treadmill::confirm_start() {
    if (!can_start()) return;
    control_.confirm_start(reading());
    sensor_.take_word_of_rest();
}

void Treadmill::take_word_of_rest() {
    if (!reading().quiet || reading().live) return;
    control_.take_word_of_rest();
    sensor_.take_word_of_rest();
}

void Treadmill::send(const BeltCommand& command) {
    machine_->send(command);
    stop_is_unanswered_ = command.op == Op::stop;
    const bool may_start = command.op == Op::start || (command.op == Op::request_control && !reading().moving());
    if (may_start) sensor_.start_sent();
    if (command.op == Op::set_incline) deck_timer_.sent(static_cast<float>(command.target) / incline_units_per_pct);
}

void Treadmill::take(const Packet& packet) {
    switch (packet.characteristic) {
    case gatt::treadmill_data: take_treadmill_data(decode_treadmill_data(packet.value())); break;
    case gatt::foot_pod: take_foot_pod(decode_foot_pod(packet.value())); break;
    case gatt::heart_rate: sensor_.take(TreadmillData{.heart_bpm = decode_heart_rate(packet.value())}); break;
    case gatt::machine_status: take_status(decode_status(packet.value())); break;
    case gatt::control_point:
        if (const std::optional<ControlAnswer> answer = decode_answer(packet.value())) take_answer(*answer);
        break;
    default: break;
    }
}

void Treadmill::take_treadmill_data(TreadmillData data) {
    if (source_.sift_treadmill_data(data)) sensor_.forget_counter();
    if (data.speed_kmh) *data.speed_kmh *= kmh_per_reported_unit_;
    if (data.incline_pct && is_outside(*data.incline_pct, link_.capabilities.incline)) sensor_.distrust_incline();
    sensor_.take(data);
    const bool is_believed = data.incline_pct && reading().incline_pct && !reading().doubtful;
    if (is_believed) deck_timer_.reported(*data.incline_pct);
}

void Treadmill::take_foot_pod(TreadmillData data) {
    if (source_.sift_foot_pod(data, sensor_.may_fall_silent())) sensor_.forget_counter();
    sensor_.take(data);
}

void Treadmill::take_status(MachineStatus status) {
    if (is_from_watchdog(status)) stop_is_unanswered_ = true;
    sensor_.take(status);
    control_.take(status);
}

void Treadmill::take_answer(const ControlAnswer& answer) {
    const bool is_success = answer.outcome == ControlResult::success;
    if (answer.op == Op::set_incline && !is_success) deck_timer_.abandon();
    // QZ accepts a Stop and does not carry it out.
    const bool accepts_stop = answer.op == Op::stop && is_success && !link_.capabilities.looks_like_qz();
    if (accepts_stop && std::exchange(stop_is_unanswered_, false)) sensor_.stop_accepted();
    control_.take(answer);
}

// The machine hears of its duty one frame late, so either the old duty or the new may be the one that counts.
bool Treadmill::owes_stop() const { return duty_.on_quit || control_.stop_duty(reading()).on_quit; }

std::optional<float> Treadmill::incline_pct() const {
    return reading().incline_pct ? reading().incline_pct : control_.incline_sent_pct();
}

} // namespace ts::devices
