// For calls into a driver or a runtime, which may take a second or never return, while a belt runs on.
#pragma once

#include <functional>
#include <memory>
#include <thread>

namespace ts::engine {

/// Runs one job at a time. Between `start` and a `finish` that succeeds, what the job uses is the job's alone.
class SideThread {
public:
    SideThread();
    /// Waits for the job, unless `close` has given up on it.
    ~SideThread();
    SideThread(const SideThread&) = delete;
    SideThread& operator=(const SideThread&) = delete;

    /// The job before must have finished.
    void start(std::function<void()> job);
    /// False if the job still runs after this long. What a job throws is thrown here, once.
    [[nodiscard]] bool finish(double patience_s);
    void finish();

    /// Ends the thread with `last_job`, which follows the job in hand and must not throw. If they take longer than
    /// `patience_s`, they are left to go on alone and the result is false.
    bool close(std::function<void()> last_job, double patience_s);

private:
    struct Shared;
    std::shared_ptr<Shared> shared_;
    std::thread thread_;
};

} // namespace ts::engine
