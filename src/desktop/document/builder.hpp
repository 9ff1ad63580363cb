// Builds worlds on a thread of its own: first a rough one that comes quickly, then the real one.
#pragma once

#include <condition_variable>
#include <deque>
#include <future>
#include <mutex>
#include <thread>

#include "core/image.hpp"
#include "world/world.hpp"

namespace ts::desktop {

struct Built {
    std::shared_ptr<const world::World> world;
    Image map; ///< the relief, with the town on it
    bool coarse = false;
};

struct BuildStatus {
    enum class Phase { done, coarse, fine, failed, cancelled };

    Phase phase = Phase::done;
    std::string stage;
    float share_done = 0;
    std::string error;
    /// Elevation, smoothness and water, at each step of the latest fit.
    std::vector<std::array<float, 3>> costs;

    [[nodiscard]] bool busy() const { return phase == Phase::coarse || phase == Phase::fine; }
};

/// The scene with few cells, no plants and a short inversion.
[[nodiscard]] scene::Scene coarse_scene(scene::Scene scene);

class Builder {
public:
    /// `wake` is called, from the builder's thread, when there is something new to show.
    explicit Builder(std::function<void()> wake);
    ~Builder();
    Builder(const Builder&) = delete;
    Builder& operator=(const Builder&) = delete;

    /// Replaces any earlier request. A rough world that is under way still arrives, so a dragged slider shows change.
    void request(scene::Scene scene, bool coarse_first);
    /// Nothing that was requested so far arrives.
    void cancel();

    /// True once after each `wake`.
    [[nodiscard]] bool take_news() { return news_.exchange(false); }
    /// The status, and the world that has arrived since the last call, as of one moment.
    [[nodiscard]] std::optional<Built> take(BuildStatus& status);

    /// Runs `job` on the same thread, once no world is waiting. The future may be dropped.
    template <typename Job>
    [[nodiscard]] auto later(Job job) {
        const auto task = std::make_shared<std::packaged_task<decltype(job())()>>(std::move(job));
        auto result = task->get_future();
        add_job([task] { (*task)(); });
        return result;
    }

    /// For a long job of `later`: cancels it once a world is waiting or the builder closes.
    [[nodiscard]] Progress giving_way();

private:
    void add_job(std::function<void()> job);
    void work();
    void build(const scene::Scene& scene, bool coarse, std::uint64_t number);
    [[nodiscard]] bool is_wanted(bool coarse, std::uint64_t number) const;
    void announce();

    std::function<void()> wake_;
    std::atomic<bool> news_ = false;
    std::mutex mutex_;
    std::condition_variable changed_;
    std::optional<scene::Scene> wanted_;
    bool coarse_first_ = true;
    std::uint64_t requests_ = 0;
    std::uint64_t cancelled_up_to_ = 0;
    bool closing_ = false;
    std::deque<std::function<void()>> jobs_;
    BuildStatus status_;
    std::optional<Built> built_;
    std::thread thread_;
};

template <typename T>
[[nodiscard]] bool is_ready(const std::future<T>& result) {
    return result.valid() && result.wait_for(std::chrono::seconds(0)) == std::future_status::ready;
}

} // namespace ts::desktop
