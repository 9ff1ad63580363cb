#include "scene/keys.hpp"
#include "scene/scene.hpp"

namespace ts::scene {

void add_look_keys(Scene& scene, std::vector<SceneKey>& keys) {
    LookSettings& look = scene.look;
    keys.insert(
        keys.end(),
        {
            {"look.quality", choice(look.quality, {"low", "medium", "high"}),
             "How far detail reaches, and how fine grass, ground and shadows are. Medium keeps to the frame budget."},
            {"look.time_of_day_h",
             &look.time_of_day_h,
             "Places the sun, which rises near 5 and sets near 19. It stands still during a run.",
             "h",
             {0, 24}},
            {"look.clouds", &look.clouds, "How much of the sky is cloud.", "", {0, 1}},
            {"look.haze", &look.haze, "How quickly distant land turns pale.", "", {0, 1}},
            {"look.wind", &look.wind, "How strongly plants and clouds move.", "", {0, 1}},
            {"look.vegetation", &look.vegetation, "How thickly wild plants grow; 0 leaves bare ground.", "", {0, 2}},
            {"look.hands", &look.hands, "Shows the participant's hands."},
            {"look.volume", &look.volume, "The loudness of all sound.", "", {0, 1}},
        });
}

} // namespace ts::scene
