// What it would mean if the machine fell silent now. Many send nothing while the belt stands, and some fall silent at
// a stop without a last speed of 0. But data can also stall over a running belt, so silence alone proves nothing.
//
//   rest      the last speed was 0, a stop was announced, our Stop was accepted, or the person says that it stands
//   starting  a start was sent or announced, so its data is due once the console has counted down
//   unknown   anything else: it was never heard, or was last heard running
#pragma once

namespace ts::devices {

class Silence {
public:
    void advance(float dt_s) { age_s_ += dt_s; }

    void heard_standing();
    /// `before_kmh` is the report before, or 0 after a gap.
    void heard_moving(float before_kmh, float speed_kmh);
    void start_expected(bool is_standing);
    /// For a stop that is announced or accepted, and for the person's word.
    void stop_known();

    [[nodiscard]] bool means_rest() const { return state_ == State::rest; }
    /// A start is under way, and its first data is not yet late.
    [[nodiscard]] bool means_countdown() const;

private:
    enum class State { unknown, rest, starting };

    State state_ = State::unknown;
    float age_s_ = 0; ///< of the last start or stop
};

} // namespace ts::devices
