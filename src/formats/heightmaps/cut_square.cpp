// Resamples a file's land to the map's square cells with the Catmull-Rom cubic, widened to average when it shrinks.
#include "core/parallel.hpp"
#include "formats/heightmaps/heightmap_file.hpp"

namespace ts::formats {
namespace {

struct Tap {
    int cell = 0;
    double weight = 0;
};

double catmull_rom_weight(double distance) {
    distance = std::abs(distance);
    if (distance < 1) return (1.5 * distance - 2.5) * distance * distance + 1;
    return distance < 2 ? ((-0.5 * distance + 2.5) * distance - 4) * distance + 2 : 0;
}

int mirrored_cell(std::int64_t cell, int count) {
    const std::int64_t period = 2 * (count - 1);
    const std::int64_t folded = std::abs(cell) % period;
    return static_cast<int>(folded < count ? folded : period - folded);
}

/// For each of `resolution` places that lie `step` cells apart around `middle`, the cells that it is made of.
std::vector<std::vector<Tap>> taps_along(int count, double middle, double step, int resolution) {
    constexpr double widest = 32; // bounds the work where a tiny file is repeated over a large map
    const double width = std::clamp(std::round(step), 1.0, widest); // a whole width keeps a plane free of ripples
    std::vector<std::vector<Tap>> places(resolution);
    for (int i = 0; i < resolution; ++i) {
        const double place = middle + (i - (resolution - 1) / 2.0) * step;
        double total = 0;
        const auto last = static_cast<std::int64_t>(std::floor(place + 2 * width));
        for (auto cell = static_cast<std::int64_t>(std::ceil(place - 2 * width)); cell <= last; ++cell) {
            const double weight = catmull_rom_weight((static_cast<double>(cell) - place) / width);
            if (weight != 0) places[i].push_back({mirrored_cell(cell, count), weight});
            total += weight;
        }
        for (Tap& tap : places[i]) tap.weight /= total;
    }
    return places;
}

} // namespace

float square_side_m(const Heightmap& map) {
    return static_cast<float>(
        std::min((map.heights_m.cols - 1) * map.cell_east_m, (map.heights_m.rows - 1) * map.cell_south_m));
}

Heightfield cut_square(const Heightmap& map, float size_m, int resolution, std::optional<Vec2> centre_m) {
    const Grid<float>& source = map.heights_m;
    const float cell_m = size_m / static_cast<float>(resolution - 1);
    const auto across = taps_along(source.cols, centre_m ? centre_m->x / map.cell_east_m : (source.cols - 1) / 2.0,
                                   cell_m / map.cell_east_m, resolution);
    const auto down = taps_along(source.rows, centre_m ? centre_m->y / map.cell_south_m : (source.rows - 1) / 2.0,
                                 cell_m / map.cell_south_m, resolution);

    std::vector<std::vector<float>> resampled_rows(source.rows); // only those that the square touches
    for (const std::vector<Tap>& taps : down) {
        for (const Tap& tap : taps) resampled_rows[tap.cell].resize(resolution);
    }
    parallel_for(source.rows, [&](int row) {
        for (std::size_t col = 0; col < resampled_rows[row].size(); ++col) {
            double sum = 0;
            for (const Tap& tap : across[col]) sum += tap.weight * source(row, tap.cell);
            resampled_rows[row][col] = static_cast<float>(sum);
        }
    });
    Heightfield ground{Grid<float>(resolution, resolution), cell_m};
    parallel_for(resolution, [&](int row) {
        for (int col = 0; col < resolution; ++col) {
            double sum = 0;
            for (const Tap& tap : down[row]) sum += tap.weight * resampled_rows[tap.cell][col];
            ground.heights_m(row, col) = static_cast<float>(sum);
        }
    });
    return ground;
}

} // namespace ts::formats
