#include "world/gan/doubling.hpp"

#include <cassert>
#include <cmath>

#include <Eigen/Core>

namespace ts::world {
namespace {

using Channels = Eigen::Array<float, panel_width, 1>;

constexpr float leak = 0.2f;
constexpr float residual_share = 0.5f;
constexpr int first_noise_channel = std::tuple_size_v<LandShape>;

/// A hidden layer that is as wide as the one before adds to it.
bool is_residual(const DoublingNetwork& network, std::size_t layer) {
    const bool is_hidden = layer > 0 && layer + 1 < network.layers.size();
    return is_hidden && network.layers[layer].inputs == network.layers[layer].outputs;
}

float added_share(const DoublingNetwork& network) { return static_cast<float>(0.1 * network.strength); }

float steepness_of(const LandShape& shape) {
    return std::sqrt(shape[0] * shape[0] + shape[1] * shape[1] + shape[2] * shape[2]);
}

void fit_pass(const DoublingNetwork& network, int rows, int cols, DoublingPass& pass) {
    if (pass.narrow.rows == rows && pass.narrow.cols == cols) return;
    const int widest = std::ranges::max_element(network.layers, {}, &Convolution::outputs)->outputs;
    pass.narrow.reset(rows, cols, network.layers.front().inputs);
    for (Features& features : pass.hidden) features.reset(rows, cols, widest);
    pass.cells.clear();
    for (int row = 0; row < rows; ++row) {
        for (int col = 0; col < cols; ++col) pass.cells.push_back(pass.narrow.cell(row, col));
    }
    if (network.gradient == Gradient::without) return;
    pass.activated.assign(network.layers.size() - 1, pass.hidden[0]);
    pass.by_taps.assign(network.layers.size(), {});
    pass.by_hidden = pass.hidden[0];
}

void fill_inputs(DoublingPass& pass) {
    for (std::size_t i = 0; i < pass.cells.size(); ++i) {
        const LandShape& shape = pass.shape.cells[i];
        const float steepness = steepness_of(shape);
        float* channel = std::copy(shape.begin(), shape.end(), pass.narrow.at(pass.cells[i]));
        for (const float noise : pass.noise.cells[i]) *channel++ = noise * steepness / 2;
    }
}

std::vector<int> cells_within(const DoublingPass& pass, const Remoteness& remoteness, std::size_t reach) {
    std::vector<int> cells;
    for (std::size_t i = 0; i < pass.cells.size(); ++i) {
        if (remoteness.cells[i] <= reach) cells.push_back(pass.cells[i]);
    }
    return cells;
}

/// Turns a hidden layer's sums into its features, by the leaky ReLU.
void activate(const DoublingNetwork& network, std::size_t layer, std::span<const int> cells, DoublingPass& pass) {
    const int channels = network.layers[layer].outputs;
    const bool adds = is_residual(network, layer);
    for (const int cell : cells) {
        float* features = pass.hidden[layer % 2].at(cell);
        const float* before = pass.hidden[1 - layer % 2].at(cell);
        float* kept = network.gradient == Gradient::with ? pass.activated[layer].at(cell) : nullptr;
        for (int first = 0; first < channels; first += panel_width) {
            Channels value = Channels::Map(features + first);
            value = value.max(value * leak);
            if (kept != nullptr) Channels::Map(kept + first) = value;
            if (adds) value = Channels::Map(before + first) + value * residual_share;
            Channels::Map(features + first) = value;
        }
    }
}

/// Turns what the next layer passed back into the gradient by a hidden layer's sums. `by_hidden` carries that by its
/// features, part of which goes round a residual layer.
void activate_back(const DoublingNetwork& network, std::size_t layer, std::span<const int> cells, DoublingPass& pass) {
    const int channels = network.layers[layer].outputs;
    const bool goes_round = is_residual(network, layer + 1);
    const float share = is_residual(network, layer) ? residual_share : 1;
    for (const int cell : cells) {
        float* gradient = pass.hidden[layer % 2].at(cell);
        float* by_features = pass.by_hidden.at(cell);
        const float* activated = pass.activated[layer].at(cell);
        for (int first = 0; first < channels; first += panel_width) {
            Channels value = Channels::Map(gradient + first);
            if (goes_round) value += Channels::Map(by_features + first);
            Channels::Map(by_features + first) = value;
            // Without a branch, which would be mispredicted half the time.
            Channels is_positive;
            for (int i = 0; i < panel_width; ++i) is_positive[i] = activated[first + i] > 0 ? 1.0f : 0.0f;
            Channels::Map(gradient + first) = value * share * is_positive.max(leak);
        }
    }
}

} // namespace

DoublingNetwork make_doubling(std::span<const Weights> layers, int picture_cells, float strength, Gradient gradient,
                              Kernel kernel) {
    DoublingNetwork network{.strength = strength, .gradient = gradient};
    for (const Weights& weights : layers)
        network.layers.push_back(make_convolution(weights, picture_cells, gradient, kernel));
    return network;
}

Grid<float> run_doubling(const DoublingNetwork& network, const Grid<float>& coarse, Grid<CellNoise> noise,
                         DoublingPass& pass, const Remoteness& remoteness) {
    assert(noise.rows == coarse.rows && noise.cols == coarse.cols);
    fit_pass(network, coarse.rows, coarse.cols, pass);
    pass.shape = shape_of(coarse);
    pass.noise = std::move(noise);
    fill_inputs(pass);

    const std::size_t last = network.layers.size() - 1;
    for (std::size_t layer = 0; layer <= last; ++layer) {
        const bool does_all = remoteness.empty() || network.layers[layer].is_small;
        // Each later layer, and then the softening, looks one cell further.
        const std::vector<int> cells = does_all ? pass.cells : cells_within(pass, remoteness, last - layer + 1);
        convolve(network.layers[layer], layer == 0 ? pass.narrow : pass.hidden[1 - layer % 2], cells,
                 pass.hidden[layer % 2], [&](std::span<const int> ready) {
                     if (layer < last) activate(network, layer, ready, pass);
                 });
    }

    Grid<float> fine = doubled(coarse, network.interpolation);
    const float share = added_share(network);
    for (int row = 0; row < coarse.rows; ++row) {
        for (int col = 0; col < coarse.cols; ++col) {
            if (!remoteness.empty() && remoteness(row, col) > 1) continue;
            const float* added = pass.hidden[last % 2].at(pass.narrow.cell(row, col));
            for (int quarter = 0; quarter < 4; ++quarter) {
                float& height = fine(2 * row + quarter / 2, 2 * col + quarter % 2);
                height = multiply_add(added[quarter], share, height);
            }
        }
    }
    return softened(fine);
}

DoublingGradient run_doubling_back(const DoublingNetwork& network, const Grid<float>& by_fine, DoublingPass& pass) {
    assert(network.gradient == Gradient::with && by_fine.rows == 2 * pass.shape.rows);
    const int rows = pass.shape.rows;
    const int cols = pass.shape.cols;
    const std::size_t last = network.layers.size() - 1;
    const Grid<float> by_rough = softened_back(by_fine);
    const float share = added_share(network);
    for (int row = 0; row < rows; ++row) {
        for (int col = 0; col < cols; ++col) {
            float* by_added = pass.hidden[last % 2].at(pass.narrow.cell(row, col));
            for (int quarter = 0; quarter < 4; ++quarter) {
                by_added[quarter] = by_rough(2 * row + quarter / 2, 2 * col + quarter % 2) * share;
            }
        }
    }

    for (std::size_t layer = last + 1; layer-- > 0;) {
        convolve_back(network.layers[layer], pass.hidden[layer % 2], pass.cells, pass.by_taps[layer],
                      layer == 0 ? pass.narrow : pass.hidden[1 - layer % 2], [&](std::span<const int> ready) {
                          if (layer > 0) activate_back(network, layer - 1, ready, pass);
                      });
    }

    DoublingGradient gradient{doubled_back(by_rough), Grid<CellNoise>(rows, cols)};
    Grid<LandShape> by_shape(rows, cols);
    for (std::size_t i = 0; i < pass.cells.size(); ++i) {
        const float* by_inputs = pass.narrow.at(pass.cells[i]);
        const LandShape& shape = pass.shape.cells[i];
        const float steepness = steepness_of(shape);
        float by_steepness = 0;
        for (int plane = 0; plane < noise_planes; ++plane) {
            const float by_scaled_noise = by_inputs[first_noise_channel + plane] / 2;
            gradient.by_noise.cells[i][plane] = by_scaled_noise * steepness;
            by_steepness += by_scaled_noise * pass.noise.cells[i][plane];
        }
        const float by_each = steepness > 0 ? by_steepness / steepness : 0;
        for (std::size_t k = 0; k < shape.size(); ++k) by_shape.cells[i][k] = by_inputs[k] + by_each * shape[k];
    }
    shape_back(by_shape, gradient.by_coarse);
    return gradient;
}

} // namespace ts::world
