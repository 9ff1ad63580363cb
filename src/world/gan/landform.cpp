#include "world/gan/landform.hpp"

#include <cassert>
#include <cmath>

namespace ts::world {
namespace {

/// It has more to invent than the detail network.
constexpr float landform_strength = 2.5f;
constexpr float octave_gain = 1.2f;

void scale_spread(std::vector<float>& values) {
    const auto divisor = static_cast<float>(std::sqrt(latent_size));
    for (float& value : values) value /= divisor;
}

/// The second plane is the first, turned by a quarter.
Grid<CellNoise> noise_from(const Grid<float>& plane) {
    Grid<CellNoise> noise(plane.rows, plane.cols);
    for (int row = 0; row < plane.rows; ++row) {
        for (int col = 0; col < plane.cols; ++col)
            noise(row, col) = {plane(row, col), plane(col, plane.rows - 1 - row)};
    }
    return noise;
}

Grid<float> noise_back(const Grid<CellNoise>& by_noise) {
    Grid<float> by_plane(by_noise.rows, by_noise.cols);
    for (int row = 0; row < by_plane.rows; ++row) {
        for (int col = 0; col < by_plane.cols; ++col) {
            by_plane(row, col) = by_noise(row, col)[0] + by_noise(by_plane.rows - 1 - col, row)[1];
        }
    }
    return by_plane;
}

} // namespace

LandformNetwork make_landform_network(const Network& weights, int convolutions_per_scale, Kernel kernel) {
    const auto spread_size = static_cast<int>(weights.front().shape[0]);
    const auto spread = [&](int value, int latent) { return weights.front().values[value * latent_size + latent]; };
    LandformNetwork network{
        pack_weights(kernel, spread_size, latent_size, spread),
        pack_weights(kernel, latent_size, spread_size, [&](int latent, int value) { return spread(value, latent); })};
    const std::size_t layers = convolutions_per_scale + 1;
    for (std::size_t first = 1; first < weights.size(); first += layers) {
        const int side = (seed_grid_side << network.scales.size()) + 2 * landform_rim;
        network.scales.push_back(make_doubling(std::span(weights).subspan(first, layers), side * side,
                                               landform_strength, Gradient::with, kernel));
        if (first > 1) network.scales.back().interpolation = Rounding::each_step; // see sums.hpp
    }
    return network;
}

Grid<float> run_landform(const LandformNetwork& network, std::span<const float> latent, LandformPass& pass) {
    assert(latent.size() == latent_size);
    std::vector<float> spread = weighted_sums(network.spread, latent);
    scale_spread(spread);
    auto unused = spread.cbegin();
    const auto next_plane = [&](int side) {
        Grid<float> plane(side, side);
        for (float& value : plane.cells) value = *unused++;
        return plane;
    };

    Grid<float> heights = next_plane(seed_octave_sides.front());
    for (const int side : std::span(seed_octave_sides).subspan(1)) {
        const Grid<float> broad = doubled(heights);
        heights = next_plane(side);
        for (std::size_t i = 0; i < broad.cells.size(); ++i) heights.cells[i] += broad.cells[i] * octave_gain;
    }
    pass.scales.resize(network.scales.size());
    for (std::size_t scale = 0; scale < network.scales.size(); ++scale) {
        Grid<CellNoise> noise = noise_from(next_plane(heights.rows));
        heights =
            trimmed(run_doubling(network.scales[scale], heights, std::move(noise), pass.scales[scale]), landform_rim);
    }
    assert(unused == spread.cend());
    pass.before_normalising = trimmed(heights, landform_rim);
    return normalised(pass.before_normalising);
}

Grid<float> run_landform(const LandformNetwork& network, std::span<const float> latent) {
    LandformPass pass;
    return run_landform(network, latent, pass);
}

std::vector<float> run_landform_back(const LandformNetwork& network, const Grid<float>& by_heights,
                                     LandformPass& pass) {
    std::vector<float> by_spread(network.spread.outputs);
    auto filled = by_spread.end();
    const auto previous_plane = [&](const Grid<float>& by_plane) {
        filled = std::copy_backward(by_plane.cells.begin(), by_plane.cells.end(), filled);
    };

    Grid<float> by_land = trimmed_back(normalised_back(pass.before_normalising, by_heights), landform_rim);
    for (std::size_t scale = network.scales.size(); scale-- > 0;) {
        DoublingGradient gradient =
            run_doubling_back(network.scales[scale], trimmed_back(by_land, landform_rim), pass.scales[scale]);
        previous_plane(noise_back(gradient.by_noise));
        by_land = std::move(gradient.by_coarse);
    }
    previous_plane(by_land);
    for (std::size_t octave = 1; octave < seed_octave_sides.size(); ++octave) {
        for (float& value : by_land.cells) value *= octave_gain;
        by_land = doubled_back(by_land);
        previous_plane(by_land);
    }
    assert(filled == by_spread.begin());
    scale_spread(by_spread);
    return weighted_sums(network.spread_back, by_spread);
}

} // namespace ts::world
