#pragma once

namespace ts {

/// sea_keys.cpp has each key's limits and meaning.
struct SeaSettings {};

} // namespace ts
