#pragma once

#include <optional>
#include <vector>

#include "core/math.hpp"
#include "world/scene/city_settings.hpp"

namespace ts {

/// A town as plain data, before it becomes meshes.
struct City {};

} // namespace ts
