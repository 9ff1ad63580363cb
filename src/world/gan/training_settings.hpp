// The settings of `train`. docs/gan.md explains each key, and config/training has examples.
#pragma once

#include <span>
#include <string>

#include "formats/text/json.hpp"
#include "world/gan/networks.hpp"

namespace ts::world {

/// The defaults are those of the first part of the shipped model's training.
struct TrainingSettings {
    int seed = 1;
    int threads = 0; ///< 0 for all
    float save_every_s = 120;
    int crops = 12000;
    int detail_crop_side = 48;
    GanRecipe landform{.generator_channels = {64, 64, 48},
                       .discriminator_channels = {32, 64, 64, 96},
                       .convolutions_per_scale = 4,
                       .steps = 72'000,
                       .batch = 6,
                       .generator_rate = 0.015f,
                       .discriminator_rate = 0.001f,
                       .final_rate_share = 0.05f,
                       .average_steps = 500,
                       .hollow_weight = 2,
                       .roughness_weight = 1,
                       .reductions = {3, 4},
                       .drained_share = 0.3f};
    GanRecipe detail{.generator_channels = {32, 32, 32, 32, 32},
                     .discriminator_channels = {32, 64, 96},
                     .steps = 90'000,
                     .batch = 4,
                     .generator_rate = 0.012f,
                     .discriminator_rate = 0.002f,
                     .final_rate_share = 0.05f,
                     .average_steps = 500,
                     .hollow_weight = 1,
                     .roughness_weight = 1,
                     .match_weight = 8,
                     .generated_share = 0.25f,
                     .reductions = {1, 2},
                     .drained_share = 0.4f};
};

/// Changes the keys that `document` has. Throws InputError, which names `file`.
void apply_training_keys(TrainingSettings& settings, const formats::Json& document, const Path& file);

/// Applies a config file, which may be empty, and then the arguments of `--set`.
[[nodiscard]] TrainingSettings read_training_settings(TrainingSettings settings, const Path& config,
                                                      std::span<const std::string> overrides);

[[nodiscard]] formats::Json training_json(TrainingSettings settings);

/// The rows and columns of the landform.
[[nodiscard]] inline int landform_side(const TrainingSettings& settings) {
    return seed_grid_side << settings.landform.generator_channels.size();
}

} // namespace ts::world
