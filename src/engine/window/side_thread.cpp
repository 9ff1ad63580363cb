#include "engine/window/side_thread.hpp"

#include <cassert>
#include <chrono>
#include <condition_variable>
#include <exception>
#include <mutex>
#include <utility>

namespace ts::engine {

struct SideThread::Shared {
    std::mutex mutex;
    std::condition_variable changed;
    std::function<void()> job; ///< until it has finished
    std::function<void()> last_job;
    std::exception_ptr failure;
    bool closed = false;

    void work() {
        std::unique_lock lock(mutex);
        for (;;) {
            changed.wait(lock, [&] { return job || last_job; });
            if (!job) break;
            lock.unlock();
            std::exception_ptr thrown;
            try {
                job();
            } catch (...) {
                thrown = std::current_exception();
            }
            lock.lock();
            failure = std::move(thrown);
            job = nullptr;
            changed.notify_all();
        }
        lock.unlock();
        last_job();
        lock.lock();
        closed = true;
        changed.notify_all();
    }
};

SideThread::SideThread() : shared_(std::make_shared<Shared>()), thread_([shared = shared_] { shared->work(); }) {}

SideThread::~SideThread() {
    if (!thread_.joinable()) return;
    {
        const std::scoped_lock lock(shared_->mutex);
        shared_->last_job = [] {};
    }
    shared_->changed.notify_all();
    thread_.join();
}

void SideThread::start(std::function<void()> job) {
    {
        const std::scoped_lock lock(shared_->mutex);
        assert(!shared_->job && !shared_->last_job);
        shared_->job = std::move(job);
    }
    shared_->changed.notify_all();
}

bool SideThread::finish(double patience_s) {
    std::unique_lock lock(shared_->mutex);
    if (!shared_->changed.wait_for(lock, std::chrono::duration<double>(patience_s), [&] { return !shared_->job; }))
        return false;
    if (shared_->failure) std::rethrow_exception(std::exchange(shared_->failure, nullptr));
    return true;
}

void SideThread::finish() {
    while (!finish(1)) {
    }
}

bool SideThread::close(std::function<void()> last_job, double patience_s) {
    std::unique_lock lock(shared_->mutex);
    shared_->last_job = std::move(last_job);
    shared_->changed.notify_all();
    const bool closed =
        shared_->changed.wait_for(lock, std::chrono::duration<double>(patience_s), [&] { return shared_->closed; });
    lock.unlock();
    if (closed) {
        thread_.join();
    } else {
        thread_.detach();
    }
    return closed;
}

} // namespace ts::engine
