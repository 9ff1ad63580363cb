// A treadmill, strap or foot pod as the game sees it: packets in, commands out, and no call that waits.
#pragma once

#include <string>

#include "devices/belt/ftms.hpp"

namespace ts::devices {

struct LinkState {
    int connection = 0; ///< a new number for each connection, and 0 between them
    Capabilities capabilities;
    std::string problem;   ///< why the last attempt failed, with its fix
    bool is_quiet = false; ///< its data has stopped, but it answered the last read
};

/// When the belt must be stopped without the game's help, since the game may then be gone.
struct StopDuty {
    bool on_quit = false;       ///< the program ends or gets a signal
    bool on_stall = false;      ///< frames stop coming
    bool needs_control = false; ///< control must be requested first
};

class Machine {
public:
    virtual ~Machine() = default;

    /// Called in every frame. It brings `state` up to date.
    virtual void advance(float dt_s, const StopDuty& duty, LinkState& state) = 0;
    /// The oldest packet not yet taken.
    [[nodiscard]] virtual std::optional<Packet> receive() = 0;
    /// A command that cannot go out at once is dropped: none ever waits for a later connection.
    virtual void send(const BeltCommand& command) = 0;
};

/// Holds packets without allocating. When it is full, the oldest measurement gives way, never a stop.
class PacketQueue {
public:
    void push(const Packet& packet);
    [[nodiscard]] std::optional<Packet> pop();

private:
    std::array<Packet, 64> packets_;
    std::size_t count_ = 0;
};

} // namespace ts::devices
