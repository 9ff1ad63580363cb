// One step of a relativistic average least-squares GAN (Jolicoeur-Martineau, "The relativistic discriminator", 2019;
// equations 1 and 2 of the treadmill paper). Our departures: the discriminator also sees slopes and curvature, scores
// patches, and has spectral normalisation (Miyato et al. 2018); both networks learn from one forward pass; and the
// generator has further losses on closed hollows, on roughness and, for detail, on the distance from the real land.
#include <algorithm>

#include <ATen/Parallel.h>
#include <ATen/core/grad_mode.h>
#include <ATen/ops/avg_pool2d.h>
#include <torch/csrc/autograd/autograd.h>
#include <torch/cuda.h>

#include "training/torch/layers.hpp"

namespace ts::training {
namespace {

/// Cells at each edge of a detail crop that are not judged, since the generator saw padding there.
constexpr int unjudged_margin = 4;

/// Equation 1 with (real, fake), and equation 2 with (fake, real).
Tensor relativistic_loss(const Tensor& higher, const Tensor& lower) {
    return lower.sub(higher.mean().sub(1)).square().mean().add(higher.sub(lower.mean().add(1)).square().mean());
}

Tensor discriminate(const Tensors& network, const Tensor& heights) {
    Tensor features = channels_last(at::cat({heights.mul(0.15), slopes_and_curvature(heights)}, 1));
    for (std::size_t layer = 0; layer + 2 < network.size(); layer += 2) {
        features = activate(at::conv2d(features, network[layer], network[layer + 1], 2, 1));
    }
    return at::conv2d(features, network.back()); // a bias would cancel out of the relativistic losses
}

/// How far the batches differ in their rise over several distances, on a logarithmic scale.
Tensor roughness_loss(const Tensor& real, const Tensor& fake) {
    Tensors differences;
    for (std::int64_t lag = 2; lag <= real.size(2) / 2; lag *= 4) {
        const Tensor difference =
            mean_square_rise(fake, lag).log().mean().sub(mean_square_rise(real, lag).log().mean());
        differences.push_back(difference.view({1}));
    }
    return at::cat(differences).square().sum();
}

world::Network network_of(const Tensors& tensors) {
    world::Network network;
    for (const Tensor& tensor : tensors) network.push_back({tensor.sizes().vec(), values_of(tensor)});
    return network;
}

/// Weights with the state of their optimiser (Kingma and Ba, "Adam", 2015).
struct Learner {
    Tensors weights;
    Tensors first;
    Tensors second;

    Learner(const world::Network& network, const world::Moments& moments, at::Device device)
        : weights(tensors_of(network, device)), first(tensors_of(moments.first, device)),
          second(tensors_of(moments.second, device)) {
        for (const Tensor& tensor : weights) tensor.requires_grad_();
    }

    void descend(const Tensors& gradients, double rate, const world::GanRecipe& recipe, int step) {
        const double first_bias = 1 - std::pow(recipe.beta1, step);
        const double second_bias = 1 - std::pow(recipe.beta2, step);
        for (std::size_t i = 0; i < weights.size(); ++i) {
            first[i].mul_(recipe.beta1).add_(gradients[i], 1 - recipe.beta1);
            second[i].mul_(recipe.beta2).addcmul_(gradients[i], gradients[i], 1 - recipe.beta2);
            weights[i].addcdiv_(first[i], second[i].div(second_bias).sqrt_().add_(1e-8), -rate / first_bias);
        }
    }
};

class TorchTrainer final : public Trainer {
public:
    TorchTrainer(GanPart part, world::GanRecipe recipe, const world::GanState& state, SpillFinder find_spills,
                 int threads)
        : part_(part), threads_(threads), recipe_(std::move(recipe)), find_spills_(std::move(find_spills)),
          device_(torch::cuda::is_available() ? at::kCUDA : at::kCPU),
          generator_(state.generator, state.generator_moments, device_),
          discriminator_(state.discriminator, state.discriminator_moments, device_),
          average_(tensors_of(state.average, device_)), singular_vectors_(tensors_of(state.singular_vectors, device_)),
          steps_(state.steps), moment_steps_(state.moment_steps) {}

    StepLosses step(const TrainingBatch& batch) override {
        if (at::get_num_threads() != threads_) at::set_num_threads(threads_);
        const Pictures pictures = part_ == GanPart::landform ? make_landforms(batch) : make_details(batch);
        const Tensors judge = normalised_discriminator();
        const Tensor real_scores = discriminate(judge, pictures.real);
        const Tensor fake_scores = discriminate(judge, pictures.fake);
        const Tensor discriminator_loss = relativistic_loss(real_scores, fake_scores);
        const Tensor generator_loss = relativistic_loss(fake_scores, real_scores);

        const Tensor depths = hollow_depths(pictures.fake);
        // The logarithm makes many shallow ponds cost more than one deep one, as a count of their cells would.
        Tensor total = generator_loss.add(depths.mul(10).log1p().mean(), recipe_.hollow_weight)
                           .add(roughness_loss(pictures.real, pictures.fake), recipe_.roughness_weight);
        if (pictures.mismatch.defined()) total = total.add(pictures.mismatch, recipe_.match_weight);

        const Tensors for_discriminator = torch::autograd::grad({discriminator_loss}, discriminator_.weights, {}, true);
        update(torch::autograd::grad({total}, generator_.weights), for_discriminator);
        return {discriminator_loss.item<float>(), generator_loss.item<float>(),
                depths.gt(0).to(at::kFloat).mean().item<float>()};
    }

    [[nodiscard]] Grid<float> landform(std::span<const float> latent) const override {
        const Tensor latents = tensor_of(latent, {1, world::latent_size}).to(device_);
        return grid_of(run_landform(average_, recipe_.convolutions_per_scale, latents));
    }

    [[nodiscard]] world::GanState state() const override {
        return {network_of(generator_.weights),
                network_of(average_),
                network_of(discriminator_.weights),
                network_of(singular_vectors_),
                {network_of(generator_.first), network_of(generator_.second)},
                {network_of(discriminator_.first), network_of(discriminator_.second)},
                steps_,
                moment_steps_};
    }

    [[nodiscard]] bool uses_cuda() const override { return device_.is_cuda(); }

private:
    struct Pictures {
        Tensor real;
        Tensor fake;
        Tensor mismatch; ///< between them, where they show the same place
    };

    [[nodiscard]] Tensor upload(const std::vector<float>& values, int channels, int side) const {
        return tensor_of(values, {-1, channels, side, side}).to(device_);
    }

    [[nodiscard]] Pictures make_landforms(const TrainingBatch& batch) const {
        const Tensor latents = tensor_of(batch.random, {-1, world::latent_size}).to(device_);
        return {normalise(soften(upload(batch.real, 1, batch.side))),
                run_landform(generator_.weights, recipe_.convolutions_per_scale, latents)};
    }

    [[nodiscard]] Pictures make_details(const TrainingBatch& batch) const {
        const int half = batch.side / 2;
        const Tensor fine = normalise(upload(batch.real, 1, batch.side));
        Tensor coarse = soften(at::avg_pool2d(fine, 2));
        std::int64_t matched = coarse.size(0);
        if (!batch.generated.empty()) {
            const Tensor generated = normalise(upload(batch.generated, 1, half)).mul(2);
            matched -= generated.size(0);
            coarse = at::cat({coarse.narrow(0, 0, matched), generated});
        }
        const Tensor noise = upload(batch.random, world::noise_planes, half);
        const Tensor real = trimmed(soften(fine), unjudged_margin);
        const Tensor fake = trimmed(run_detail(generator_.weights, coarse, noise), unjudged_margin);
        return {normalise(real), normalise(fake), fake.sub(real).narrow(0, 0, matched).abs().mean()};
    }

    /// Each layer divided by its largest singular value, whose estimate gets one more power iteration.
    Tensors normalised_discriminator() {
        Tensors network = discriminator_.weights;
        for (std::size_t layer = 0; layer < singular_vectors_.size(); ++layer) {
            Tensor& weights = network[2 * layer];
            const Tensor matrix = weights.permute({0, 2, 3, 1}).flatten(1);
            const auto unit = [](const Tensor& vector) { return vector.div(vector.norm().add(1e-12)); };
            const Tensor right = unit(matrix.detach().t().mv(singular_vectors_[layer]));
            const Tensor stretched = matrix.mv(right);
            singular_vectors_[layer] = unit(stretched.detach());
            weights = weights.div(stretched.dot(singular_vectors_[layer]));
        }
        return network;
    }

    /// The depth of standing water in each cell. Its gradient raises a hollow's floor and lowers its rim's lowest pass.
    [[nodiscard]] Tensor hollow_depths(const Tensor& heights) const {
        const auto side = static_cast<int>(heights.size(2));
        std::vector<std::int64_t> spills;
        Grid<float> picture(side, side);
        for (std::int64_t i = 0; i < heights.size(0); ++i) {
            picture.cells = values_of(heights[i]);
            const std::vector<int> found = find_spills_(picture);
            spills.insert(spills.end(), found.begin(), found.end());
        }
        const Tensor cells = heights.flatten(1);
        return cells.gather(1, at::from_blob(spills.data(), cells.sizes(), at::kLong).clone().to(device_)).sub(cells);
    }

    void update(const Tensors& for_generator, const Tensors& for_discriminator) {
        const at::NoGradGuard no_gradients;
        const double pace = world::rate_share(recipe_, steps_);
        ++steps_;
        ++moment_steps_;
        generator_.descend(for_generator, pace * recipe_.generator_rate, recipe_, moment_steps_);
        discriminator_.descend(for_discriminator, pace * recipe_.discriminator_rate, recipe_, moment_steps_);
        // A short memory at first, so that the random start is soon forgotten.
        const double share = 1 / std::clamp(steps_ / 10.0, 1.0, static_cast<double>(recipe_.average_steps));
        for (std::size_t i = 0; i < average_.size(); ++i) average_[i].lerp_(generator_.weights[i], share);
    }

    GanPart part_;
    int threads_;
    world::GanRecipe recipe_;
    SpillFinder find_spills_;
    at::Device device_;
    Learner generator_;
    Learner discriminator_;
    Tensors average_;
    Tensors singular_vectors_;
    int steps_;
    int moment_steps_;
};

std::unique_ptr<Trainer> make_trainer(GanPart part, const world::GanRecipe& recipe, const world::GanState& state,
                                      SpillFinder find_spills, int threads) {
    return std::make_unique<TorchTrainer>(part, recipe, state, std::move(find_spills), threads);
}

StepLosses adversarial_losses(std::span<const float> real_scores, std::span<const float> fake_scores) {
    const Tensor real = tensor_of(real_scores, {-1});
    const Tensor fake = tensor_of(fake_scores, {-1});
    return {relativistic_loss(real, fake).item<float>(), relativistic_loss(fake, real).item<float>()};
}

} // namespace
} // namespace ts::training

extern "C" [[gnu::visibility("default")]] const ts::training::TorchModule* terrastride_torch_module_1() {
    static const ts::training::TorchModule functions{ts::training::make_reference, ts::training::make_trainer,
                                                     ts::training::adversarial_losses};
    return &functions;
}
