#include "world/city/city_layers.hpp"

#include <fmt/format.h>

#include "core/error.hpp"
#include "core/text.hpp"
#include "formats/pictures/image_file.hpp"

namespace ts::world {
namespace {

/// How far any channel may stray from the legend and still be that colour.
constexpr int shade_tolerance = 24;
constexpr Color empty_color = rgb(0x000000);

/// In colours from the palette of Paint.
std::vector<LegendEntry> default_legend(scene::CityLayer layer) {
    constexpr Color blue = rgb(0x3f48cc), green = rgb(0x22b14c), red = rgb(0xed1c24), orange = rgb(0xff7f27);
    switch (layer) {
    case scene::CityLayer::main: return {{"road", rgb(0xffffff)}, {"house", blue}, {"park", green}};
    case scene::CityLayer::decoration:
        return {{"low house", red},
                {"medium house", blue},
                {"high house", orange},
                {"high park", green},
                {"low park", rgb(0x7f7f7f)}};
    case scene::CityLayer::roof:
        return {{"4 turns", blue}, {"5 turns", rgb(0xffaec9)}, {"9 turns", green}, {"11 turns", orange}};
    case scene::CityLayer::floors:
        return {{"1 floor", blue}, {"2 floors", red}, {"3 floors", orange}, {"4 floors", rgb(0xa349a4)}};
    case scene::CityLayer::color:
        return {{"colour 1", rgb(0xe6b455)},
                {"colour 2", rgb(0xb04a3c)},
                {"colour 3", rgb(0x6f9ab8)},
                {"colour 4", rgb(0xf0e9d8)}};
    case scene::CityLayer::flower_beds: return {{"flower bed", rgb(0xfff200)}};
    }
    return {};
}

int shade_distance(Color a, Color b) {
    return std::max({std::abs(a.r - b.r), std::abs(a.g - b.g), std::abs(a.b - b.b)});
}

bool is_transparent(Color color) { return color.a < 128; }

std::string hex_text(Color color) { return fmt::format("#{:02x}{:02x}{:02x}", color.r, color.g, color.b); }

/// The entry that a pixel means, or 0 for empty. Nothing if it is far from all, or about as near to two.
std::optional<std::uint8_t> match_legend(Color pixel, const std::vector<LegendEntry>& legend) {
    if (is_transparent(pixel)) return 0;
    std::uint8_t best = 0;
    int best_distance = shade_distance(pixel, empty_color);
    int second_distance = 255;
    for (std::size_t entry = 0; entry < legend.size(); ++entry) {
        const int distance = shade_distance(pixel, legend[entry].color);
        second_distance = std::min(second_distance, std::max(distance, best_distance));
        if (distance < best_distance) {
            best_distance = distance;
            best = static_cast<std::uint8_t>(entry + 1);
        }
    }
    if (best_distance > shade_tolerance || 2 * best_distance > second_distance) return std::nullopt;
    return best;
}

/// One bitmap while it is being read.
struct LayerReader {
    scene::CityLayer layer;
    Path file;
    Image image = formats::read_image(file, max_city_side_tiles);

    [[noreturn]] void fail(int col, int row, const std::string& cause, const std::string& fix) const {
        const char* name = scene::city_layer_names[static_cast<std::size_t>(layer)];
        throw InputError(file.string(), fmt::format("layer {}, pixel ({}, {})", name, col, row), cause, fix);
    }

    void require_size(int cols, int rows) const {
        if (image.cols == cols && image.rows == rows) return;
        fail(image.cols != cols ? std::min(image.cols, cols) : 0, image.cols != cols ? 0 : std::min(image.rows, rows),
             fmt::format("this layer is {} x {} pixels, but the main layer is {} x {}", image.cols, image.rows, cols,
                         rows),
             "Give every layer the size of the main one");
    }

    [[nodiscard]] std::vector<LegendEntry> legend() const {
        std::vector<LegendEntry> entries = default_legend(layer);
        std::string order;
        for (const LegendEntry& entry : entries) order += (order.empty() ? "" : ", ") + entry.name;
        const std::string fix = "Begin the top row with one pixel, each of another colour, for: " + order;

        for (int col = 0; col < std::ssize(entries); ++col) {
            if (col >= image.cols) fail(col, 0, "the image is too narrow to hold its legend", fix);
            const Color pixel = image(0, col);
            if (is_transparent(pixel) || shade_distance(pixel, empty_color) == 0) {
                fail(col, 0,
                     fmt::format("the legend's pixel for {} is black or transparent, which means empty",
                                 entries[col].name),
                     fix);
            }
            entries[col].color = with_alpha(pixel, 1);
            // A town may well have fewer than four wall colours.
            for (int earlier = 0; earlier < col && layer != scene::CityLayer::color; ++earlier) {
                if (entries[earlier].color != entries[col].color) continue;
                fail(
                    col, 0,
                    fmt::format("the legend gives {} and {} the same colour", entries[earlier].name, entries[col].name),
                    fix);
            }
        }
        return entries;
    }

    void add_kinds(std::vector<LegendEntry>& entries, const std::vector<scene::CustomTileKind>& kinds) const {
        for (const scene::CustomTileKind& kind : kinds) {
            const auto same = std::find_if(entries.begin(), entries.end(),
                                           [&](const LegendEntry& entry) { return entry.color == kind.color; });
            if (same != entries.end() || kind.color == empty_color) {
                throw InputError(file.string(), "city.tile_kinds",
                                 fmt::format("the colour {} of {} already means {}", hex_text(kind.color),
                                             excerpt(kind.name), same != entries.end() ? excerpt(same->name) : "empty"),
                                 "Give each kind of tile a colour of its own");
            }
            entries.push_back({kind.name, kind.color});
        }
    }

    [[nodiscard]] Grid<std::uint8_t> cells(const std::vector<LegendEntry>& entries) const {
        Grid<std::uint8_t> matched(image.rows, image.cols);
        for (int row = 0; row < image.rows; ++row) {
            for (int col = row == 0 ? legend_length(layer) : 0; col < image.cols; ++col) {
                const auto entry = match_legend(image(row, col), entries);
                if (!entry) fail_unmatched(col, row, entries);
                matched(row, col) = *entry;
            }
        }
        return matched;
    }

    [[noreturn]] void fail_unmatched(int col, int row, const std::vector<LegendEntry>& entries) const {
        std::string colors;
        for (const LegendEntry& entry : entries) colors += fmt::format("{} ({}), ", hex_text(entry.color), entry.name);
        fail(col, row, fmt::format("the colour {} matches no single entry of the legend", hex_text(image(row, col))),
             fmt::format("Paint it with a pencil, not a soft brush, in {}or black for nothing", colors));
    }
};

} // namespace

int legend_length(scene::CityLayer layer) { return static_cast<int>(default_legend(layer).size()); }

CityLayers blank_city_layers(int cols, int rows) {
    CityLayers layers;
    for (int index = 0; index < scene::city_layer_count; ++index) {
        const auto layer = static_cast<scene::CityLayer>(index);
        layers[layer] = {default_legend(layer), Grid<std::uint8_t>(rows, cols)};
    }
    return layers;
}

CityLayers read_city_layers(const scene::CitySettings& settings) {
    const LayerReader main{scene::CityLayer::main, settings.layers[scene::CityLayer::main]};
    CityLayers layers = blank_city_layers(main.image.cols, main.image.rows);
    CityLayerGrid& plan = layers[scene::CityLayer::main];
    plan.legend = main.legend();
    main.add_kinds(plan.legend, settings.tile_kinds);
    plan.cells = main.cells(plan.legend);

    for (int index = 1; index < scene::city_layer_count; ++index) {
        const auto layer = static_cast<scene::CityLayer>(index);
        if (settings.layers[layer].empty()) continue;
        const LayerReader reader{layer, settings.layers[layer]};
        reader.require_size(main.image.cols, main.image.rows);
        layers[layer].legend = reader.legend();
        layers[layer].cells = reader.cells(layers[layer].legend);
    }
    return layers;
}

Image city_layer_image(scene::CityLayer layer, const CityLayerGrid& grid) {
    Image image(grid.cells.rows, grid.cells.cols, empty_color);
    for (std::size_t index = 0; index < image.cells.size(); ++index) {
        if (const std::size_t entry = grid.cells.cells[index]) image.cells[index] = grid.legend.at(entry - 1).color;
    }
    for (int col = 0; col < std::min(legend_length(layer), image.cols); ++col) image(0, col) = grid.legend[col].color;
    return image;
}

} // namespace ts::world
