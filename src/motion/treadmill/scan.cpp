#include "motion/treadmill/scan.hpp"

namespace ts {

struct DeviceScan::Search {};

DeviceScan::DeviceScan() = default;
DeviceScan::~DeviceScan() = default;

ScanResult DeviceScan::result() const { return {{}, {"scanning is not built yet"}}; }

BluetoothState bluetooth_state() { return {false, "Bluetooth is not built yet", ""}; }

} // namespace ts
