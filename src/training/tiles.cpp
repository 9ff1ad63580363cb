#include "training/tiles.hpp"

#include <algorithm>
#include <atomic>

#include <fmt/format.h>

#include "core/error.hpp"
#include "core/parallel.hpp"
#include "formats/heightmaps/heightmap_file.hpp"
#include "training/sheet.hpp"
#include "world/terrain/drainage.hpp"

namespace ts::training {
namespace {

std::vector<Path> heightmaps_in(const Path& folder) {
    std::vector<Path> files;
    std::error_code failure;
    for (const auto& entry : std::filesystem::directory_iterator(folder, failure)) {
        const bool hidden = entry.path().filename().string().starts_with('.');
        if (!hidden && formats::is_heightmap_file(entry.path())) files.push_back(entry.path());
        if (files.size() > max_tile_files) {
            throw InputError(folder.string(), "", fmt::format("it holds more than {} heightmaps", max_tile_files),
                             "Use a part of them");
        }
    }
    if (files.empty()) {
        throw InputError(folder.string(), "", failure ? failure.message() : "it holds no heightmaps",
                         "Name a folder of .png, .tif, .hgt, .asc, .r16, .r32, .raw or .npy files");
    }
    std::sort(files.begin(), files.end());
    return files;
}

/// In the longer of its cell's two sides, so that no direction is smoother than the other.
Grid<float> in_square_cells(formats::Heightmap map) {
    if (map.cell_east_m == map.cell_south_m) return std::move(map.heights_m);
    const double cell_m = std::max(map.cell_east_m, map.cell_south_m);
    const auto count = [&](int cells, double side_m) {
        return std::max(2, static_cast<int>(std::lround((cells - 1) * side_m / cell_m)) + 1);
    };
    return resample(map.heights_m, count(map.heights_m.rows, map.cell_south_m),
                    count(map.heights_m.cols, map.cell_east_m));
}

/// 0 where all slopes are equally steep, and near 1 where a few cliffs stand in a plain or a sea.
float patchiness(const Grid<float>& heights) {
    double sum = 0;
    for (int row = 1; row < heights.rows; ++row) {
        for (int col = 1; col < heights.cols; ++col) {
            sum += glm::length(heights(row, col) - Vec2(heights(row, col - 1), heights(row - 1, col)));
        }
    }
    return 1 - static_cast<float>(sum / (heights.rows - 1) / (heights.cols - 1)) / std::max(rms_rise(heights), 1e-20f);
}

/// Each cell of every tile that is large enough has the same chance.
std::vector<Crop> random_crops(const Tiles& tiles, int side, const world::GanRecipe& recipe, int count,
                               Random& random) {
    std::vector<Crop> choices;
    std::vector<double> cells_so_far;
    for (std::size_t tile = 0; tile < tiles.size(); ++tile) {
        for (const int reduction : recipe.reductions) {
            if (std::min(tiles[tile].rows, tiles[tile].cols) < side * reduction) continue;
            const double before = choices.empty() ? 0 : cells_so_far.back();
            cells_so_far.push_back(before + static_cast<double>(tiles[tile].cells.size()));
            choices.push_back({.tile = static_cast<int>(tile), .side = side, .reduction = reduction});
        }
    }
    std::vector<Crop> crops;
    for (int i = 0; i < count && !choices.empty(); ++i) {
        const double cell = random.uniform() * cells_so_far.back();
        Crop crop = choices[std::upper_bound(cells_so_far.begin(), cells_so_far.end(), cell) - cells_so_far.begin()];
        crop.top = random.below(tiles[crop.tile].rows - side * crop.reduction + 1);
        crop.left = random.below(tiles[crop.tile].cols - side * crop.reduction + 1);
        crops.push_back(crop);
    }
    return crops;
}

} // namespace

Tiles read_tiles(const Path& folder) {
    const std::vector<Path> files = heightmaps_in(folder);
    Tiles tiles(files.size());
    std::atomic<std::size_t> cells = 0;
    parallel_for(static_cast<int>(files.size()), [&](int i) {
        if (cells > max_tile_cells) return;
        tiles[i] = in_square_cells(formats::read_heightmap(files[i]));
        cells += tiles[i].cells.size();
    });
    if (cells > max_tile_cells) {
        throw InputError(folder.string(), "", fmt::format("its heightmaps hold more than {} cells", max_tile_cells),
                         "Use a part of them");
    }
    return tiles;
}

Grid<float> cut_crop(const Grid<float>& tile, const Crop& crop, int orientation) {
    Grid<float> heights(crop.side, crop.side);
    for (int row = 0; row < crop.side; ++row) {
        for (int col = 0; col < crop.side; ++col) {
            float sum = 0;
            for (int down = 0; down < crop.reduction; ++down) {
                const float* block = &tile(crop.top + row * crop.reduction + down, crop.left + col * crop.reduction);
                for (int across = 0; across < crop.reduction; ++across)
                    sum += block[across] - tile(crop.top, crop.left);
            }
            const int first = (orientation & 1) != 0 ? crop.side - 1 - row : row;
            const int second = (orientation & 2) != 0 ? crop.side - 1 - col : col;
            ((orientation & 4) != 0 ? heights(second, first) : heights(first, second)) =
                sum / static_cast<float>(crop.reduction * crop.reduction);
        }
    }
    return heights;
}

std::vector<Crop> choose_crops(const Tiles& tiles, int side, const world::GanRecipe& recipe, int tries, Random random) {
    const std::vector<Crop> crops = random_crops(tiles, side, recipe, tries, random);
    std::vector<std::pair<float, int>> ranking(crops.size());
    parallel_for(static_cast<int>(crops.size()), [&](int i) {
        const Grid<float> heights = cut_crop(tiles[crops[i].tile], crops[i]);
        ranking[i] = {world::share_in_hollows(heights) + patchiness(heights), i};
    });
    std::sort(ranking.begin(), ranking.end());

    constexpr float hopeless = 0.95f;
    std::vector<Crop> kept;
    for (const auto& [flaws, index] : ranking) {
        const bool enough = static_cast<float>(kept.size()) >= recipe.drained_share * static_cast<float>(tries);
        if (enough || flaws > hopeless) break;
        kept.push_back(crops[index]);
    }
    return kept;
}

} // namespace ts::training
