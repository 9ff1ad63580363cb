// Sets a model's land beside real land that it has not seen, and beside noise with that land's spectrum.
#pragma once

#include <string>

#include "core/image.hpp"
#include "training/tiles.hpp"
#include "world/gan/model.hpp"

namespace ts::training {

struct Comparison {
    std::string table; ///< Markdown
    Image hillshades;  ///< a column for each row of the table
};

/// Throws InputError if no validation tile is as large as the model's land.
[[nodiscard]] Comparison compare_with_real_land(const world::GanModel& model, const Path& training_folder,
                                                const Path& validation_folder);

} // namespace ts::training
