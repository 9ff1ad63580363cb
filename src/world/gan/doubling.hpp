// A network that doubles a land's rows and columns. It has no biases and sees no absolute heights, and its noise grows
// with the slope. So land twice as high gets detail twice as high, flat land stays flat, and one network serves every
// level. Each scale adds to the one before, as in Denton et al., "Deep Generative Image Models using a Laplacian
// Pyramid", 2015.
#pragma once

#include <cstdint>

#include "world/gan/convolution.hpp"
#include "world/gan/stencils.hpp"

namespace ts::world {

struct DoublingNetwork {
    std::vector<Convolution> layers;
    float strength = 1; ///< of what it adds to the interpolated land
    Gradient gradient = Gradient::without;
    Rounding interpolation = Rounding::once;
};

/// For coarse lands of about `picture_cells` cells.
[[nodiscard]] DoublingNetwork make_doubling(std::span<const Weights> layers, int picture_cells, float strength,
                                            Gradient gradient, Kernel kernel);

/// Cells farther away than this do not change a cell's detail.
[[nodiscard]] inline int doubling_reach(std::size_t layers) { return static_cast<int>(layers) + 2; }

using CellNoise = std::array<float, noise_planes>;

/// What a run works in and leaves for its gradient. Another run of the same network reuses the memory.
struct DoublingPass {
    Grid<LandShape> shape;
    Grid<CellNoise> noise;
    std::vector<int> cells; ///< all of them, as `Features` numbers them
    Features narrow;        ///< the first layer's inputs, or their gradient
    std::array<Features, 2> hidden;
    std::vector<Features> activated; ///< of each hidden layer, if the network has a gradient
    std::vector<Features> by_taps;
    Features by_hidden;
};

/// For each cell, how many rows or columns away the nearest one is whose detail is wanted.
using Remoteness = Grid<std::uint8_t>;

/// With a `remoteness`, wanted cells are exactly as they would be without, and the others lack some or all detail.
[[nodiscard]] Grid<float> run_doubling(const DoublingNetwork& network, const Grid<float>& coarse, Grid<CellNoise> noise,
                                       DoublingPass& pass, const Remoteness& remoteness = {});

struct DoublingGradient {
    Grid<float> by_coarse;
    Grid<CellNoise> by_noise;
};

/// Of the last run in `pass`, which wanted every cell.
[[nodiscard]] DoublingGradient run_doubling_back(const DoublingNetwork& network, const Grid<float>& by_fine,
                                                 DoublingPass& pass);

} // namespace ts::world
