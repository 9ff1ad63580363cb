// The researcher's window beside a headset: what the participant sees, the status, and pause, mark and end.
#pragma once

#include <optional>
#include <string_view>

#include "core/input.hpp"
#include "core/stopwatch.hpp"
#include "engine/window/window.hpp"

namespace ts::engine {

/// It never waits for the screen: it shows at most 30 frames a second, and drops those that the screen cannot take.
class Mirror {
public:
    /// The GPU was made `with_window_support`, and must outlive the mirror.
    explicit Mirror(const Gpu& gpu);

    /// Sets the keys of `input`, from the keyboard and the buttons. False once the researcher has closed the window.
    [[nodiscard]] bool begin_frame(Input& input);
    /// Call it after submitting the picture, and before giving the picture back to the runtime.
    void end_frame(const std::optional<Picture>& picture, std::string_view status);

private:
    Window window_;
    Stopwatch since_shown_;
    bool due_ = false;
    decltype(Input::keys_held) held_;
    std::optional<Key> clicked_;
};

} // namespace ts::engine
