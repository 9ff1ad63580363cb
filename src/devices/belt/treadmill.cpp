#include "devices/belt/treadmill.hpp"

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
    sensor_ = {};
    control_ = BeltControl(control, settings);
}

std::optional<BeltCommand> Treadmill::advance(const BeltWishes& wishes, float dt_s) {
    const int connection = link_.connection;
    duty_ = control_.stop_duty(reading());
    machine_->advance(dt_s, duty_, link_);
    if (link_.connection != connection) {
        sensor_.forget_counter();
        control_.disconnect();
        if (link_.connection != 0) control_.connect(link_.capabilities);
    }
    while (const std::optional<Packet> packet = machine_->receive()) take(*packet);
    sensor_.advance(dt_s);
    const std::optional<BeltCommand> command = control_.advance(reading(), wishes, dt_s);
    if (command) machine_->send(*command);
    return command;
}

void Treadmill::take(const Packet& packet) {
    switch (packet.characteristic) {
    case gatt::treadmill_data: {
        TreadmillData data = decode_treadmill_data(packet.value());
        if (data.speed_kmh) *data.speed_kmh *= kmh_per_reported_unit_;
        if (data.incline_pct && is_outside(*data.incline_pct, link_.capabilities.incline)) sensor_.distrust_incline();
        sensor_.take(data);
        break;
    }
    case gatt::foot_pod: sensor_.take(decode_foot_pod(packet.value())); break;
    case gatt::heart_rate: sensor_.take(TreadmillData{.heart_bpm = decode_heart_rate(packet.value())}); break;
    case gatt::machine_status:
        sensor_.take(decode_status(packet.value()));
        control_.take(decode_status(packet.value()));
        break;
    case gatt::control_point:
        if (const std::optional<ControlAnswer> answer = decode_answer(packet.value())) control_.take(*answer);
        break;
    default: break;
    }
}

// The machine hears of its duty one frame late, so either the old duty or the new may be the one that counts.
bool Treadmill::owes_stop() const { return duty_.on_quit || control_.stop_duty(reading()).on_quit; }

std::optional<float> Treadmill::incline_pct() const {
    return reading().incline_pct ? reading().incline_pct : control_.incline_sent_pct();
}

} // namespace ts::devices
