// A scene's own kind of tile, from a glTF 2.0 file (.gltf or .glb).
#pragma once

#include "core/report.hpp"
#include "world/city/models/town_models.hpp"

namespace ts {

inline constexpr std::size_t max_gltf_bytes = 48 * megabyte;
inline constexpr std::size_t max_gltf_triangles = 200'000;

/// The triangles of the file's scene, with their base colours. Its base colour textures are added to `scenery`.
/// Throws InputError for a file that is broken, too large, or compressed.
[[nodiscard]] Model read_gltf_model(const Path& file, Scenery& scenery);

/// The same, with coarser levels as far as `uses` copies need them to fit a frame.
[[nodiscard]] Model gltf_tile_model(const CustomTileKind& kind, int uses, const TownStyle& style, Scenery& scenery,
                                    Report& report);

} // namespace ts
