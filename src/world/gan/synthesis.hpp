// From a latent vector to heights: the landform, doubled again and again by the detail network.
#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "core/heightfield.hpp"
#include "world/gan/gan_module.hpp"
#include "world/gan/model.hpp"

namespace ts {

/// Three doublings take the landform of 64 x 64 to the paper's 512 x 512, at the scale of the training tiles' cells.
inline constexpr int native_doublings = 3;

struct Synthesiser {
    std::unique_ptr<Generator> generator;
    int landform_side = 0;
    int reach = 0; ///< cells farther away than this do not change a cell's detail
};

/// Loads LibTorch.
[[nodiscard]] Synthesiser make_synthesiser(const GanModel& model);

[[nodiscard]] std::vector<float> latent_of_seed(std::uint64_t seed);

struct Refinement {
    std::uint64_t seed = 1;
    int doublings = native_doublings;
    int side = 0; ///< of the result, which is cut from the middle; even
    float finest_strength = 1;
};

/// Heights stay in the landform's unit. Works on all cores, with the same bytes on any number.
[[nodiscard]] Grid<float> refine_land(const Synthesiser& synthesiser, Grid<float> landform, const Refinement& how);

/// The whole of a seed's land after `native_doublings`, as the GAN alone makes it.
[[nodiscard]] Grid<float> native_land(const Synthesiser& synthesiser, std::uint64_t seed);

} // namespace ts
