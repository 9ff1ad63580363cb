#include "world/gan/synthesis.hpp"

#include <cassert>

#include "core/parallel.hpp"
#include "core/random.hpp"

namespace ts::world {
namespace {

/// Small enough that a block's features stay in the processor's cache.
constexpr int block_side = 144;

/// Beyond the grid's edge it is mirrored, which the detail network takes for land, as it would not its own padding.
Grid<float> part_of(const Grid<float>& grid, int top, int left, int rows, int cols) {
    const auto mirrored = [&](int cell) { return cell < 0 ? -1 - cell : std::min(cell, 2 * grid.rows - 1 - cell); };
    Grid<float> part(rows, cols);
    for (int row = 0; row < rows; ++row) {
        for (int col = 0; col < cols; ++col) part(row, col) = grid.clamped(mirrored(top + row), mirrored(left + col));
    }
    return part;
}

Grid<float> middle_of(const Grid<float>& grid, int side) {
    side = std::min(side, grid.rows);
    return part_of(grid, (grid.rows - side) / 2, (grid.cols - side) / 2, side, side);
}

/// Keyed by place, so that blocks agree where they overlap and a larger map has the same land in its middle.
std::vector<float> noise_for(std::uint64_t seed, int top, int left, int rows, int cols) {
    std::vector<float> noise;
    noise.reserve(static_cast<std::size_t>(noise_planes) * rows * cols);
    for (int plane = 0; plane < noise_planes; ++plane) {
        for (int row = top; row < top + rows; ++row) {
            const std::uint64_t row_seed = derive_seed(seed, plane, row);
            for (int col = left; col < left + cols; ++col) noise.push_back(Random{derive_seed(row_seed, col)}.normal());
        }
    }
    return noise;
}

Grid<float> double_land(const Synthesiser& synthesiser, const Grid<float>& coarse, std::uint64_t seed, float strength) {
    assert(coarse.rows == coarse.cols);
    const int side = coarse.rows;
    const int blocks = (side + block_side - 1) / block_side;
    const auto edge = [&](int block) { return block * side / blocks; };
    Grid<float> fine(2 * side, 2 * side);
    parallel_for(blocks * blocks, [&](int block) {
        const int down = block / blocks;
        const int across = block % blocks;
        const int top = edge(down) - synthesiser.reach;
        const int left = edge(across) - synthesiser.reach;
        const int rows = edge(down + 1) + synthesiser.reach - top;
        const int cols = edge(across + 1) + synthesiser.reach - left;
        const Grid<float> refined =
            synthesiser.generator->refine(part_of(coarse, top, left, rows, cols),
                                          noise_for(seed, top - side / 2, left - side / 2, rows, cols), strength);
        assert(refined.rows == 2 * rows && refined.cols == 2 * cols);
        for (int row = 2 * edge(down); row < 2 * edge(down + 1); ++row) {
            std::copy_n(&refined(row - 2 * top, 2 * (edge(across) - left)), 2 * (edge(across + 1) - edge(across)),
                        &fine(row, 2 * edge(across)));
        }
    });
    return fine;
}

} // namespace

Synthesiser make_synthesiser(const GanModel& model) {
    const int convolutions = static_cast<int>(model.detail.average.size());
    return {gan_module().make_generator(model.landform.average, model.settings.landform.convolutions_per_scale,
                                        model.detail.average),
            landform_side(model.settings), convolutions + 2};
}

std::vector<float> latent_of_seed(std::uint64_t seed) {
    Random random{derive_seed(seed, latent_size)};
    std::vector<float> latent(latent_size);
    for (float& value : latent) value = random.normal();
    return latent;
}

Grid<float> refine_land(const Synthesiser& synthesiser, Grid<float> landform, const Refinement& how) {
    Grid<float> land = std::move(landform);
    for (int level = 0; level < how.doublings; ++level) {
        const int to_come = how.doublings - level;
        const int half_needed = (how.side / 2 >> to_come) + 1 + 2 * synthesiser.reach;
        land = double_land(synthesiser, middle_of(land, 2 * half_needed), derive_seed(how.seed, level), how.strength);
    }
    return middle_of(land, how.side);
}

Grid<float> whole_land(const Synthesiser& synthesiser, std::uint64_t seed, int doublings, float strength) {
    return refine_land(synthesiser, synthesiser.generator->landform(latent_of_seed(seed)),
                       {seed, doublings, synthesiser.landform_side << doublings, strength});
}

} // namespace ts::world
