// All that the program asks of LibTorch. The code in torch/ implements it, in a module that is loaded on first use
// and that calls nothing in the program but what it is handed here.
#pragma once

#include <functional>
#include <memory>
#include <span>
#include <vector>

#include "core/grid.hpp"
#include "world/gan/networks.hpp"

namespace ts::world {

/// What the inversion fits. All heights are in the landform's own unit.
struct InversionGoal {
    /// The part of the landform that the map shows, whose range of heights divides the costs.
    int first_cell = 0;
    int cell_count = 0;
    /// For each of the points, which are evenly spaced along the route: its place in the landform, in cells.
    std::vector<float> rows;
    std::vector<float> cols;
    std::vector<float> detail; ///< what the finer levels add there
    std::vector<float> target;
    int slope_points = 1;      ///< a slope is measured between points this far apart
    float slope_per_unit = 1;  ///< the slope of a rise of one unit between such points
    float water_level = -1e9f; ///< on the target's scale
    std::vector<float> seed_latent;
    float smoothness_weight = 0;
    float water_weight = 0;
    float prior_weight = 0;
};

struct InversionSlope {
    float elevation = 0;
    float smoothness = 0;
    float water = 0;
    std::vector<float> gradient; ///< of the weighted costs and the prior, by the latent vector
};

/// Runs on the calling thread alone, so that results do not depend on the number of threads. Several may call at once.
class Generator {
public:
    virtual ~Generator() = default;
    /// With mean 0, and slopes whose root mean square is 1 for each cell.
    [[nodiscard]] virtual Grid<float> landform(std::span<const float> latent) const = 0;
    /// Twice as many rows and columns. `noise` holds `noise_planes` planes of the coarse size.
    [[nodiscard]] virtual Grid<float> refine(const Grid<float>& coarse, std::span<const float> noise,
                                             float strength) const = 0;
    [[nodiscard]] virtual InversionSlope inversion_slope(std::span<const float> latent,
                                                         const InversionGoal& goal) const = 0;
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
    [[nodiscard]] virtual GanState state() const = 0;
    [[nodiscard]] virtual bool uses_cuda() const = 0;
};

/// For each cell, the index of the cell over which its water spills: its own, unless it lies in a hollow.
using SpillFinder = std::function<std::vector<int>(const Grid<float>&)>;

struct GanModule {
    std::unique_ptr<Generator> (*make_generator)(const Network& landform, int convolutions_per_scale,
                                                 const Network& detail);
    std::unique_ptr<Trainer> (*make_trainer)(GanPart part, const GanRecipe& recipe, const GanState& state,
                                             SpillFinder find_spills, int threads);
    /// The paper's equations 1 and 2, for the discriminator's scores.
    StepLosses (*adversarial_losses)(std::span<const float> real_scores, std::span<const float> fake_scores);
};

/// The one symbol that the module exports. Its number rises with any change to this file or networks.hpp.
inline constexpr const char* gan_module_symbol = "terrastride_gan_module_1";

/// Loads the module if need be. Throws InputError in a build without it.
[[nodiscard]] const GanModule& gan_module();

/// Makes the allocator keep freed memory, which saves training from faulting in every tensor anew.
void keep_freed_memory();

} // namespace ts::world
