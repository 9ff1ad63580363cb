#pragma once

namespace ts {

/// city_keys.cpp has each key's limits and meaning.
struct CitySettings {};

} // namespace ts
