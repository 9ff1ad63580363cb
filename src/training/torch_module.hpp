// All that the program asks of LibTorch: training, and a reference for the tests and benchmarks of our own networks.
// The code in torch/ implements it, in a module that is loaded on first use and that calls nothing in the program but
// what it is handed here.
#pragma once

#include <functional>
#include <memory>
#include <span>
#include <vector>

#include "core/grid.hpp"
#include "world/gan/inversion_slope.hpp"
#include "world/gan/networks.hpp"

namespace ts::training {

/// The generators as training runs them, with gradients from autograd.
class Reference {
public:
    virtual ~Reference() = default;
    [[nodiscard]] virtual Grid<float> landform(std::span<const float> latent) const = 0;
    [[nodiscard]] virtual Grid<float> refine(const Grid<float>& coarse, const Grid<world::CellNoise>& noise,
                                             float strength) const = 0;
    [[nodiscard]] virtual world::InversionSlope inversion_slope(std::span<const float> latent,
                                                                const world::InversionGoal& goal) const = 0;
};

enum class GanPart { landform, detail };

struct TrainingBatch {
    int side = 0;
    std::vector<float> real;   ///< square crops, one after another
    std::vector<float> random; ///< latent vectors for the landform, noise planes for the detail
    /// Crops of half the side from the landform's generator. They replace the last coarse inputs of the detail GAN.
    std::vector<float> generated;
};

struct StepLosses {
    float discriminator = 0;
    float generator = 0;
    float hollow_share = 0; ///< of the cells that the generator made
};

class Trainer {
public:
    virtual ~Trainer() = default;
    virtual StepLosses step(const TrainingBatch& batch) = 0;
    /// What the landform's averaged generator makes now.
    [[nodiscard]] virtual Grid<float> landform(std::span<const float> latent) const = 0;
    [[nodiscard]] virtual world::GanState state() const = 0;
    [[nodiscard]] virtual bool uses_cuda() const = 0;
};

/// For each cell, the index of the cell over which its water spills: its own, unless it lies in a hollow.
using SpillFinder = std::function<std::vector<int>(const Grid<float>&)>;

struct TorchModule {
    std::unique_ptr<Reference> (*make_reference)(const world::Network& landform, int convolutions_per_scale,
                                                 const world::Network& detail, int threads);
    std::unique_ptr<Trainer> (*make_trainer)(GanPart part, const world::GanRecipe& recipe, const world::GanState& state,
                                             SpillFinder find_spills, int threads);
    /// The paper's equations 1 and 2, for the discriminator's scores.
    StepLosses (*adversarial_losses)(std::span<const float> real_scores, std::span<const float> fake_scores);
};

/// The one symbol that the module exports. Its number rises with any change to this file or to the types that it names.
inline constexpr const char* torch_module_symbol = "terrastride_torch_module_1";

/// Whether the module has been built. It loads nothing, so it is cheap to ask.
[[nodiscard]] bool has_torch_module();

/// Loads the module if need be. Throws InputError, which says how to get it.
[[nodiscard]] const TorchModule& torch_module();

} // namespace ts::training
