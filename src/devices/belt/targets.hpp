// The last step before a target is encoded: it is brought within what the machine and the researcher allow.
#pragma once

#include "devices/belt/ftms.hpp"
#include "scene/treadmill_settings.hpp"

namespace ts::devices {

// Each gives the nearest allowed value in the protocol's units, or nothing where the two limits leave none.
[[nodiscard]] std::optional<int> speed_target(float speed_kmh, const Capabilities& machine,
                                              const scene::TreadmillSettings& limits);
[[nodiscard]] std::optional<int> incline_target(float incline_pct, const Capabilities& machine,
                                                const scene::TreadmillSettings& limits);

} // namespace ts::devices
