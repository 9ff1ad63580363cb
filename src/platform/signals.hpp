// Requests from outside that the program should end.
#pragma once

namespace ts::platform {

/// Turns Ctrl-C, a hang-up and a request to terminate into `quit_requested`, so that belts stop and logs close.
void catch_quit_signals();
[[nodiscard]] bool quit_requested();

} // namespace ts::platform
