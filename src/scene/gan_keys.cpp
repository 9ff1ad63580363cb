#include "scene/keys.hpp"
#include "scene/scene.hpp"

namespace ts::scene {

void add_gan_keys(Scene& scene, std::vector<SceneKey>& keys) {
    GanSettings& gan = scene.gan;
    keys.push_back({"gan.model", &gan.model, "A model from the train command. Left out, the shipped one is used."});
    keys.push_back({"gan.slope_pct",
                    &gan.slope_pct,
                    "How steep the hills are, as the root mean square of their slopes.",
                    "%",
                    {1, 100}});
    keys.push_back({"gan.landform_cell_m",
                    &gan.landform_cell_m,
                    "Sets how wide the hills are: ridges lie about ten of these apart. It grows where the map is too "
                    "large for the generator's landform to cover.",
                    "m",
                    {5, 500}});
    keys.push_back({"gan.detail",
                    &gan.detail,
                    "How rugged the hillsides are. At 1 they are as rough as the land that the generator learnt from.",
                    "",
                    {0, 2}});
    keys.push_back({"gan.inversion_steps",
                    &gan.inversion_steps,
                    "Steps of gradient descent that fit the latent vector to the route. 0 turns the inversion off.",
                    "",
                    {0, 10000}});
    keys.push_back({"gan.prior",
                    &gan.prior,
                    "How firmly the inversion keeps to the seed's own land. Less fits the route more closely.",
                    "",
                    {0, 100}});
}

} // namespace ts::scene
