#pragma once

#include <functional>
#include <span>
#include <stdexcept>
#include <string_view>

namespace ts::inline core {

/// Thrown out of long work by a listener that no longer wants the result.
struct Cancelled : std::runtime_error {
    Cancelled() : std::runtime_error("cancelled") {}
};

/// How long work reports to whoever waits for it, on the thread that started it. A listener cancels by throwing.
struct Progress {
    /// `values` are figures worth plotting, such as the three costs of an inversion.
    std::function<void(std::string_view stage, float share_done, std::span<const float> values)> listener;

    void report(std::string_view stage, float share_done, std::span<const float> values = {}) const {
        if (listener) listener(stage, share_done, values);
    }
};

} // namespace ts::inline core
