#include "platform/processor_time.hpp"

#include <ctime>

namespace ts::platform {
namespace {

double seconds_on(clockid_t clock) {
    timespec now{};
    clock_gettime(clock, &now);
    return static_cast<double>(now.tv_sec) + static_cast<double>(now.tv_nsec) / 1e9;
}

} // namespace

double thread_processor_s() { return seconds_on(CLOCK_THREAD_CPUTIME_ID); }
double process_processor_s() { return seconds_on(CLOCK_PROCESS_CPUTIME_ID); }

} // namespace ts::platform
