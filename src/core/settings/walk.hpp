#pragma once

namespace ts {

/// Walking on foot in a room. world/scene/walk_keys.cpp has each key's limits and meaning.
struct WalkSettings {};

} // namespace ts
