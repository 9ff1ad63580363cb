#pragma once

namespace ts {

/// The belt and the treadmill game. world/scene/treadmill_keys.cpp has each key's limits and meaning.
struct TreadmillSettings {};

} // namespace ts
