// The generators' forward passes, for training; world/gan has the same for making land. Tensors are [batch, channel,
// row, column]. Weights are stored at unit variance and scaled as they are used (Karras et al., "Progressive Growing of
// GANs", 2018). Each scale adds to the one before, as in Denton et al., "Deep Generative Image Models using a Laplacian
// Pyramid", 2015.
#pragma once

#include <cmath>
#include <span>
#include <vector>

#include <ATen/core/Tensor.h>
#include <ATen/ops/cat.h>
#include <ATen/ops/conv2d.h>
#include <ATen/ops/from_blob.h>
#include <ATen/ops/leaky_relu.h>
#include <ATen/ops/pixel_shuffle.h>
#include <ATen/ops/replication_pad2d.h>
#include <ATen/ops/upsample_bilinear2d.h>

#include "training/torch_module.hpp"

namespace ts::training {

using at::Tensor;
using Tensors = std::vector<Tensor>;

std::unique_ptr<Reference> make_reference(const world::Network& landform, int convolutions_per_scale,
                                          const world::Network& detail, int threads);

inline Tensor tensor_of(std::span<const float> values, at::IntArrayRef shape) {
    return at::from_blob(const_cast<float*>(values.data()), {static_cast<std::int64_t>(values.size())}, at::kFloat)
        .clone()
        .view(shape);
}

inline std::vector<float> values_of(const Tensor& tensor) {
    const Tensor plain = tensor.detach().cpu().contiguous();
    return {plain.data_ptr<float>(), plain.data_ptr<float>() + plain.numel()};
}

inline Grid<float> grid_of(const Tensor& picture) {
    Grid<float> grid;
    grid.rows = static_cast<int>(picture.size(2));
    grid.cols = static_cast<int>(picture.size(3));
    grid.cells = values_of(picture);
    return grid;
}

/// The layout in which convolutions run several times faster on a processor.
inline Tensor channels_last(const Tensor& tensor) {
    return tensor.dim() == 4 ? tensor.contiguous(at::MemoryFormat::ChannelsLast) : tensor;
}

inline Tensors tensors_of(const world::Network& network, at::Device device = at::kCPU) {
    Tensors tensors;
    for (const world::Weights& weights : network) {
        tensors.push_back(channels_last(tensor_of(weights.values, weights.shape).to(device)));
    }
    return tensors;
}

/// A square window of each picture.
inline Tensor window(const Tensor& pictures, std::int64_t top, std::int64_t left, std::int64_t side) {
    return pictures.narrow(2, top, side).narrow(3, left, side);
}

inline Tensor trimmed(const Tensor& pictures, std::int64_t rim) {
    return window(pictures, rim, rim, pictures.size(2) - 2 * rim);
}

inline Tensor activate(Tensor features) { return at::leaky_relu_(features, 0.2); }

inline Tensor convolve(const Tensor& features, const Tensor& weights) {
    const auto inputs = static_cast<double>(weights.size(1) * weights.size(2) * weights.size(3));
    return at::conv2d(features, weights.mul(std::sqrt(2 / inputs)), {}, 1, weights.size(2) / 2);
}

inline Tensor doubled(const Tensor& pictures) {
    return at::upsample_bilinear2d(pictures, {2 * pictures.size(2), 2 * pictures.size(3)}, false);
}

/// Removes the finest wave that a grid can hold, and with it any checkerboard, while keeping nearly all the rest.
inline Tensor soften(const Tensor& heights) {
    Tensor result = at::replication_pad2d(heights, {2, 2, 2, 2});
    for (const int axis : {2, 3}) {
        const auto shifted = [&](int by) { return result.narrow(axis, by, heights.size(axis)); };
        result = shifted(2).mul(10).add(shifted(1).add(shifted(3)), 4).sub(shifted(0).add(shifted(4))).div(16);
    }
    return result;
}

/// Three channels: the slope to the east, the slope to the south, and the Laplacian.
inline Tensor slopes_and_curvature(const Tensor& heights) {
    const Tensor padded = at::replication_pad2d(heights, {1, 1, 1, 1});
    const auto shifted = [&](int row, int col) {
        return padded.narrow(2, row, heights.size(2)).narrow(3, col, heights.size(3));
    };
    const Tensor west = shifted(1, 0);
    const Tensor east = shifted(1, 2);
    const Tensor north = shifted(0, 1);
    const Tensor south = shifted(2, 1);
    return at::cat(
        {east.sub(west).mul(0.5), south.sub(north).mul(0.5), east.add(west).add(north).add(south).sub(heights, 4)}, 1);
}

/// For each picture, the mean square rise over `lag` cells to the east, plus that to the south.
inline Tensor mean_square_rise(const Tensor& heights, std::int64_t lag) {
    const auto along = [&](int axis) {
        const std::int64_t length = heights.size(axis) - lag;
        return heights.narrow(axis, lag, length).sub(heights.narrow(axis, 0, length)).square().mean({2, 3}, true);
    };
    return along(2).add(along(3));
}

/// Each picture with mean 0 and slopes whose root mean square is 1.
inline Tensor normalise(const Tensor& heights) {
    return heights.sub(heights.mean({2, 3}, true)).mul(mean_square_rise(heights, 1).add(1e-8).rsqrt());
}

/// Doubles the rows and columns. It has no biases and sees no absolute heights, and its noise grows with the slope. So
/// land twice as high gets detail twice as high, flat land stays flat, and one network serves every level.
inline Tensor run_detail(std::span<const Tensor> network, const Tensor& coarse, const Tensor& noise,
                         float strength = 1) {
    const Tensor shape = slopes_and_curvature(coarse);
    const Tensor steepness = shape.square().sum(1, true).sqrt();
    Tensor features = channels_last(at::cat({shape, noise.mul(steepness).mul(0.5)}, 1));
    for (std::size_t layer = 0; layer + 1 < network.size(); ++layer) {
        const Tensor next = activate(convolve(features, network[layer]));
        features = layer > 0 && next.size(1) == features.size(1) ? features.add(next, 0.5) : next;
    }
    const Tensor added = at::pixel_shuffle(convolve(features, network.back()).contiguous(), 2);
    return soften(doubled(coarse).add(added, 0.1 * strength));
}

/// The latent vector is spread into a fractal of a few cells and into noise for each scale. Each scale then has a
/// doubling network of its own. The rim, which saw padding, is cut off each time, so no place is unlike any other.
inline Tensor run_landform(const Tensors& network, int convolutions_per_scale, const Tensor& latents) {
    const Tensor spread = latents.mm(network.front().t()).div(std::sqrt(world::latent_size));
    std::int64_t used = 0;
    const auto next_plane = [&](std::int64_t side) {
        used += side * side;
        return spread.narrow(1, used - side * side, side * side).reshape({-1, 1, side, side});
    };
    Tensor heights = next_plane(world::seed_octave_sides.front());
    for (const int side : std::span(world::seed_octave_sides).subspan(1))
        heights = doubled(heights).mul(1.2).add(next_plane(side));

    const std::size_t layers = convolutions_per_scale + 1;
    for (std::size_t first = 1; first < network.size(); first += layers) {
        const Tensor noise = next_plane(heights.size(2));
        constexpr float strength = 2.5f; // it has more to invent than the detail network
        heights = run_detail(std::span(network).subspan(first, layers), heights,
                             at::cat({noise, noise.transpose(2, 3).flip({2})}, 1), strength);
        heights = trimmed(heights, world::landform_rim);
    }
    return normalise(trimmed(heights, world::landform_rim));
}

} // namespace ts::training
