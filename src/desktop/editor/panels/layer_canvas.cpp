#include "desktop/editor/panels/layer_canvas.hpp"

#include "desktop/widgets/controls.hpp"

namespace ts::desktop {
namespace {

Color tile_color(const world::CityLayers& layers, scene::CityLayer layer, int row, int col) {
    const world::CityLayerGrid& painted = layers[layer];
    const world::CityLayerGrid& main = layers[scene::CityLayer::main];
    if (row == 0 && col < world::legend_length(layer)) return ui::backdrop;
    if (const std::size_t entry = painted.cells(row, col)) return painted.legend.at(entry - 1).color;
    if (const std::size_t entry = main.cells(row, col))
        return mix(ui::card_color, main.legend.at(entry - 1).color, 0.25f);
    return ui::card_color;
}

} // namespace

void draw_layer(const MapSurface& canvas, const world::CityLayers& layers, scene::CityLayer layer) {
    const PaintGrid& grid = layers[layer].cells;
    const auto corner = [&](int col, int row) { return ui::im(glm::round(*canvas.to_screen(Vec2(col, row)))); };
    canvas.list->PushClipRect(ui::im(canvas.low_px), ui::im(canvas.high_px), true);
    for (int row = 0; row < grid.rows; ++row) {
        for (int start = 0, end = 0; start < grid.cols; start = end) {
            const Color color = tile_color(layers, layer, row, start);
            while (end < grid.cols && tile_color(layers, layer, row, end) == color) ++end;
            canvas.list->AddRectFilled(corner(start, row), corner(end, row + 1), ui::packed(color));
        }
    }
    if (corner(1, 0).x - corner(0, 0).x >= ui::px(6)) {
        const ImU32 line = ui::packed(with_alpha(ui::backdrop, 0.55f));
        for (int row = 0; row <= grid.rows; ++row) canvas.list->AddLine(corner(0, row), corner(grid.cols, row), line);
        for (int col = 0; col <= grid.cols; ++col) canvas.list->AddLine(corner(col, 0), corner(col, grid.rows), line);
    }
    canvas.list->PopClipRect();
}

bool TileBrush::use(const MapSurface& surface, scene::CityLayer layer, PaintGrid& grid, bool erases) {
    const std::uint8_t paint = erases ? 0 : value;
    if (surface.pressed && surface.pointer) {
        before_ = grid;
        first_ = last_ = *surface.pointer;
        if (tool == Tool::fill) paint_patch(grid, first_, paint);
    }
    const bool stroking = surface.held && before_.cells.size() == grid.cells.size();
    if (stroking && surface.pointer) {
        if (tool == Tool::pen) paint_square_line(grid, last_, *surface.pointer, width, paint);
        if (tool == Tool::box) paint_box(grid = before_, first_, *surface.pointer, paint);
        clear_legend_cells(layer, grid);
        last_ = *surface.pointer;
    }
    if (surface.pointer) {
        const float side = tool == Tool::pen ? static_cast<float>(width) : 1;
        const Vec2 corner = glm::floor(*surface.pointer - (side - 1) / 2);
        const Vec2 start = stroking && tool == Tool::box ? glm::floor(first_) : corner;
        surface.outline(glm::min(corner, start), glm::max(corner, start) + side, palette::accent);
    }
    return surface.released && !before_.empty() && std::exchange(before_, {}) != grid;
}

} // namespace ts::desktop
