#include "world/gan/synthesis.hpp"

#include <cassert>
#include <cmath>
#include <mutex>
#include <thread>

#include "core/parallel.hpp"
#include "core/random.hpp"

namespace ts::world {
namespace {

/// Bounds the memory that a thread works in, at 7 MB for the shipped model.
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
    assert(grid.rows == grid.cols && (grid.rows - side) % 2 == 0);
    return trimmed(grid, (grid.rows - side) / 2);
}

/// The cells of the coarse land at one level that the result depends on, marked by 1.
Grid<std::uint8_t> wanted_cells(const Refinement& how, int to_come, int reach, int side) {
    const bool wants_all = how.focus.empty();
    float radius = wants_all ? static_cast<float>(how.side) / 2 : how.focus_radius;
    for (int halved = 0; halved < to_come; ++halved)
        radius = (radius + static_cast<float>(halved > 0 ? reach : 0)) / 2 + 0.3f;

    Grid<std::uint8_t> wanted(side, side);
    const auto mark_round = [&](Vec2 place) {
        const Vec2 cell = std::ldexp(1.0f, -to_come) * place + static_cast<float>(side - 1) / 2;
        const glm::ivec2 first = glm::max(glm::ivec2(glm::ceil(cell - radius)), 0);
        const glm::ivec2 last = glm::min(glm::ivec2(glm::floor(cell + radius)), side - 1);
        for (int row = first.y; row <= last.y && first.x <= last.x; ++row) {
            std::fill_n(&wanted(row, first.x), last.x - first.x + 1, 1);
        }
    };
    if (wants_all) mark_round(Vec2(0));
    for (const Vec2 place : how.focus) mark_round(place);
    return wanted;
}

/// A part of the coarse land, with the margin that its detail depends on.
struct DetailBlock {
    int top = 0;
    int left = 0;
    int rows = 0;
    int cols = 0;
    int margin = 0;
};

/// By a sweep from each end, in which a cell is one further than the nearest of the neighbours already swept.
Remoteness remoteness_in(const DetailBlock& block, const Grid<std::uint8_t>& wanted) {
    Remoteness remoteness(block.rows, block.cols, static_cast<std::uint8_t>(block.margin + 1));
    bool any_wanted = false;
    for (int row = block.margin; row < block.rows - block.margin; ++row) {
        for (int col = block.margin; col < block.cols - block.margin; ++col) {
            if (wanted(block.top + row, block.left + col) == 0) continue;
            remoteness(row, col) = 0;
            any_wanted = true;
        }
    }
    for (int sweep = 0; sweep < 2 && any_wanted; ++sweep) {
        for (int row = 1; row < block.rows - 1; ++row) {
            for (int col = 1; col < block.cols - 1; ++col) {
                const std::uint8_t* above = &remoteness(row - 1, col);
                const int nearest = std::min({above[-1], above[0], above[1], remoteness(row, col - 1)});
                remoteness(row, col) = static_cast<std::uint8_t>(std::min<int>(remoteness(row, col), nearest + 1));
            }
        }
        std::ranges::reverse(remoteness.cells);
    }
    return remoteness;
}

/// Keyed by place, so that blocks agree where they overlap and a larger map has the same land in its middle.
Grid<CellNoise> noise_in(const DetailBlock& block, const Remoteness& remoteness, int middle, std::uint64_t seed) {
    Grid<CellNoise> noise(block.rows, block.cols);
    for (int plane = 0; plane < noise_planes; ++plane) {
        for (int row = 0; row < block.rows; ++row) {
            const std::uint64_t row_seed = derive_seed(seed, plane, block.top + row - middle);
            for (int col = 0; col < block.cols; ++col) {
                if (remoteness(row, col) >= block.margin) continue;
                noise(row, col)[plane] = Random{derive_seed(row_seed, block.left + col - middle)}.normal();
            }
        }
    }
    return noise;
}

/// Lends each thread memory that an earlier block has used, since fresh pages would cost a tenth of the time.
class SparePasses {
public:
    DoublingPass take() {
        const std::scoped_lock lock(mutex_);
        if (passes_.empty()) return {};
        DoublingPass pass = std::move(passes_.back());
        passes_.pop_back();
        return pass;
    }
    void give_back(DoublingPass pass) {
        const std::scoped_lock lock(mutex_);
        passes_.push_back(std::move(pass));
    }

private:
    std::mutex mutex_;
    std::vector<DoublingPass> passes_;
};

Grid<float> double_land(const Synthesiser& synthesiser, const Grid<float>& coarse, const Refinement& how, int level,
                        SparePasses& spare, const Progress& progress) {
    assert(coarse.rows == coarse.cols);
    const int side = coarse.rows;
    const int margin = synthesiser.reach;
    const int blocks = (side + block_side - 1) / block_side;
    const auto edge = [&](int block) { return block * side / blocks; };
    const int least_side = edge(1) + 2 * margin;
    const DoublingNetwork network =
        make_doubling(synthesiser.detail, least_side * least_side, how.strength, Gradient::without, synthesiser.kernel);
    const int to_come = how.doublings - level;
    const Grid<std::uint8_t> wanted = wanted_cells(how, to_come, margin, side);
    // Each level has four times the cells of the one before.
    const float share_before = std::ldexp(1.0f, -2 * to_come);
    const std::thread::id caller = std::this_thread::get_id();

    Grid<float> fine(2 * side, 2 * side);
    parallel_for(blocks * blocks, [&](int index) {
        if (std::this_thread::get_id() == caller) {
            progress.report("terrain",
                            share_before * (1 + 3 * static_cast<float>(index) / static_cast<float>(blocks * blocks)));
        }
        const int down = index / blocks;
        const int across = index % blocks;
        const DetailBlock block{.top = edge(down) - margin,
                                .left = edge(across) - margin,
                                .rows = edge(down + 1) - edge(down) + 2 * margin,
                                .cols = edge(across + 1) - edge(across) + 2 * margin,
                                .margin = margin};
        const Remoteness remoteness = remoteness_in(block, wanted);
        DoublingPass pass = spare.take();
        const Grid<float> refined =
            run_doubling(network, part_of(coarse, block.top, block.left, block.rows, block.cols),
                         noise_in(block, remoteness, side / 2, derive_seed(how.seed, level)), pass, remoteness);
        spare.give_back(std::move(pass));
        for (int row = 2 * edge(down); row < 2 * edge(down + 1); ++row) {
            std::copy_n(&refined(row - 2 * block.top, 2 * margin), 2 * (edge(across + 1) - edge(across)),
                        &fine(row, 2 * edge(across)));
        }
    });
    return fine;
}

} // namespace

Synthesiser make_synthesiser(const GanModel& model, Kernel kernel) {
    return {make_landform_network(model.landform.average, model.settings.landform.convolutions_per_scale, kernel),
            model.detail.average, kernel, landform_side(model.settings), doubling_reach(model.detail.average.size())};
}

std::vector<float> latent_of_seed(std::uint64_t seed) {
    Random random{derive_seed(seed, latent_size)};
    std::vector<float> latent(latent_size);
    for (float& value : latent) value = random.normal();
    return latent;
}

Grid<float> refine_land(const Synthesiser& synthesiser, Grid<float> landform, const Refinement& how,
                        const Progress& progress) {
    SparePasses spare;
    Grid<float> land = std::move(landform);
    for (int level = 0; level < how.doublings; ++level) {
        const int to_come = how.doublings - level;
        const int half_needed = (how.side / 2 >> to_come) + 1 + 2 * synthesiser.reach;
        land = double_land(synthesiser, middle_of(land, 2 * half_needed), how, level, spare, progress);
    }
    return middle_of(land, how.side);
}

Grid<float> whole_land(const Synthesiser& synthesiser, std::uint64_t seed, int doublings, float strength) {
    return refine_land(synthesiser, run_landform(synthesiser.landform, latent_of_seed(seed)),
                       {seed, doublings, synthesiser.landform_side << doublings, strength});
}

} // namespace ts::world
