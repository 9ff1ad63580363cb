#pragma once

namespace ts {

/// The swimmer and the course. world/scene/swim_keys.cpp has each key's limits and meaning.
struct SwimSettings {};

} // namespace ts
