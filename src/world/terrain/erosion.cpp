#include "world/terrain/erosion.hpp"

#include <cassert>
#include <vector>

#include "core/parallel.hpp"
#include "world/terrain/gaussian_process.hpp"
#include "world/terrain/grid_math.hpp"
#include "world/terrain/outlets.hpp"
#include "world/terrain/progress_part.hpp"
#include "world/terrain/rivers.hpp"

namespace ts::world {
namespace {

void fade_at_border(Grid<float>& grid) {
    constexpr int fade_cells = 9;
    for (int row = 0; row < grid.rows; ++row) {
        for (int col = 0; col < grid.cols; ++col) {
            const int to_border = std::min({row, col, grid.rows - 1 - row, grid.cols - 1 - col});
            grid(row, col) *= smooth_step(0, fade_cells, static_cast<float>(to_border));
            if (to_border >= fade_cells) col = std::max(col, grid.cols - 1 - fade_cells);
        }
    }
}

/// A smooth shift of every cell, which fades toward the border. A straight gully on the warped grid winds on the map.
class Warp {
public:
    explicit Warp(int side) : south_(shifts(side, 1)), east_(shifts(side, 2)) {}

    [[nodiscard]] Grid<float> to_warped(const Grid<float>& grid) const {
        return sampled(grid, 5,
                       [&](Vec2 cell, Vec2 source) { return glm::mix(source, cell - shift_at(source), 0.7f); });
    }
    [[nodiscard]] Grid<float> to_map(const Grid<float>& grid) const {
        return sampled(grid, 1, [&](Vec2 cell, Vec2 /*source*/) { return cell + shift_at(cell); });
    }

private:
    static Grid<float> shifts(int side, std::uint64_t seed) {
        constexpr float length_cells = 9;
        constexpr float std_cells = 2;
        Grid<float> field = sample_gaussian_process(side, length_cells, seed);
        add_scaled(field, sample_gaussian_process(side, length_cells / 2.6, seed + 2), 0.25f);
        for (float& shift : field.cells) shift *= std_cells;
        fade_at_border(field);
        return field;
    }

    /// Each cell's source starts on the cell, and is moved `steps` times. A row takes each step together, since one
    /// cell's steps must wait for each other.
    template <typename Move>
    static Grid<float> sampled(const Grid<float>& grid, int steps, Move moved) {
        Grid<float> result(grid.rows, grid.cols);
        parallel_rows(grid, [&](int row) {
            std::vector<Vec2> sources(grid.cols);
            for (int col = 0; col < grid.cols; ++col) sources[col] = Vec2(col, row);
            for (int step = 0; step < steps; ++step) {
                for (int col = 0; col < grid.cols; ++col) sources[col] = moved(Vec2(col, row), sources[col]);
            }
            for (int col = 0; col < grid.cols; ++col)
                result(row, col) = sample_bilinear(grid, sources[col].y, sources[col].x);
        });
        return result;
    }

    [[nodiscard]] Vec2 shift_at(Vec2 cell) const {
        return {sample_bilinear(east_, cell.y, cell.x), sample_bilinear(south_, cell.y, cell.x)};
    }

    Grid<float> south_;
    Grid<float> east_;
};

/// The change in one implicit step of dh/dt = -K A^m S, taken from the outlets up. `rate` is K dt, in cells.
Grid<float> river_change_m(const Grid<float>& heights_m, float rate) {
    constexpr float area_exponent = 0.35f;
    constexpr float silted_share = 0.3f;
    const Rivers rivers(heights_m);
    Grid<float> strength = rivers.upstream_cells();
    parallel_cells(strength.cells.size(), [&](std::size_t cell) {
        strength.cells[cell] = rate * std::pow(strength.cells[cell] - 1, area_exponent);
    });
    Grid<float> change(heights_m.rows, heights_m.cols);
    rivers.order().from_outlets([&](int cell) {
        float nearness = 0;
        float slope = 0;
        rivers.outflows(cell, [&](int below, float share, float own_nearness) {
            const float below_m = heights_m.cells[below] + change.cells[below];
            nearness += share * own_nearness;
            slope += share * own_nearness * (heights_m.cells[cell] - below_m);
        });
        const bool on_border = nearness == 0;
        if (on_border) return;
        const float power = strength.cells[cell] * nearness;
        change.cells[cell] = -slope / nearness * (slope > 0 ? power / (1 + power) : silted_share);
    });
    // The border follows the cells inside it, so that valleys run off the map.
    for (int row = 0; row < change.rows; ++row) {
        const int stride = row == 0 || row == change.rows - 1 ? 1 : change.cols - 1;
        for (int col = 0; col < change.cols; col += stride) {
            change(row, col) = change(std::clamp(row, 1, change.rows - 2), std::clamp(col, 1, change.cols - 2));
        }
    }
    return change;
}

/// The forms that are a few cells wide.
Grid<float> small_forms(const Grid<float>& heights_m) {
    Grid<float> forms = blur(heights_m, 0.8f);
    add_scaled(forms, blur(heights_m, 3), -1);
    fade_at_border(forms); // there a blur bends even a plain slope
    return forms;
}

float root_mean_square(const Grid<float>& grid) {
    double sum = 0;
    for (const float value : grid.cells) sum += value * value;
    return static_cast<float>(std::sqrt(sum / static_cast<double>(grid.cells.size())));
}

struct ErosionPass {
    int steps = 0;
    float rate = 0;
    float creep_cells = 0; ///< the blur of one step, which stands for soil creeping downhill
};

/// What rivers do to one level of the pyramid. Its small forms keep an RMS height of at least `roughness_m`.
Grid<float> eroded_change_m(const Grid<float>& heights_m, float roughness_m, const ErosionPass& pass,
                            ProgressPart progress) {
    constexpr float bank_cells = 0.45f;
    constexpr float uplift_cells = 10;
    assert(heights_m.rows == heights_m.cols);
    const Warp warp(heights_m.rows);
    const Grid<float> start = warp.to_warped(heights_m);
    Grid<float> land = start;
    for (int step = 0; step < pass.steps; ++step) {
        progress.report(step, pass.steps);
        add_scaled(land, blur(river_change_m(land, pass.rate), bank_cells), 1);
        land = blur(std::move(land), pass.creep_cells);

        // Uplift gives back what was lost over a broad area, so that the land keeps its large shape.
        Grid<float> loss = start;
        add_scaled(loss, land, -1);
        add_scaled(land, blur(std::move(loss), uplift_cells), 1);
        const Grid<float> forms = small_forms(land);
        add_scaled(land, forms, std::clamp(roughness_m / (root_mean_square(forms) + 1e-9f) - 1, 0.0f, 0.25f));
    }
    add_scaled(land, start, -1);
    return warp.to_map(land);
}

/// Rivers cut in proportion to the slope, so at the usual rate they would turn a mountainside into canyons.
float mountain_restraint(const Heightfield& coarse) {
    constexpr float hill_slope = 0.13f;
    const Heightfield broad{blur(coarse.heights_m, 4), coarse.cell_m};
    Grid<float> slopes(broad.heights_m.rows, broad.heights_m.cols);
    parallel_rows(slopes, [&](int row) {
        for (int col = 0; col < slopes.cols; ++col) {
            slopes(row, col) = glm::length(gradient_at(broad, Vec2(col, row) * broad.cell_m));
        }
    });
    return std::pow(hill_slope / std::max(hill_slope, static_cast<float>(mean_of(slopes))), 1.5f);
}

/// The ground itself, and then ever coarser copies, down to the grid on which the main valleys form.
std::vector<Heightfield> pyramid_of(const Heightfield& ground) {
    constexpr float valley_cell_m = 15;
    constexpr int least_side = 48;
    constexpr int most_side = 300;
    std::vector<Heightfield> levels{ground};
    for (int side = ground.heights_m.rows;
         side > most_side || (side > least_side && levels.back().cell_m < valley_cell_m);) {
        side = (side + 1) / 2;
        levels.push_back(
            {resample(levels.back().heights_m, side, side), ground.size_m().x / static_cast<float>(side - 1)});
    }
    return levels;
}

} // namespace

void erode(Heightfield& ground, float strength, const Progress& progress) {
    // Gullies finer than this cost most of the time, and a walker hardly sees them.
    constexpr float finest_cell_m = 4.2f;
    constexpr int finest_side = 1100;
    if (strength <= 0 || ground.heights_m.rows < 3) return;
    if (const HeightRange range = range_of(ground.heights_m); range.lowest_m == range.highest_m) return;

    const ProgressPart stage{&progress, "erosion"};
    stage.report(0);
    std::vector<Heightfield> levels = pyramid_of(ground);
    const auto level_count = static_cast<float>(levels.size());
    ErosionPass pass{20, 0.15f * strength * mountain_restraint(levels.back()), 0.25f * std::sqrt(2 * strength)};
    Grid<float> change(2, 2);
    for (int done = 0; !levels.empty(); ++done, levels.pop_back()) {
        const Heightfield& level = levels.back();
        const bool coarsest = done == 0;
        const int side = level.heights_m.rows;
        const ProgressPart part = stage.part(0, 0.8f).part(static_cast<float>(done) / level_count,
                                                           static_cast<float>(done + 1) / level_count);
        part.report(0);
        ground = {resample(change, side, side), level.cell_m};
        add_scaled(ground.heights_m, level.heights_m, 1);
        if (coarsest) cut_outlets(ground);
        const bool is_worth_eroding = ground.cell_m > finest_cell_m && side <= finest_side;
        if (coarsest || is_worth_eroding) {
            const float roughness_m = root_mean_square(small_forms(level.heights_m));
            add_scaled(ground.heights_m, eroded_change_m(ground.heights_m, roughness_m, pass, part), 1);
        }
        if (levels.size() == 1) continue;
        change = ground.heights_m;
        add_scaled(change, level.heights_m, -1);
        pass.steps = std::max(3, pass.steps / 2);
        pass.rate *= 1.2f;
    }
    cut_outlets(ground, {}, stage.part(0.8f, 0.93f));
    stage.report(0.93f);
    silt_hollows(ground);
}

} // namespace ts::world
