// Splits a display's frame into the game's ticks, so that slow displays and --speedup play the same game.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "core/frame.hpp"
#include "core/input.hpp"

namespace ts::game {

inline constexpr float max_tick_s = 0.04f;

class FrameSplitter {
public:
    FrameSplitter();

    /// Starts on a frame, which becomes one tick or more of equal length, `span_s` in all.
    void begin(const Input& input, double span_s);
    [[nodiscard]] bool has_tick() const { return ticks_taken_ < tick_count_; }
    /// The next tick's share of the input. What happens once, such as a key's press, goes to the first alone.
    [[nodiscard]] Input take_tick();
    /// Keeps what a tick made to be heard and felt: the next tick clears the frame, and only the last is shown.
    void gather(const Frame& frame);
    /// Gives the frame the sounds and the vibration of all its ticks.
    void finish(Frame& frame) const;

private:
    Input input_; ///< of the frame, with the length of one tick
    int tick_count_ = 0;
    int ticks_taken_ = 0;
    Pose head_from_;
    std::optional<Pose> shown_head_; ///< as the display last gave it, if it was tracked
    std::vector<SoundEvent> sounds_;
    std::array<float, 2> haptics_{};
};

} // namespace ts::game
