#pragma once

#include <memory>

#include "devices/fake_treadmill.hpp"

namespace ts::test {

using namespace devices;

/// The real client, thread and all, talking Wahoo Direct Connect to `fake` over loopback TCP. Each call waits until
/// what it sent has arrived, so that tests run in simulated time and always alike. A change of `fake.connection`
/// hangs up on the client.
[[nodiscard]] std::unique_ptr<Machine> over_loopback(FakeTreadmill& fake);

} // namespace ts::test
