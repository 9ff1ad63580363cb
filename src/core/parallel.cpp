#include "core/parallel.hpp"

#include <algorithm>
#include <atomic>
#include <cassert>
#include <chrono>
#include <condition_variable>
#include <cstdlib>
#include <exception>
#include <mutex>
#include <thread>
#include <utility>
#include <vector>

#include "core/text.hpp"

namespace ts::inline core {
namespace {

/// One call of `parallel_for`, on its caller's stack.
struct Loop {
    const std::function<void(int)>& job;
    int count = 0;
    int threads = 1;
    const Loop* outer = nullptr; ///< the loop whose job started this one
    std::atomic<int> next = 1;   ///< job 0 is the caller's
    // The pool's mutex guards the rest.
    int guests = 0; ///< threads at work on it, besides the caller
    int failed_index = 0;
    std::exception_ptr failure;

    [[nodiscard]] bool is_inside(const Loop& other) const {
        return outer != nullptr && (outer == &other || outer->is_inside(other));
    }
};

thread_local const Loop* current_loop = nullptr;

/// Threads that join whichever loop has jobs left. A caller works on its own loop, so none depends on their coming.
class WorkerPool {
public:
    void run(Loop& loop) {
        Lock lock(mutex_);
        for (; workers_ + 1 < loop.threads; ++workers_) std::thread(&WorkerPool::serve, this, workers_).detach();
        open_.push_back(&loop);
        announce_change();
        lock.unlock();

        work_on(loop, 0);

        lock.lock();
        std::erase(open_, &loop);
        // Any other loop might keep this thread for long, or need a lock that it holds.
        while (loop.guests > 0) help_or_wait(lock, [&](const Loop& other) { return other.is_inside(loop); });
    }

private:
    using Lock = std::unique_lock<std::mutex>;

    [[noreturn]] void serve(int worker) {
        Lock lock(mutex_);
        for (;;) help_or_wait(lock, [worker](const Loop& loop) { return worker + 1 < loop.threads; });
    }

    void work_on(Loop& loop, int first_index) {
        const Loop* const outer = std::exchange(current_loop, &loop);
        for (int index = first_index; index < loop.count; index = loop.next++) {
            try {
                loop.job(index);
            } catch (...) {
                loop.next = loop.count;
                const Lock lock(mutex_);
                if (loop.failure && loop.failed_index < index) continue;
                loop.failed_index = index;
                loop.failure = std::current_exception();
            }
        }
        current_loop = outer;
    }

    /// Takes the oldest loop, whose jobs are the largest.
    template <typename MayJoin>
    void help_or_wait(Lock& lock, MayJoin may_join) {
        const auto found =
            std::ranges::find_if(open_, [&](const Loop* loop) { return loop->next < loop->count && may_join(*loop); });
        if (found == open_.end()) {
            wait_for_change(lock);
            return;
        }
        Loop& loop = **found;
        ++loop.guests;
        lock.unlock();
        work_on(loop, loop.next++);
        lock.lock();
        if (--loop.guests == 0) announce_change();
    }

    void announce_change() {
        ++changes_;
        changed_.notify_all();
    }

    /// Loops come in bursts, and waking a thread takes longer than many of them, so it stays awake for a moment.
    void wait_for_change(Lock& lock) {
        using Clock = std::chrono::steady_clock;
        const unsigned seen = changes_;
        lock.unlock();
        for (const auto bedtime = Clock::now() + std::chrono::microseconds(100); Clock::now() < bedtime;) {
            if (changes_ != seen && lock.try_lock()) return;
        }
        lock.lock();
        changed_.wait(lock, [&] { return changes_ != seen; });
    }

    std::mutex mutex_;
    std::condition_variable changed_;
    std::atomic<unsigned> changes_ = 0;
    std::vector<Loop*> open_;
    int workers_ = 0;
};

} // namespace

int thread_count() {
    static const double cores = std::thread::hardware_concurrency();
    const char* wanted = std::getenv("TERRASTRIDE_THREADS");
    return static_cast<int>(std::clamp(wanted != nullptr ? parse_number(wanted).value_or(cores) : cores, 1.0, 256.0));
}

void parallel_for(int count, const std::function<void(int)>& job) {
    const int threads = count > 1 ? thread_count() : 1;
    if (threads == 1) {
        for (int index = 0; index < count; ++index) job(index);
        return;
    }
    // Never destroyed, since another thread may still be at work while the program exits.
    static WorkerPool& pool = *new WorkerPool;
    Loop loop{job, count, threads, current_loop};
    pool.run(loop);
    if (loop.failure) std::rethrow_exception(loop.failure);
}

void parallel_runs(std::size_t count, std::size_t run_length,
                   const std::function<void(std::size_t, std::size_t)>& job) {
    assert(run_length > 0);
    parallel_for(static_cast<int>((count + run_length - 1) / run_length), [&](int run) {
        const std::size_t first = run * run_length;
        job(first, std::min(first + run_length, count));
    });
}

void run_together(std::initializer_list<std::function<void()>> jobs) {
    parallel_for(static_cast<int>(jobs.size()), [&](int index) { jobs.begin()[index](); });
}

} // namespace ts::inline core
