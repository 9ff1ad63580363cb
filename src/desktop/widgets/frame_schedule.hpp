#pragma once

#include <utility>

#include "desktop/widgets/controls.hpp"
#include "engine/window/window.hpp"

namespace ts::desktop {

/// Lets a window sleep while nothing happens.
class FrameSchedule {
public:
    /// Waits for up to 0.4 s, and says whether the person's doings call for a frame.
    [[nodiscard]] bool wait(engine::Window& window) {
        const double idle_s = awaits_tooltip_ ? 0.1 : 0.4;
        // Dear ImGui's layout settles over a few frames.
        if (window.wait(owed_ > 0 ? 0 : idle_s)) owed_ = 3;
        if (awaits_tooltip_) ask_for_frames(1);
        return owed_ > 0;
    }
    void ask_for_frames(int count) { owed_ = std::max(owed_, count); }
    void frame_drawn() {
        owed_ = std::max(owed_ - 1, 0);
        const bool awaited = std::exchange(awaits_tooltip_, ui::awaits_tooltip());
        if (awaited && !awaits_tooltip_) ask_for_frames(1); // a tooltip is hidden while it finds its size
    }

private:
    int owed_ = 3;
    bool awaits_tooltip_ = false;
};

} // namespace ts::desktop
