// The survey podium of section 4.2 of the city generator thesis: a slider and a button that light up in reach and
// need only the trigger. Our additions: it fits the person's height, it works by pointing and with mouse or keys, the
// slider starts with no value, and the button does nothing until there is one.
#pragma once

#include "game/survey/podium_view.hpp"
#include "game/widgets/pointer.hpp"

namespace ts::game {

class Podium {
public:
    /// The words must outlive the podium.
    explicit Podium(const scene::StudyWords& words) { view_.words = &words; }

    /// Fades in, if hidden. The slide must outlive its showing.
    void show(const scene::Slide& slide, int number, int count);
    /// Fades out, and ignores the hands meanwhile.
    void hide() { wanted_ = false; }
    /// Holds the button back, for a task that must be done first.
    void set_locked(bool locked) { locked_ = locked; }

    /// True in the one tick in which the slide is confirmed. It then takes no input until the next `show`.
    bool tick(const Input& input, Frame& frame);

    [[nodiscard]] bool hidden() const { return !wanted_ && view_.shown == 0; }
    /// Whether the slide has been up long enough for a press to count.
    [[nodiscard]] bool listening() const;
    [[nodiscard]] std::optional<int> value() const { return view_.slider ? view_.slider->value : std::nullopt; }
    /// In the room, as are the two points.
    [[nodiscard]] const Pose& desk() const { return view_.desk; }
    [[nodiscard]] Vec3 button_point() const;
    [[nodiscard]] Vec3 slider_point(int value) const;

private:
    void follow(const Input& input);
    void use_keys(const Input& input, Frame& frame);
    [[nodiscard]] Heed heed() const;
    [[nodiscard]] bool can_go_on() const { return !locked_ && (value() || !view_.slider); }

    PodiumView view_;
    Pointer pointer_;
    bool wanted_ = false;
    bool placed_ = false;
    bool locked_ = false;
    float age_s_ = 0;
    float misfit_s_ = 0; ///< for how long the desk has been at the wrong height
};

} // namespace ts::game
