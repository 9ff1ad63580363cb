#include "devices/belt/machine.hpp"

#include <algorithm>

namespace ts::devices {

void PacketQueue::push(const Packet& packet) {
    if (count_ == packets_.size()) {
        auto* spare = std::find_if(packets_.begin(), packets_.end(), [](const Packet& held) {
            return held.characteristic != gatt::machine_status || decode_status(held.value()) == MachineStatus::other;
        });
        if (spare == packets_.end()) spare = packets_.begin();
        std::copy(spare + 1, packets_.end(), spare);
        --count_;
    }
    packets_[count_++] = packet;
}

std::optional<Packet> PacketQueue::pop() {
    if (count_ == 0) return {};
    const Packet oldest = packets_.front();
    std::copy(packets_.begin() + 1, packets_.begin() + count_, packets_.begin());
    --count_;
    return oldest;
}

} // namespace ts::devices
