#pragma once

#include <string>

namespace ts::world {
struct World;
}

namespace ts::cli {

/// The ground, the water, the route and every model that stands still, at its finest level of detail, as one binary
/// glTF file. Its axes and metres are the world's own.
[[nodiscard]] std::string world_glb(const world::World& world);

} // namespace ts::cli
