// What the podium looks like: a board with the slide's text, over a sloping desk with the slider and the button.
// Its shapes are here, apart from its behaviour, so that the editor can show a slide and `check` can measure one.
#pragma once

#include <optional>
#include <string_view>

#include "core/frame.hpp"
#include "game/survey/scale_labels.hpp"
#include "game/widgets/widgets.hpp"
#include "scene/study_settings.hpp"

namespace ts::game {

// On the desk, in metres from its middle: x to the right, y away from the participant.
inline constexpr Vec2 desk_half_size_m{0.39f, 0.175f};
inline constexpr float slider_half_length_m = 0.3f;

struct PodiumView {
    const scene::Slide* slide = nullptr;
    const scene::StudyWords* words = nullptr;
    Pose desk;       ///< in the room
    int number = 1;  ///< of the slide, from 1
    int count = 1;   ///< of slides in this visit
    float shown = 1; ///< 0 to 1, as it fades in and out
    float nudge = 0; ///< 1 just after the button was pressed with no answer, falling to 0
    Button button;
    std::optional<Slider> slider;
    LabelLayout labels;

    /// Gives the desk this slide's widgets, unanswered. `words` must be set, and the slide must outlive its showing.
    void lay_out(const scene::Slide& next_slide);
    [[nodiscard]] Panel panel();
};

/// Where the desk belongs for this head: within reach in a headset, and wholly in view on a screen.
[[nodiscard]] Pose desk_pose_for(const Pose& head, bool headset);

void draw_podium(const PodiumView& view, Frame& frame);

/// Draws the slide's podium in front of the frame's head, as a window shows it.
void preview_slide(const scene::Slide& slide, Frame& frame, const scene::StudyWords& words = {});

/// The key of the slide whose words do not fit at a size that a headset can show, such as "text"; empty if all fit.
[[nodiscard]] std::string_view overflowing_key(const scene::Slide& slide);
/// Whether its labels have no room under the slider, and are listed on the board.
[[nodiscard]] bool lists_labels_on_board(const scene::Slide& slide);

} // namespace ts::game
