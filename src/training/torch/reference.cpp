// The reference for world/gan: runs the trained generators, and differentiates the treadmill paper's three costs by the
// latent vector.
#include <ATen/Parallel.h>
#include <ATen/ops/grid_sampler.h>
#include <torch/csrc/autograd/autograd.h>

#include "training/torch/layers.hpp"

namespace ts::training {
namespace {

Tensor heights_along_route(const Tensor& landform, const world::InversionGoal& goal) {
    const Tensor cells = at::cat({tensor_of(goal.cols, {1, 1, -1, 1}), tensor_of(goal.rows, {1, 1, -1, 1})}, 3);
    const Tensor places = cells.add(0.5).mul(2.0 / static_cast<double>(landform.size(2))).sub(1);
    constexpr int bilinear = 0;
    constexpr int continue_edges = 1;
    const Tensor heights = at::grid_sampler(landform, places, bilinear, continue_edges, false);
    return heights.flatten().add(tensor_of(goal.detail, {-1}));
}

class TorchReference final : public Reference {
public:
    TorchReference(const world::Network& landform, int convolutions_per_scale, const world::Network& detail)
        : landform_(tensors_of(landform)), detail_(tensors_of(detail)),
          convolutions_per_scale_(convolutions_per_scale) {}

    [[nodiscard]] Grid<float> landform(std::span<const float> latent) const override {
        return grid_of(run_landform(landform_, convolutions_per_scale_, tensor_of(latent, {1, world::latent_size})));
    }

    [[nodiscard]] Grid<float> refine(const Grid<float>& coarse, const Grid<world::CellNoise>& noise,
                                     float strength) const override {
        const Tensor planes = tensor_of({noise.cells.front().data(), noise.cells.size() * world::noise_planes},
                                        {1, noise.rows, noise.cols, world::noise_planes});
        return grid_of(run_detail(detail_, tensor_of(coarse.cells, {1, 1, coarse.rows, coarse.cols}),
                                  planes.permute({0, 3, 1, 2}), strength));
    }

    [[nodiscard]] world::InversionSlope inversion_slope(std::span<const float> latent_values,
                                                        const world::InversionGoal& goal) const override {
        const Tensor latent = tensor_of(latent_values, {1, world::latent_size}).requires_grad_();
        const Tensor land = run_landform(landform_, convolutions_per_scale_, latent);
        const Tensor shown = window(land, goal.first_cell, goal.first_cell, goal.cell_count);
        // Detached, or the cheapest way to lower every cost would be to raise a peak somewhere else.
        const Tensor range = shown.max().sub(shown.min()).add(1e-6).detach();

        const Tensor target = tensor_of(goal.target, {-1});
        Tensor error = heights_along_route(land, goal).sub(target);
        error = error.sub(error.mean());
        const Tensor elevation = error.abs().mean().div(range);

        const std::int64_t slopes = error.size(0) - goal.slope_points;
        const Tensor rises = error.narrow(0, goal.slope_points, slopes).sub(error.narrow(0, 0, slopes));
        const Tensor smoothness = rises.square().mean().add(1e-12).sqrt().mul(goal.slope_per_unit);

        // The share under water has no gradient, so the depth under it stands in.
        const Tensor depth = target.add(error).neg().add(goal.water_level).relu();
        const Tensor prior = latent.sub(tensor_of(goal.seed_latent, {1, world::latent_size})).square().mean();
        const Tensor total = elevation.add(smoothness, goal.smoothness_weight)
                                 .add(depth.mean().div(range), goal.water_weight)
                                 .add(prior, goal.prior_weight);
        return {elevation.item<float>(), smoothness.item<float>(), depth.gt(0).to(at::kFloat).mean().item<float>(),
                values_of(torch::autograd::grad({total}, {latent}).front())};
    }

private:
    Tensors landform_;
    Tensors detail_;
    int convolutions_per_scale_;
};

} // namespace

std::unique_ptr<Reference> make_reference(const world::Network& landform, int convolutions_per_scale,
                                          const world::Network& detail, int threads) {
    at::set_num_threads(threads);
    return std::make_unique<TorchReference>(landform, convolutions_per_scale, detail);
}

} // namespace ts::training
