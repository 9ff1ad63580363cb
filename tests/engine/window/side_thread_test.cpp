#include "engine/window/side_thread.hpp"

#include <future>
#include <stdexcept>

#include <catch2/catch.hpp>

namespace ts::engine {

TEST_CASE("a job that hangs keeps nobody waiting, and is seen to finish later") {
    std::promise<void> release;
    int runs = 0;
    SideThread thread;
    thread.start([&] {
        release.get_future().wait();
        ++runs;
    });
    CHECK_FALSE(thread.finish(0.01));
    release.set_value();
    thread.finish();
    CHECK(runs == 1);
}

TEST_CASE("what a job throws is thrown once, and the next job runs") {
    int runs = 0;
    SideThread thread;
    thread.start([] { throw std::runtime_error("lost"); });
    CHECK_THROWS_WITH(thread.finish(), "lost");
    CHECK(thread.finish(0));
    thread.start([&] { ++runs; });
    thread.finish();
    CHECK(runs == 1);
}

TEST_CASE("a thread that is closed while it hangs still cleans up if it ever can") {
    std::promise<void> release;
    const auto cleaned = std::make_shared<std::promise<void>>();
    std::future<void> is_cleaned = cleaned->get_future();
    {
        SideThread thread;
        thread.start([released = release.get_future().share()] { released.wait(); });
        CHECK_FALSE(thread.close([cleaned] { cleaned->set_value(); }, 0.01));
    }
    CHECK(is_cleaned.wait_for(std::chrono::seconds(0)) == std::future_status::timeout);
    release.set_value();
    CHECK(is_cleaned.wait_for(std::chrono::minutes(2)) == std::future_status::ready);
}

} // namespace ts::engine
