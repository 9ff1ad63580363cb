// A town's layers as a flat picture of tiles, and the tools that paint them there or in the 3D view.
#pragma once

#include "desktop/document/painting.hpp"
#include "desktop/widgets/map_surface.hpp"

namespace ts::desktop {

/// Draws one layer's tiles. Under any other layer, the main one shows faintly.
void draw_layer(const MapSurface& canvas, const world::CityLayers& layers, scene::CityLayer layer);

struct TileBrush {
    enum class Tool { pen, box, fill };

    Tool tool = Tool::pen;
    int width = 1;
    std::uint8_t value = 1;

    /// The surface is in tiles. True when a stroke has ended and has changed the grid.
    bool use(const MapSurface& surface, scene::CityLayer layer, PaintGrid& grid, bool erases);

private:
    PaintGrid before_; ///< empty between strokes
    Vec2 first_{0};
    Vec2 last_{0};
};

} // namespace ts::desktop
