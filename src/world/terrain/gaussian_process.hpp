// Gaussian-process terrain, after Dang and Vo, "Generating random terrains in 3D games by an approximated version of
// Gaussian process", Vinh University Journal of Science 52 (2023).
// Our departure: the paper diagonalises the covariance of all points. That matrix is the Kronecker product of one
// side's covariance with itself, so a sample is A Z A^T for white noise Z and any A with A A^T = that covariance.
// Our A is banded, and a sample takes time in proportion to its points.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "core/grid.hpp"
#include "world/terrain/progress_part.hpp"

namespace ts::world {

/// A matrix A, with few entries in each row, for which (A A^T)(i, j) = exp(-(i - j)² / length²) to float precision.
struct KernelFactor {
    int inputs = 0;         ///< its columns
    std::vector<int> first; ///< for each row, the column of its first entry
    Grid<float> entries;    ///< for each row, those from `first` on
};
[[nodiscard]] KernelFactor kernel_factor(int side, double length_cells);

/// An exact sample on `side` x `side` points, of mean 0 and covariance exp(-r² / length²).
[[nodiscard]] Grid<float> sample_gaussian_process(int side, double length_cells, std::uint64_t seed);

struct GpLandscape {
    int side = 2;
    double length_cells = 1; ///< of the first octave; each further one is half as wide
    float height_std_m = 1;  ///< of all octaves together
    int octaves = 1;
    std::optional<int> rank; ///< the paper's K, for each octave
    std::uint64_t seed = 1;
};

struct GpHeights {
    Grid<float> heights_m;
    double variance_kept = 1; ///< the share that `rank` leaves
};
[[nodiscard]] GpHeights sample_landscape(const GpLandscape& landscape, ProgressPart progress = {});

} // namespace ts::world
