#include "core/parallel.hpp"

#include <algorithm>
#include <atomic>
#include <cstdlib>
#include <exception>
#include <mutex>
#include <thread>
#include <vector>

#include "core/text.hpp"

namespace ts::inline core {

int thread_count() {
    const char* wanted = std::getenv("TERRASTRIDE_THREADS");
    const double cores = std::thread::hardware_concurrency();
    return static_cast<int>(std::clamp(parse_number(wanted != nullptr ? wanted : "").value_or(cores), 1.0, 256.0));
}

void parallel_for(int count, const std::function<void(int)>& job) {
    // A loop inside a job runs on that job's thread, since the other cores are busy already.
    thread_local bool inside_job = false;
    const int threads = inside_job ? 1 : std::min(thread_count(), count);
    if (threads <= 1) {
        for (int index = 0; index < count; ++index) job(index);
        return;
    }

    std::atomic<int> next = 0;
    std::mutex failure_mutex;
    std::exception_ptr failure;
    int failed_index = count;
    const auto work = [&] {
        inside_job = true;
        for (int index = next++; index < count; index = next++) {
            try {
                job(index);
            } catch (...) {
                next = count;
                const std::scoped_lock lock(failure_mutex);
                if (index < failed_index) {
                    failed_index = index;
                    failure = std::current_exception();
                }
            }
        }
        inside_job = false;
    };
    {
        std::vector<std::jthread> workers;
        workers.reserve(threads - 1);
        for (int worker = 1; worker < threads; ++worker) workers.emplace_back(work);
        work();
    }
    if (failure) std::rethrow_exception(failure);
}

} // namespace ts::inline core
