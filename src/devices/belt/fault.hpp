#pragma once

#include "core/belt.hpp"

namespace ts::devices {

using Fault = BeltFault;

} // namespace ts::devices
