#include "devices/belt/machine.hpp"

#include <algorithm>

namespace ts::devices {
namespace {

/// A measurement is soon followed by another, but a start or a stop is announced only once.
bool is_news_of_state(const Packet& packet) {
    return packet.characteristic == gatt::machine_status && decode_status(packet.value()) != MachineStatus::other;
}

} // namespace

void PacketQueue::push(const Packet& packet) {
    if (count_ == packets_.size()) {
        auto* spare = std::find_if_not(packets_.begin(), packets_.end(), is_news_of_state);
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
