#include "core/parallel.hpp"

#include <atomic>
#include <chrono>
#include <set>
#include <stdexcept>
#include <thread>
#include <vector>

#include <catch2/catch.hpp>

#include "support/threads.hpp"

namespace ts {
namespace {

/// Whether `count` jobs that each wait for all the others ever meet, which takes that many threads.
bool jobs_meet(int count) {
    const auto patience = std::chrono::steady_clock::now() + std::chrono::seconds(30);
    std::atomic<int> arrived = 0;
    std::atomic<int> met = 0;
    parallel_for(count, [&](int) {
        ++arrived;
        while (arrived < count && std::chrono::steady_clock::now() < patience) std::this_thread::yield();
        if (arrived == count) ++met;
    });
    return met == count;
}

} // namespace

TEST_CASE("loops inside loops, from several threads at once, run each job once") {
    const WithThreads threads(GENERATE(1, 2, 5));
    constexpr int callers = 3;
    constexpr int side = 12;
    std::vector<int> runs(std::size_t{callers} * side * side * side);
    {
        std::vector<std::jthread> running;
        running.reserve(callers);
        for (int caller = 0; caller < callers; ++caller) {
            running.emplace_back([&runs, caller] {
                parallel_for(side, [&](int a) {
                    parallel_for(side, [&](int b) {
                        parallel_for(side, [&](int c) { ++runs[((caller * side + a) * side + b) * side + c]; });
                    });
                });
            });
        }
    }
    CHECK(runs == std::vector<int>(runs.size(), 1));
}

TEST_CASE("a thread with nothing left to do helps with a loop inside another's job") {
    const WithThreads threads(3);
    bool met = false;
    const auto meet = [&] { met = jobs_meet(3); };
    if (GENERATE(true, false)) {
        run_together({meet, [] {}});
    } else {
        run_together({[] {}, meet});
    }
    CHECK(met);
}

TEST_CASE("a loop uses no more threads than it is given, and starts on its caller's") {
    {
        const WithThreads many(6);
        REQUIRE(jobs_meet(6));
    }
    const WithThreads threads(2);
    std::vector<std::thread::id> used(200);
    parallel_for(200, [&](int index) {
        used[index] = std::this_thread::get_id();
        std::this_thread::sleep_for(std::chrono::microseconds(50));
    });
    CHECK(used[0] == std::this_thread::get_id());
    CHECK(std::set(used.begin(), used.end()).size() <= 2);
}

TEST_CASE("a failure deep inside reaches the caller, and later loops still run") {
    const WithThreads threads(4);
    const auto failing = [](int outer) {
        parallel_for(20, [outer](int inner) {
            if (outer >= 3 && inner >= 5) throw std::runtime_error(std::to_string(100 * outer + inner));
        });
    };
    for (int round = 0; round < 20; ++round) CHECK_THROWS_WITH(parallel_for(10, failing), "305");
    CHECK(jobs_meet(4));
}

TEST_CASE("a loop over cells reaches each once, whatever their number") {
    const WithThreads threads(3);
    std::vector<int> runs(GENERATE(0, 1, 16384, 16385, 50000));
    parallel_cells(runs.size(), [&](std::size_t cell) { ++runs[cell]; });
    CHECK(runs == std::vector<int>(runs.size(), 1));
}

} // namespace ts
