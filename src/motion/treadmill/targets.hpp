// The last step before a target is encoded: it is brought within what the machine and the researcher allow.
#pragma once

#include "core/settings/treadmill.hpp"
#include "motion/treadmill/ftms.hpp"

namespace ts {

// Each gives the nearest allowed value in the protocol's units, or nothing where the two limits leave none.
[[nodiscard]] std::optional<int> speed_target(float speed_kmh, const Capabilities& machine,
                                              const TreadmillSettings& limits);
[[nodiscard]] std::optional<int> incline_target(float incline_pct, const Capabilities& machine,
                                                const TreadmillSettings& limits);

} // namespace ts
