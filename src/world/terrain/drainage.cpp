#include "world/terrain/drainage.hpp"

#include <atomic>
#include <vector>

#include "core/parallel.hpp"
#include "world/terrain/flow_tree.hpp"
#include "world/terrain/rivers.hpp"

namespace ts::world {
namespace {

float step_deviation_m(const Grid<float>& heights_m) {
    double sum = 0;
    double squares = 0;
    double count = 0;
    const auto add = [&](double step) {
        sum += step;
        squares += step * step;
        ++count;
    };
    for (int row = 0; row < heights_m.rows; ++row) {
        for (int col = 0; col < heights_m.cols; ++col) {
            if (row > 0) add(heights_m(row, col) - heights_m(row - 1, col));
            if (col > 0) add(heights_m(row, col) - heights_m(row, col - 1));
        }
    }
    return static_cast<float>(std::sqrt(std::max(0.0, squares / count - sum * sum / (count * count))));
}

} // namespace

Grid<float> drainage_area_m2(const Heightfield& ground) {
    Grid<float> area = Rivers(ground.heights_m).upstream_cells();
    for (float& value : area.cells) value *= ground.cell_m * ground.cell_m;
    return area;
}

Grid<float> fill_depressions(const Grid<float>& heights_m) {
    const std::vector<int> passes = passes_of(heights_m);
    Grid<float> filled(heights_m.rows, heights_m.cols);
    parallel_cells(passes.size(), [&](std::size_t i) { filled.cells[i] = heights_m.cells[passes[i]]; });
    return filled;
}

float share_in_hollows(const Grid<float>& heights_m, std::optional<float> water_level_m) {
    std::vector<int> passes;
    float threshold_m = 0;
    run_together({[&] { passes = passes_of(heights_m); }, [&] { threshold_m = step_deviation_m(heights_m) / 20; }});
    std::atomic<int> land = 0;
    std::atomic<int> hollow = 0;
    parallel_runs(passes.size(), 65536, [&](std::size_t first, std::size_t end) {
        int run_land = 0;
        int run_hollow = 0;
        for (std::size_t i = first; i < end; ++i) {
            if (water_level_m && heights_m.cells[i] < *water_level_m) continue;
            ++run_land;
            if (heights_m.cells[passes[i]] - heights_m.cells[i] > threshold_m) ++run_hollow;
        }
        land += run_land;
        hollow += run_hollow;
    });
    return static_cast<float>(hollow) / static_cast<float>(std::max(land.load(), 1));
}

} // namespace ts::world
