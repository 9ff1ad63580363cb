// The generator of the landform. The latent vector is spread into a fractal of a few cells and into noise for each
// scale. Each scale then has a doubling network of its own. The rim, which saw padding, is cut off each time, so no
// place is unlike any other.
#pragma once

#include "world/gan/doubling.hpp"

namespace ts::world {

struct LandformNetwork {
    PackedWeights spread;
    PackedWeights spread_back;
    std::vector<DoublingNetwork> scales;
};

[[nodiscard]] LandformNetwork make_landform_network(const Network& weights, int convolutions_per_scale, Kernel kernel);

/// What a run works in and leaves for its gradient. Another run of the same network reuses the memory.
struct LandformPass {
    std::vector<DoublingPass> scales;
    Grid<float> before_normalising;
};

/// With mean 0, and slopes whose root mean square is 1 for each cell.
[[nodiscard]] Grid<float> run_landform(const LandformNetwork& network, std::span<const float> latent,
                                       LandformPass& pass);
[[nodiscard]] Grid<float> run_landform(const LandformNetwork& network, std::span<const float> latent);

/// From the gradient of a cost by the heights of the last run in `pass`, to that by its latent vector.
[[nodiscard]] std::vector<float> run_landform_back(const LandformNetwork& network, const Grid<float>& by_heights,
                                                   LandformPass& pass);

} // namespace ts::world
