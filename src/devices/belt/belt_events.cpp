#include "devices/belt/belt_events.hpp"

#include <cmath>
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

void BeltChanges::log_link(const BeltReading& reading, EventSink& events) {
    const bool is_linked = reading.live || reading.quiet;
    if (std::exchange(is_linked_, is_linked) != is_linked)
        events.event(is_linked ? "belt_connected" : "belt_lost", is_linked ? "" : "no data for 3 s");

    std::string_view quiet;
    if (reading.quiet && !reading.moving()) quiet = reading.live ? "at rest" : "not known to stand";
    if (std::exchange(quiet_, quiet) != quiet && !quiet.empty()) events.event("belt_quiet", quiet);
}

void BeltChanges::log_deck(const DeckMotor& deck, EventSink& events) {
    const bool is_as_logged = deck_ && std::abs(deck.delay_s - deck_->delay_s) < 0.5f &&
                              std::abs(deck.rate_pct_per_s / deck_->rate_pct_per_s - 1) < 0.1f;
    if (is_as_logged) return;
    deck_ = deck;
    events.event("deck_timed", ShortText("delay {:.1f} s and {:.2f}% a second", deck.delay_s, deck.rate_pct_per_s));
}

void BeltChanges::log(const BeltState& belt, EventSink& events) {
    const BeltReading& reading = belt.reading;
    log_link(reading, events);
    if (belt.deck) log_deck(*belt.deck, events);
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
