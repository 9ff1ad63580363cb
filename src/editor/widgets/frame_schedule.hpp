#pragma once

#include "engine/window/window.hpp"

namespace ts {

/// Lets a window sleep while nothing happens.
class FrameSchedule {
public:
    /// Waits for up to 0.4 s, and says whether the person's doings call for a frame.
    [[nodiscard]] bool wait(Window& window) {
        if (window.wait(owed_ > 0 ? 0 : 0.4)) {
            // Dear ImGui's layout settles over a few frames, and a tooltip comes after a rest.
            owed_ = 3;
            rested_ = false;
        } else if (owed_ == 0 && !std::exchange(rested_, true)) {
            owed_ = 2;
        }
        return owed_ > 0;
    }
    void ask_for_frames(int count) { owed_ = std::max(owed_, count); }
    void frame_drawn() { owed_ = std::max(owed_ - 1, 0); }

private:
    int owed_ = 3;
    bool rested_ = false;
};

} // namespace ts
