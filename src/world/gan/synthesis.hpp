// From a latent vector to heights: the landform, doubled again and again by the detail network.
#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "core/heightfield.hpp"
#include "world/gan/gan_module.hpp"
#include "world/gan/model.hpp"

namespace ts::world {

/// Three doublings take the landform of 64 x 64 to the paper's 512 x 512.
inline constexpr int paper_doublings = 3;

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
    int doublings = paper_doublings;
    int side = 0;       ///< of the result, which is cut from the middle; even
    float strength = 1; ///< of what the detail network adds
};

/// Heights stay in the landform's unit. Works on all cores, with the same bytes on any number.
[[nodiscard]] Grid<float> refine_land(const Synthesiser& synthesiser, Grid<float> landform, const Refinement& how);

/// All of a seed's land, as the GAN alone makes it.
[[nodiscard]] Grid<float> whole_land(const Synthesiser& synthesiser, std::uint64_t seed,
                                     int doublings = paper_doublings, float strength = 1);

} // namespace ts::world
