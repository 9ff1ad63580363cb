#include "world/terrain/gp_rank.hpp"

#include <cmath>
#include <numeric>

#include <Eigen/Eigenvalues>

#include "world/terrain/gaussian_process.hpp"

namespace ts::world {
namespace {

using Matrix = Eigen::MatrixXd;

struct Eigenpairs {
    Eigen::VectorXd values; ///< largest first
    Matrix vectors;
};

/// At most `count` of them, without those that are lost in rounding.
Eigenpairs largest_eigenpairs(const Matrix& symmetric, Eigen::Index count) {
    const Eigen::SelfAdjointEigenSolver<Matrix> solver(symmetric);
    const Eigen::VectorXd& values = solver.eigenvalues();
    count = std::min(count, (values.array() > 1e-13 * values.maxCoeff()).count());
    return {values.tail(count).reverse(), solver.eigenvectors().rightCols(count).rowwise().reverse()};
}

Eigenpairs side_eigenpairs(int side, double length_cells, int count) {
    const KernelFactor factor = kernel_factor(side, length_cells);
    Matrix root = Matrix::Zero(side, factor.inputs);
    for (int row = 0; row < side; ++row) {
        for (int tap = 0; tap < factor.entries.cols; ++tap) {
            root(row, factor.first[row] + tap) = factor.entries(row, tap);
        }
    }
    const Matrix transposed = root.transpose();
    if (factor.inputs >= side) return largest_eigenpairs(root * transposed, count);

    // A^T A is the smaller, and has the same eigenvalues as A A^T.
    Eigenpairs pairs = largest_eigenpairs(transposed * root, count);
    pairs.vectors = root * pairs.vectors;
    pairs.vectors.colwise().normalize();
    return pairs;
}

} // namespace

int rank_matrix_side(int side, double length_cells) { return std::min(side, kernel_factor(side, length_cells).inputs); }

double keep_rank(Grid<float>& sample, double length_cells, int rank) {
    const int side = sample.rows;
    const Eigenpairs pairs = side_eigenpairs(side, length_cells, rank);
    const auto count = static_cast<int>(pairs.values.size());
    const auto eigenvalue = [&](int pair) { return pairs.values[pair / count] * pairs.values[pair % count]; };

    std::vector<int> products(static_cast<std::size_t>(count) * count);
    std::iota(products.begin(), products.end(), 0);
    std::stable_sort(products.begin(), products.end(), [&](int a, int b) { return eigenvalue(a) > eigenvalue(b); });
    products.resize(std::min<std::size_t>(products.size(), rank));

    Eigen::Map<Eigen::MatrixXf> heights(sample.cells.data(), side, side);
    const Matrix exact = heights.cast<double>();
    const Matrix transposed = pairs.vectors.transpose();
    const Matrix all = Matrix(transposed * exact) * pairs.vectors;
    Matrix kept = Matrix::Zero(count, count);
    double variance = 0;
    for (const int pair : products) {
        kept(pair / count, pair % count) = all(pair / count, pair % count);
        variance += eigenvalue(pair);
    }
    heights = Matrix(Matrix(pairs.vectors * kept) * transposed).cast<float>();
    return std::min(1.0, variance / side / side);
}

Grid<double> dense_covariance_root(int side, double length_cells, int rank) {
    const int points = side * side;
    Matrix covariance(points, points);
    for (int a = 0; a < points; ++a) {
        for (int b = 0; b < points; ++b) {
            const int south = a / side - b / side;
            const int east = a % side - b % side;
            covariance(b, a) = std::exp(-(south * south + east * east) / (length_cells * length_cells));
        }
    }
    const Eigenpairs pairs = largest_eigenpairs(covariance, rank);
    const Matrix scaled = pairs.vectors * pairs.values.cwiseSqrt().asDiagonal();
    const Matrix product = scaled * Matrix(pairs.vectors.transpose());

    Grid<double> root(points, points);
    std::copy_n(product.data(), root.cells.size(), root.cells.begin());
    return root;
}

} // namespace ts::world
