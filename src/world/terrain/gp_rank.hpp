// The rank-K approximation of Dang and Vo (2023), equation 4.6, and the dense method that it is measured against.
// Our departure: each eigenvector of the whole covariance is a product of two eigenvectors of one side's, so only
// that small matrix is diagonalised.
#pragma once

#include "core/grid.hpp"

namespace ts::world {

/// The largest matrix that `keep_rank` diagonalises in a few seconds.
inline constexpr int max_rank_matrix_side = 1100;
[[nodiscard]] int rank_matrix_side(int side, double length_cells);

/// Projects an exact sample on the eigenvectors of the `rank` largest eigenvalues, which gives the paper's
/// approximation for the same noise. Returns the share of the variance that they hold.
double keep_rank(Grid<float>& sample, double length_cells, int rank);

/// The paper's own way to the square root of the covariance: a matrix of side² x side², from its `rank` largest
/// eigenvalues. It takes side⁶ steps, and is here for tests and as the baseline of `bench`.
[[nodiscard]] Grid<double> dense_covariance_root(int side, double length_cells, int rank);

} // namespace ts::world
