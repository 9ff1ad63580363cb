// Works a panel's widgets with the trigger alone: by touch within reach, and else by pointing. In a window the mouse
// is a hand that points.
#pragma once

#include <array>
#include <cstddef>

#include "game/widgets/hands.hpp"
#include "game/widgets/widgets.hpp"

namespace ts::game {

/// How much of what the hands do a panel takes up.
enum class Heed {
    nothing,  ///< as it fades out
    pointing, ///< widgets light up, but cannot be used yet
    presses,
};

class Pointer {
public:
    /// Sets each widget's `lit`, `pressed`, `changed` and `value`, and adds beams, sounds and buzzes to the frame,
    /// whose rig must be set. A widget is known from tick to tick by its place in the panel's list.
    void tick(const Input& input, const Panel& panel, Heed heed, Frame& frame);

    /// A trigger that is down now must be let go before it presses anything.
    void await_release() { triggers_ = {}; }
    /// Ends any drag: for when the panel gets other widgets.
    void let_go();
    [[nodiscard]] bool dragging() const { return grasps_[left_hand].dragging || grasps_[right_hand].dragging; }

private:
    struct Target {
        enum class Kind { none, button, slider };
        Kind kind = Kind::none;
        std::size_t index = 0;

        explicit operator bool() const { return kind != Kind::none; }
        bool operator==(const Target&) const = default;
    };

    struct Grasp {
        Target over;
        bool dragging = false; ///< it stays `over` its slider, wherever it goes, until the trigger is let go
        bool touching = false; ///< as against pointing
    };

    [[nodiscard]] static Target target_at(const Panel& panel, Vec2 point_m);
    void use_hand(int hand, const Input& input, const Panel& panel, Heed heed, Frame& frame);

    Triggers triggers_;
    std::array<Grasp, 2> grasps_;
};

} // namespace ts::game
