#include "scene/keys.hpp"
#include "scene/scene.hpp"

namespace ts::scene {

void add_route_keys(Scene& scene, std::vector<SceneKey>& keys) {
    RouteSettings& route = scene.route;
    keys.push_back({"route.workout", &route.workout,
                    "The workout that the route follows. Left out, a treadmill scene takes a gentle walk, and other "
                    "modes have no route."});
    keys.push_back({"route.fit", choice(route.fit, {"full", "latent", "none"}),
                    "How the land is made to match the workout: `full` reshapes it until it does, `latent` is GAN "
                    "inversion and nothing after it, and `none` leaves it alone."});
    keys.push_back({"route.points_m",
                    &route.points_m,
                    "Points [x, z] that the route passes in order, as nearly as its length, turning radius and "
                    "spacing allow. Left out, the seed lays out a winding route.",
                    "m",
                    {0, max_terrain_size_m}});
}

} // namespace ts::scene
