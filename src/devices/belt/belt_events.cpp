#include "devices/belt/belt_events.hpp"

#include <utility>

#include "core/short_text.hpp"

namespace ts::devices {
namespace {

ShortText command_text(const BeltCommand& command) {
    const auto target = static_cast<float>(command.target);
    switch (command.op) {
    case Op::set_speed: return ShortText("speed {:.2f} km/h", target / speed_units_per_kmh);
    case Op::set_incline: return ShortText("incline {:.1f}%", target / incline_units_per_pct);
    case Op::start: return ShortText("start");
    case Op::stop: return ShortText("stop");
    case Op::request_control: break;
    }
    return ShortText("request control");
}

} // namespace

void log_command(const BeltCommand& command, EventSink& events) { events.event("belt_command", command_text(command)); }

void BeltChanges::log(const BeltState& belt, EventSink& events) {
    const BeltReading& reading = belt.reading;
    if (std::exchange(live_, reading.live) != reading.live)
        events.event(live_ ? "belt_connected" : "belt_lost", live_ ? "" : "no data for 3 s");
    if (std::exchange(stop_cause_, reading.stop_cause) != reading.stop_cause && stop_cause_ != StopCause::none)
        events.event("belt_stopped", stop_cause_ == StopCause::safety_key ? "safety key" : "stop");
    if (std::exchange(fault_, belt.fault) != belt.fault && fault_ != BeltFault::none)
        events.event("belt_fault", fault_text(fault_));
    if (belt.problem != problem_) {
        problem_ = belt.problem;
        if (!problem_.empty()) events.event("belt_problem", problem_);
    }
}

} // namespace ts::devices
