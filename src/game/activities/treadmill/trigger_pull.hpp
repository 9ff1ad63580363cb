#pragma once

#include "core/input.hpp"

namespace ts::game {

/// Either trigger, or the confirm key. Hands that hold handrails squeeze triggers by accident, so what moves or stops
/// a belt takes a long pull.
class TriggerPull {
public:
    void advance(const Input& input);
    /// The pull in progress has done its work, and counts for nothing more.
    void spend() { counts_ = false; }

    /// It went down in this tick.
    [[nodiscard]] bool pressed() const { return pressed_; }
    /// In this tick it has been down long enough. The key counts at once.
    [[nodiscard]] bool held() const { return held_; }
    /// Of the time that a long pull takes.
    [[nodiscard]] float held_share() const { return held_share_; }

private:
    bool down_ = true; ///< one that is down from the start must first be let go
    bool counts_ = false;
    bool pressed_ = false;
    bool held_ = false;
    float held_share_ = 0;
};

} // namespace ts::game
