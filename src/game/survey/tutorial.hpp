// The tutorial of section 4.2.3 of the city generator thesis: the trigger, the button, the slider, four red balls to
// touch, and the teleport. Our departures: it is held in the scene itself, and the balls are a lean away, not a walk,
// since the participant may be standing on a treadmill.
#pragma once

#include "game/survey/survey.hpp"

namespace ts::game {

class Tutorial {
public:
    static constexpr int ball_count = 4;

    /// The survey and the sink must outlive the tutorial.
    Tutorial(Survey& survey, EventSink& events, bool teleports);
    Tutorial(const Tutorial&) = delete;
    Tutorial& operator=(const Tutorial&) = delete;

    void tick(const Input& input, Frame& frame);
    void autopilot(Input& input);
    [[nodiscard]] bool finished() const { return begun_ && !survey_.busy(); }

private:
    [[nodiscard]] bool at_balls() const;
    /// In the room.
    [[nodiscard]] Vec3 ball_m(int ball, bool headset) const;
    void touch_balls(const Input& input, Frame& frame);
    void draw_balls(const Input& input, Frame& frame) const;

    Survey& survey_;
    EventSink& events_;
    bool teleports_;
    bool begun_ = false;
    study::SlideSet slides_;
    Triggers triggers_;
    std::bitset<ball_count> touched_;
    float balls_shown_ = 0;
};

} // namespace ts::game
