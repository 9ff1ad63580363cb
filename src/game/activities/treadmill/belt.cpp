#include "game/activities/treadmill/belt.hpp"

#include "core/error.hpp"
#include "core/short_text.hpp"
#include "core/text.hpp"
#include "core/units.hpp"
#include "devices/links/remote_machine.hpp"

namespace ts::game {
namespace {

devices::Control parse_control(const std::string& text) {
    if (text == "none") return devices::Control::none;
    if (text == "incline") return devices::Control::incline;
    if (text == "full") return devices::Control::full;
    throw InputError("--control", "", excerpt(text) + " is not a kind of control", "Use none, incline or full");
}

ShortText command_text(const devices::BeltCommand& command) {
    const auto target = static_cast<float>(command.target);
    switch (command.op) {
    case devices::Op::set_speed: return ShortText("speed {:.2f} km/h", target / devices::speed_units_per_kmh);
    case devices::Op::set_incline: return ShortText("incline {:.1f}%", target / devices::incline_units_per_pct);
    case devices::Op::start: return ShortText("start");
    case devices::Op::stop: return ShortText("stop");
    case devices::Op::request_control: break;
    }
    return ShortText("request control");
}

} // namespace

Belt::Belt(const ActivityOptions& options, const scene::TreadmillSettings& settings, EventSink& events,
           std::unique_ptr<devices::Machine> machine)
    : events_(events), kind_(devices::parse_device_address(options.treadmill).kind),
      control_(parse_control(options.control)), manual_deck_{settings.incline_rate_pct_per_s} {
    if (!options.heart_rate.empty()) {
        const devices::DeviceAddress strap = devices::parse_device_address(options.heart_rate, "--heart-rate");
        if (!devices::is_real_device(strap)) {
            throw InputError("--heart-rate", "", excerpt(options.heart_rate) + " is not a strap",
                             "Use ble, ble:NAME or dircon://HOST:PORT");
        }
        strap_.emplace(devices::connect_machine(strap, devices::DeviceRole::heart_rate), devices::Control::none,
                       settings);
    }
    scene::TreadmillSettings limits = settings;
    if (kind_ == devices::DeviceKind::simulated) {
        auto simulated =
            std::make_unique<devices::SimulatedMachine>(settings.incline_delay_s, settings.incline_rate_pct_per_s);
        simulated_ = simulated.get();
        machine = std::move(simulated);
        limits.reports_mph = false;
    }
    if (is_real() && !machine)
        machine =
            devices::connect_machine(devices::parse_device_address(options.treadmill), devices::DeviceRole::treadmill);
    if (machine) treadmill_.emplace(std::move(machine), control_, limits);
}

void Belt::advance(const devices::BeltWishes& wishes, float dt_s) {
    if (kind_ == devices::DeviceKind::manual) advance_manual(wishes, dt_s);
    if (treadmill_) advance_machine(wishes, dt_s);
    if (strap_) {
        strap_->advance({}, dt_s);
        if (strap_->reading().heart_bpm || !is_real()) reading_.heart_bpm = strap_->reading().heart_bpm;
    }
}

void Belt::advance_manual(const devices::BeltWishes& wishes, float dt_s) {
    manual_belt_.aim(console_on_ ? wishes.speed_kmh : 0);
    if (console_on_) manual_deck_.aim(wishes.incline_pct);
    manual_belt_.advance(dt_s);
    manual_deck_.advance(dt_s);
    reading_.live = true;
    reading_.speed_kmh = manual_belt_.value;
    reading_.incline_pct = manual_deck_.value;
    reading_.distance_m += manual_belt_.value / kmh_per_mps * dt_s;
}

void Belt::advance_machine(const devices::BeltWishes& wishes, float dt_s) {
    const float console_kmh =
        console_on_ && wishes.speed_kmh > 0 ? std::clamp(wishes.speed_kmh + nudge_kmh_, 0.5f, 30.0f) : 0;
    if (simulated_ != nullptr && console_kmh != pressed_kmh_) simulated_->press_speed(console_kmh);
    pressed_kmh_ = console_kmh;
    if (const std::optional<devices::BeltCommand> sent = treadmill_->advance(wishes, dt_s))
        events_.event("belt_command", command_text(*sent));
    const BeltReading before = reading_;
    reading_ = treadmill_->reading();
    reading_.incline_pct = treadmill_->incline_pct();
    log_changes(before);
}

void Belt::log_changes(const BeltReading& before) {
    if (reading_.live != before.live)
        events_.event(reading_.live ? "belt_connected" : "belt_lost", reading_.live ? "" : "no data for 3 s");
    if (reading_.stop_cause != before.stop_cause && reading_.stop_cause != StopCause::none) {
        events_.event("belt_stopped", reading_.stop_cause == StopCause::safety_key ? "safety key" : "stop");
    }
    if (const BeltFault fault = treadmill_->control().fault(); fault != fault_) {
        fault_ = fault;
        if (fault != BeltFault::none) events_.event("belt_fault", fault_text(fault));
    }
    if (problem() != logged_problem_) {
        logged_problem_ = problem();
        if (!logged_problem_.empty()) events_.event("belt_problem", logged_problem_);
    }
}

void Belt::nudge(float speed_kmh, float incline_pct) {
    if (simulated_ == nullptr) return;
    nudge_kmh_ = std::clamp(nudge_kmh_ + speed_kmh, -10.0f, 10.0f);
    if (incline_pct != 0)
        simulated_->press_incline(std::clamp(std::round(simulated_->incline_pct()) + incline_pct, -3.0f, 15.0f));
}

void Belt::confirm_start() {
    if (treadmill_) treadmill_->confirm_start();
}

void Belt::stop() {
    console_on_ = false;
    if (treadmill_) treadmill_->stop();
}

void Belt::close() {
    simulated_ = nullptr;
    treadmill_.reset();
    strap_.reset();
}

std::string_view Belt::problem() const {
    return treadmill_ ? std::string_view(treadmill_->link().problem) : std::string_view();
}

} // namespace ts::game
