#pragma once

#include <cstdlib>
#include <string>

namespace ts {

/// Gives parallel loops this many threads while it lives, whatever the machine has.
class WithThreads {
public:
    explicit WithThreads(int count) { setenv("TERRASTRIDE_THREADS", std::to_string(count).c_str(), 1); }
    ~WithThreads() { unsetenv("TERRASTRIDE_THREADS"); }
    WithThreads(const WithThreads&) = delete;
    WithThreads& operator=(const WithThreads&) = delete;
};

} // namespace ts
