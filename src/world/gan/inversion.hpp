// Inverse procedural modelling, after Li, "Terrain Synthesis for Treadmill Exergaming in Virtual Reality" (IEEE VR
// Workshops 2023): the latent vector is optimised until the land fits the route.
// Our departures: gradients come from back-propagation and are followed by Adam; a prior holds the vector near the
// seed's; and only the landform is differentiated, while the detail along the route is measured once and held fixed.
#pragma once

#include <functional>
#include <vector>

#include "world/gan/gan_terrain.hpp"
#include "world/gan/synthesis.hpp"

namespace ts::world {

/// How the landform lies on the map. Their middles coincide.
struct LandformScale {
    float cell_m = 0;
    float unit_m = 0; ///< the height of one of its units
};

/// Makes the map's ground from a landform, with all its detail along the route, in metres and with no offset.
using GroundMaker = std::function<Heightfield(const Grid<float>& landform)>;

/// The latent vector whose land fits `request.route`, which must be there.
[[nodiscard]] std::vector<float> invert_latent(const Synthesiser& synthesiser, const GanRequest& request,
                                               LandformScale scale, const GroundMaker& make_ground,
                                               const Progress& progress);

} // namespace ts::world
