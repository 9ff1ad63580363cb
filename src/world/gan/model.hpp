// A trained or half-trained pair of GANs, and its file.
#pragma once

#include <cstddef>
#include <string>

#include "core/path.hpp"
#include "world/gan/networks.hpp"
#include "world/gan/training_settings.hpp"

namespace ts::world {

inline constexpr std::size_t max_model_bytes = 1024 * megabyte;

struct GanModel {
    TrainingSettings settings;
    GanState landform;
    GanState detail;
    double processor_s = 0; ///< spent on training, summed over cores
};

/// Every network with its shapes, and no values yet.
[[nodiscard]] GanModel model_layout(const TrainingSettings& settings);

/// With random weights from the settings' seed.
[[nodiscard]] GanModel new_model(const TrainingSettings& settings);

[[nodiscard]] std::size_t value_count(const Weights& weights);

/// Sets the optimisers' moments to zero and the generator to its average, for training that starts or starts again.
void restart_optimisers(GanState& state);

enum class ModelContents {
    compact,    ///< the averaged generators and the discriminators: enough to make land, and to train further
    checkpoint, ///< also the live generators and the optimisers' state: enough to resume exactly
};

[[nodiscard]] std::string model_bytes(const GanModel& model, ModelContents contents);
/// Ends the bytes as a model's file ends.
[[nodiscard]] std::string with_checksum(std::string bytes);

/// Reads either kind. Throws InputError for a file that is missing, damaged or of a later version.
[[nodiscard]] GanModel read_model(const Path& file);

[[nodiscard]] Path shipped_model_file();

} // namespace ts::world
