// The rows that a machine adds to events.csv.
#pragma once

#include <optional>
#include <string>

#include "core/belt.hpp"
#include "core/event_sink.hpp"
#include "devices/belt/ftms.hpp"

namespace ts::devices {

void log_command(const BeltCommand& command, EventSink& events);

/// Logs each change once. A new one tells everything again, as a new run's log needs.
class BeltChanges {
public:
    void log(const BeltState& belt, EventSink& events);

private:
    void log_link(const BeltReading& reading, EventSink& events);
    void log_deck(const DeckMotor& deck, EventSink& events);

    bool is_linked_ = false;
    std::string_view quiet_; ///< the last detail of `belt_quiet`, while it holds
    std::optional<DeckMotor> deck_;
    StopCause stop_cause_ = StopCause::none;
    BeltFault fault_ = BeltFault::none;
    std::string problem_;
};

} // namespace ts::devices
