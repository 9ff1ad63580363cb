// Convolutions of 3 x 3 cells, with zeros beyond the edge and no bias, and their gradients by the inputs.
#pragma once

#include <functional>
#include <span>

#include "world/gan/networks.hpp"
#include "world/gan/sums.hpp"

namespace ts::world {

/// A picture with each cell's channels side by side, inside a frame of cells that stay zero.
struct Features {
    int rows = 0;
    int cols = 0;
    int stride = 0; ///< floats from one cell to the next
    AlignedFloats values;

    /// All zeros, in the memory that it already has if that is enough.
    void reset(int row_count, int col_count, int channels);
    [[nodiscard]] int cell(int row, int col) const { return (row + 1) * (cols + 2) + col + 1; }
    [[nodiscard]] float* at(int cell) { return &values[static_cast<std::size_t>(cell) * stride]; }
    [[nodiscard]] const float* at(int cell) const { return &values[static_cast<std::size_t>(cell) * stride]; }
};

/// One layer, for pictures of one size.
struct Convolution {
    int inputs = 0;
    int outputs = 0;
    /// A layer with little input is summed as a matrix product, in which a cell's place counts. It does all cells.
    bool is_small = false;
    PackedWeights forward;
    PackedWeights backward; ///< empty unless it was made with a gradient
};

enum class Gradient { without, with };

/// From weights of the shape [outputs, inputs, 3, 3] and of variance 1, which it scales by sqrt(2 / terms).
[[nodiscard]] Convolution make_convolution(const Weights& weights, int picture_cells, Gradient gradient, Kernel kernel);

/// Is called on any thread for each run of cells whose outputs are ready, while they are still in the cache.
using CellFinisher = std::function<void(std::span<const int> cells)>;

/// Works out the listed cells of `outputs`, on all cores.
void convolve(const Convolution& layer, const Features& inputs, std::span<const int> cells, Features& outputs,
              const CellFinisher& finish);

/// From the gradient by the outputs to that by the inputs. `cells` lists all cells, row by row. `by_taps` is working
/// space that belongs to the layer.
void convolve_back(const Convolution& layer, const Features& by_outputs, std::span<const int> cells, Features& by_taps,
                   Features& by_inputs, const CellFinisher& finish);

} // namespace ts::world
