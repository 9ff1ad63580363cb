#pragma once

namespace ts {

/// sculpt_keys.cpp has each key's limits and meaning.
struct SculptSettings {};

} // namespace ts
