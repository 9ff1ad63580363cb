#pragma once

#include <array>

#include "core/input.hpp"

namespace ts::game {

/// Either trigger, or the confirm key. Hands that hold handrails squeeze triggers by accident and for minutes on end,
/// and look like pinches to a headset. So a stop takes a long pull, and a start takes a hand that is off the rail.
class TriggerPull {
public:
    enum class From {
        anywhere,
        raised_hand,       ///< in a headset: seen near the face, and not clenched, for the whole pull
        raised_controller, ///< the same, and never a bare hand
    };
    explicit TriggerPull(From from = From::anywhere) : from_(from) {}

    void advance(const Input& input);
    /// The pulls in progress have done their work, and count for nothing more.
    void spend();

    /// It went down in this tick.
    [[nodiscard]] bool pressed() const { return pressed_; }
    /// In this tick it has been down long enough. The key counts at once.
    [[nodiscard]] bool held() const { return held_; }
    /// Of the time that a long pull takes.
    [[nodiscard]] float held_share() const;

private:
    /// Each hand has its own, so that one on the rail does not hide the other.
    struct Finger {
        bool down = true; ///< one that is down from the start must first be let go
        bool counts = false;
        float held_share = 0;
    };

    [[nodiscard]] bool allows(const Hand& hand, const Input& input) const;

    From from_;
    std::array<Finger, 2> fingers_;
    bool pressed_ = false;
    bool held_ = false;
};

} // namespace ts::game
