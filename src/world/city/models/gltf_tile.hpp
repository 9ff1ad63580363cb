// A scene's own kind of tile, from a glTF 2.0 file (.gltf or .glb).
#pragma once

#include "core/report.hpp"
#include "world/city/models/town_models.hpp"

namespace ts::world {

/// The kind's model, with coarser levels as far as `uses` copies need them to fit a frame.
[[nodiscard]] Model gltf_tile_model(const scene::CustomTileKind& kind, int uses, const TownStyle& style,
                                    Scenery& scenery, Report& report);

} // namespace ts::world
