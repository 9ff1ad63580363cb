#include "scene/keys.hpp"
#include "scene/scene.hpp"

namespace ts::scene {

void add_sea_keys(Scene& scene, std::vector<SceneKey>& keys) {
    SeaSettings& sea = scene.sea;
    keys.push_back({"sea.coast", &sea.coast,
                    "An image in which white is land, stretched over the map. Blue and transparent parts are water, "
                    "and an outline is filled. Or GeoJSON, whose polygons are land. "
                    "Left out, there is no sea."});
    keys.push_back({"sea.invert", &sea.invert, "Swaps land and water, for an island drawn dark on white paper."});
    keys.push_back({"sea.margin_m",
                    &sea.margin_m,
                    "How far the continental margin reaches to each side of the shore. A wide one has broad shallows.",
                    "m",
                    {5, 5000}});
    keys.push_back({"sea.depth_m",
                    &sea.depth_m,
                    "The mean depth of the open sea. Hills too tall to fit under it are lowered. Left out, it follows "
                    "the terrain's relief.",
                    "m",
                    {2, 2000}});
    keys.push_back({"sea.decay",
                    &sea.decay,
                    "How fast the deformation slows down (the paper's k). It changes the animation, not the result.",
                    "1/s",
                    {0.01, 2}});
    keys.push_back({"sea.cliffs",
                    &sea.cliffs,
                    "The share of the shore that is cliff, where the terrain stood highest. The rest is beach.",
                    "",
                    {0, 0.4}});
    keys.push_back({"sea.wave_height_m",
                    &sea.wave_height_m,
                    "The height of the waves. They are seen, but never rock the swimmer.",
                    "m",
                    {0, 0.5}});
    keys.push_back(
        {"sea.life", &sea.life, "How thickly corals, plants and fish fill the sea; 0 leaves it bare.", "", {0, 2}});
    keys.push_back(
        {"sea.kelp",
         &sea.kelp,
         "From a warm sea of coral reefs at 0 to a cool one of kelp forests at 1. From 0.5, no palms grow ashore.",
         "",
         {0, 1}});
}

} // namespace ts::scene
