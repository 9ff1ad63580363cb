#pragma once

#include <string_view>

namespace ts::inline core {

/// Takes the rows of events.csv, and stamps them with the game's time. It never blocks.
class EventSink {
public:
    virtual ~EventSink() = default;
    virtual void event(std::string_view name, std::string_view detail) = 0;
};

} // namespace ts::inline core
