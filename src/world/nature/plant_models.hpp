// The models of wild land. Each stands on its origin, and reaches a little below it to meet a slope.
#pragma once

#include <span>

#include "core/scenery.hpp"

namespace ts::world {

/// Oak, maple and pine are about 12 m tall, birch 13, spruce 15 and palm 11. A bush is 1.6 m.
/// A herb's `Instance::texture_offset` picks a `Herb`.
enum class Plant { oak, maple, birch, spruce, pine, palm, bush, rose, fern, herb, boulder, log };
inline constexpr int plant_count = 12;

/// Adds the model and its textures the first time that the scenery is asked for it.
ModelId plant_model(Scenery& scenery, Plant kind);
/// The same for each of `kinds` in turn, but made on all cores.
void add_plant_models(Scenery& scenery, std::span<const Plant> kinds);

} // namespace ts::world
