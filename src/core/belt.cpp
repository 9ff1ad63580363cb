#include "core/belt.hpp"

namespace ts::inline core {

std::string_view fault_text(BeltFault fault) {
    switch (fault) {
    case BeltFault::none: break;
    case BeltFault::no_control_point: return "This device takes no commands. Follow the cues at the console.";
    case BeltFault::control_refused: return "The treadmill refused control. Follow the cues at the console.";
    case BeltFault::control_lost: return "The treadmill took back control. Follow the cues at the console.";
    case BeltFault::incline_refused: return "The treadmill takes no inclines. Set them at the console.";
    case BeltFault::incline_ignored: return "The deck is not following. Set the incline at the console.";
    case BeltFault::incline_stops_belt: return "Sending an incline stops this belt. Set it at the console.";
    case BeltFault::start_ignored: return "The belt did not start. Start it at the console.";
    case BeltFault::speed_refused: return "The treadmill takes no speeds. Set them at the console.";
    case BeltFault::speed_changed_at_console: return "The speed was changed at the console, and stays with it.";
    case BeltFault::speed_disagrees: return "The belt's speed is not the one sent. Set it at the console.";
    case BeltFault::too_fast: return "The belt ran faster than asked, perhaps in miles. Use the console.";
    case BeltFault::stop_ignored: return "The treadmill did not stop. Stop it at the console.";
    case BeltFault::stopped_on_stall: return "The picture froze for 2 s, so the game sent a Stop.";
    case BeltFault::stopped_on_quit: return "The program is ending, so it sent a Stop.";
    }
    return {};
}

} // namespace ts::inline core
