// Models from glTF 2.0 files (.gltf or .glb).
#pragma once

#include "core/path.hpp"
#include "core/scenery.hpp"

namespace ts::formats {

inline constexpr std::size_t max_gltf_bytes = 48 * megabyte;
inline constexpr std::size_t max_gltf_triangles = 200'000;

/// The triangles of the file's scene, with their base colours. Its base colour textures are added to `scenery`.
/// Throws InputError for a file that is broken, too large, or compressed.
[[nodiscard]] Model read_gltf_model(const Path& file, Scenery& scenery);

} // namespace ts::formats
