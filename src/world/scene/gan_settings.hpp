#pragma once

namespace ts {

/// gan_keys.cpp has each key's limits and meaning.
struct GanSettings {};

} // namespace ts
