// The settings of `train`. docs/gan.md explains each key, and config/training has examples.
#pragma once

#include <span>
#include <string>

#include "core/json.hpp"
#include "world/gan/networks.hpp"

namespace ts {

/// The defaults are those of the shipped model.
struct TrainingSettings {
    int seed = 1;
    int threads = 0; ///< 0 for all
    float save_every_s = 60;
    int crops = 8000;
    int detail_crop_side = 64;
    GanRecipe landform{.generator_channels = {48, 48, 32},
                       .discriminator_channels = {32, 64, 64, 96},
                       .convolutions_per_scale = 3,
                       .steps = 120'000,
                       .batch = 8,
                       .generator_rate = 0.004f,
                       .discriminator_rate = 0.0004f,
                       .hollow_weight = 1,
                       .roughness_weight = 1,
                       .reductions = {5, 6, 7},
                       .drained_share = 0.4f};
    GanRecipe detail{.generator_channels = {32, 32, 32, 32, 32},
                     .discriminator_channels = {32, 48, 64},
                     .steps = 90'000,
                     .batch = 4,
                     .generator_rate = 0.004f,
                     .discriminator_rate = 0.0006f,
                     .hollow_weight = 2,
                     .roughness_weight = 1,
                     .match_weight = 2,
                     .generated_share = 0.25f,
                     .reductions = {1, 2, 3},
                     .drained_share = 0.5f};
};

/// Changes the keys that `document` has. Throws InputError, which names `file`.
void apply_training_keys(TrainingSettings& settings, const Json& document, const Path& file);

/// Applies a config file, which may be empty, and then the arguments of `--set`.
[[nodiscard]] TrainingSettings read_training_settings(TrainingSettings settings, const Path& config,
                                                      std::span<const std::string> overrides);

[[nodiscard]] Json training_json(TrainingSettings settings);

/// The rows and columns of the landform.
[[nodiscard]] inline int landform_side(const TrainingSettings& settings) {
    return seed_grid_side << settings.landform.generator_channels.size();
}

} // namespace ts
