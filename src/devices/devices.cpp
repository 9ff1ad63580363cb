#include "devices/devices.hpp"

#include <cassert>

#include "core/error.hpp"
#include "core/text.hpp"

namespace ts::devices {
namespace {

Control parse_control(const std::string& text) {
    if (text == "none") return Control::none;
    if (text == "incline") return Control::incline;
    if (text == "full") return Control::full;
    throw InputError("--control", "", excerpt(text) + " is not a kind of control", "Use none, incline or full");
}

std::optional<DeviceAddress> parse_treadmill(const std::string& text) {
    if (text.empty()) return {};
    return parse_device_address(text);
}

std::optional<DeviceAddress> parse_strap(const std::string& text) {
    if (text.empty()) return {};
    DeviceAddress address = parse_device_address(text, "--heart-rate");
    if (!is_real_device(address)) {
        throw InputError("--heart-rate", "", excerpt(text) + " is not a strap",
                         "Use ble, ble:NAME or dircon://HOST:PORT");
    }
    return address;
}

} // namespace

void Devices::use(const DeviceChoice& choice, const scene::TreadmillSettings& settings) {
    const std::optional<DeviceAddress> treadmill = parse_treadmill(choice.treadmill);
    const Control control = parse_control(choice.control);
    const std::optional<DeviceAddress> strap = parse_strap(choice.heart_rate);

    // Old links go before new ones are made, since most devices serve one program at a time.
    leave_safe();
    if (treadmill != treadmill_address_) drop_treadmill();
    if (strap != strap_address_) strap_.reset();

    control_ = control;
    changes_ = {};
    if (treadmill) use_treadmill(*treadmill, settings);
    if (strap_) {
        strap_->start_afresh(Control::none, settings);
    } else if (strap) {
        strap_.emplace(connect_(*strap, DeviceRole::heart_rate), Control::none, settings);
        strap_address_ = *strap;
    }
}

void Devices::use_treadmill(const DeviceAddress& address, const scene::TreadmillSettings& settings) {
    treadmill_address_ = address;
    if (treadmill_) {
        assert(is_real_device(address) && !treadmill_->owes_stop());
        treadmill_->start_afresh(control_, settings);
    } else if (is_real_device(address)) {
        treadmill_.emplace(connect_(address, DeviceRole::treadmill), control_, settings);
    } else if (address.kind == DeviceKind::simulated) {
        auto machine = std::make_unique<SimulatedMachine>(settings.incline_delay_s, settings.incline_rate_pct_per_s);
        console_.emplace(*machine);
        scene::TreadmillSettings in_kmh = settings;
        in_kmh.reports_mph = false; // that key describes the laboratory's machine
        treadmill_.emplace(std::move(machine), control_, in_kmh);
    } else {
        manual_belt_.emplace(settings.incline_rate_pct_per_s);
    }
}

void Devices::leave_safe() {
    // A running belt is stopped by hanging up: the link's own thread does that with no more frames from us, and
    // tries again if the machine is busy. The next `use` connects anew.
    const bool stands_linked = treadmill_ && is_real_device(treadmill_address_) && !treadmill_->owes_stop();
    if (!stands_linked) drop_treadmill();
}

void Devices::drop_treadmill() {
    console_.reset();
    treadmill_.reset();
    manual_belt_.reset();
}

void Devices::exchange(const Wishes& wishes, Input& input, EventSink& events) {
    assert(!(manual_belt_ && treadmill_));
    input.belt = {};
    if (manual_belt_) input.belt = manual_belt_->advance(wishes, input.dt_s);
    if (treadmill_) input.belt = advance_treadmill(*treadmill_, wishes, input.dt_s, events);

    input.heart_bpm = input.belt.reading.heart_bpm;
    if (!strap_) return;
    strap_->advance({}, input.dt_s);
    // A real treadmill's own pulse fills the strap's gaps. A simulated one's must never pass for the person's.
    const std::optional<int> strap_bpm = strap_->reading().heart_bpm;
    if (strap_bpm || input.belt.kind != BeltKind::real) input.heart_bpm = strap_bpm;
}

BeltState Devices::advance_treadmill(Treadmill& treadmill, const Wishes& wishes, float dt_s, EventSink& events) {
    if (console_) console_->work(wishes);
    if (wishes.belt_stands) treadmill.take_word_of_rest();
    if (wishes.stop) {
        treadmill.stop();
    } else if (wishes.confirm_start) {
        treadmill.confirm_start();
    }
    const BeltWishes targets{
        .active = wishes.under_way, .incline_pct = wishes.incline_pct, .speed_kmh = wishes.speed_kmh};
    if (const std::optional<BeltCommand> sent = treadmill.advance(targets, dt_s)) log_command(*sent, events);

    problem_ = treadmill.link().problem;
    const BeltState belt = state_of(treadmill);
    changes_.log(belt, events);
    return belt;
}

BeltState Devices::state_of(const Treadmill& treadmill) const {
    const BeltControl& rules = treadmill.control();
    const bool is_real = is_real_device(treadmill_address_);
    BeltReading reading = treadmill.reading();
    reading.incline_pct = treadmill.incline_pct();
    return {.kind = is_real ? BeltKind::real : BeltKind::simulated,
            .reading = reading,
            .can_stop = !is_real || control_ == Control::full,
            .awaits_confirmation = treadmill.can_start(),
            .sets_speed = rules.sets_speed(),
            .is_stopping = rules.is_stopping(),
            .runs_unheard = !reading.live && rules.may_be_running(reading),
            .fault = rules.fault(),
            .problem = problem_,
            .deck = treadmill.deck_motor()};
}

} // namespace ts::devices
