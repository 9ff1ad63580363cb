// From a latent vector to heights: the landform, doubled again and again by the detail network.
#pragma once

#include <cstdint>
#include <vector>

#include "core/heightfield.hpp"
#include "core/progress.hpp"
#include "world/gan/landform.hpp"
#include "world/gan/model.hpp"

namespace ts::world {

/// Three doublings take the landform of 64 x 64 to the paper's 512 x 512.
inline constexpr int paper_doublings = 3;

struct Synthesiser {
    LandformNetwork landform;
    Network detail;
    Kernel kernel = Kernel::plain;
    int landform_side = 0;
    int reach = 0; ///< cells farther away than this do not change a cell's detail
};

[[nodiscard]] Synthesiser make_synthesiser(const GanModel& model, Kernel kernel = best_kernel());

[[nodiscard]] std::vector<float> latent_of_seed(std::uint64_t seed);

struct Refinement {
    std::uint64_t seed = 1;
    int doublings = paper_doublings;
    int side = 0;       ///< of the result, which is cut from the middle; even
    float strength = 1; ///< of what the detail network adds
    /// If there are any, only the land round these places is sure to get its detail, which saves most of the work.
    /// They are in the result's cells, from its middle.
    std::vector<Vec2> focus;
    float focus_radius = 0; ///< along a row or a column
};

/// Heights stay in the landform's unit. Works on all cores, with the same bytes on any number.
/// Progress has the stage "terrain".
[[nodiscard]] Grid<float> refine_land(const Synthesiser& synthesiser, Grid<float> landform, const Refinement& how,
                                      const Progress& progress = {});

/// All of a seed's land, as the GAN alone makes it.
[[nodiscard]] Grid<float> whole_land(const Synthesiser& synthesiser, std::uint64_t seed,
                                     int doublings = paper_doublings, float strength = 1);

} // namespace ts::world
