#include "platform/signals.hpp"

#include <atomic>
#include <csignal>
#include <initializer_list>

namespace ts::platform {

namespace {

std::atomic<bool> quit_signalled = false;

} // namespace

void catch_quit_signals() {
    struct sigaction action{};
    action.sa_handler = [](int /*signal*/) { quit_signalled = true; };
    action.sa_flags = SA_RESTART;
    for (const int number : {SIGINT, SIGTERM, SIGHUP, SIGQUIT}) sigaction(number, &action, nullptr);
    // A closed pipe or a file past its size limit must come back as an error, not end the process with a belt moving.
    std::signal(SIGPIPE, SIG_IGN);
    std::signal(SIGXFSZ, SIG_IGN);
}

bool quit_requested() { return quit_signalled; }

} // namespace ts::platform
