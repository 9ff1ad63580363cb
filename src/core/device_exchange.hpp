// Where the game meets its devices, without knowing what they are.
#pragma once

#include "core/event_sink.hpp"
#include "core/input.hpp"
#include "core/wishes.hpp"

namespace ts::inline core {

class DeviceExchange {
public:
    virtual ~DeviceExchange() = default;

    /// Hands over the wishes, lets `input.dt_s` pass, and sets `input.belt` and `input.heart_bpm`. It is called once
    /// for each tick, not each frame, so that a simulated belt plays the same game on any display. It never waits.
    virtual void exchange(const Wishes& wishes, Input& input, EventSink& events) = 0;

    /// Called however a run ends. It stops a running belt that we may command, which can take a few seconds.
    virtual void leave_safe() = 0;
};

} // namespace ts::inline core
