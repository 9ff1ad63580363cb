#include "desktop/document/builder.hpp"

#include <utility>

#include "core/stopwatch.hpp"
#include "world/city/city.hpp"
#include "world/terrain/relief_map.hpp"

namespace ts::desktop {
namespace {

constexpr int coarse_resolution = 129;

Image map_picture(const world::World& world, int side_px) {
    Image map = world::relief_map(world.ground(), world.water_level_m(), side_px);
    if (world.city)
        world::draw_city(map, *world.city, Vec2(0), static_cast<float>(side_px) / world.ground().size_m().x);
    return map;
}

} // namespace

scene::Scene coarse_scene(scene::Scene scene) {
    scene.terrain.resolution = std::min(scene.terrain.resolution.value_or(coarse_resolution), coarse_resolution);
    scene.look.vegetation = 0;
    scene.sea.life = 0;
    scene.gan.inversion_steps = std::min(scene.gan.inversion_steps, 4);
    return scene;
}

Builder::Builder(std::function<void()> wake) : wake_(std::move(wake)), thread_([this] { work(); }) {}

Builder::~Builder() {
    cancel();
    {
        const std::lock_guard lock(mutex_);
        closing_ = true;
    }
    changed_.notify_all();
    thread_.join();
}

void Builder::request(scene::Scene scene, bool coarse_first) {
    const std::lock_guard lock(mutex_);
    wanted_ = std::move(scene);
    coarse_first_ = coarse_first;
    ++requests_;
    status_.phase = coarse_first ? BuildStatus::Phase::coarse : BuildStatus::Phase::fine;
    status_.share_done = 0;
    changed_.notify_all();
}

void Builder::cancel() {
    const std::lock_guard lock(mutex_);
    wanted_.reset();
    built_.reset();
    cancelled_up_to_ = requests_;
    if (status_.busy()) status_.phase = BuildStatus::Phase::cancelled;
}

std::optional<Built> Builder::take(BuildStatus& status) {
    const std::lock_guard lock(mutex_);
    status = status_;
    return std::exchange(built_, std::nullopt);
}

void Builder::add_job(std::function<void()> job) {
    const std::lock_guard lock(mutex_);
    jobs_.push_back(std::move(job));
    changed_.notify_all();
}

Progress Builder::giving_way() {
    return {[this](std::string_view, float, std::span<const float>) {
        const std::lock_guard lock(mutex_);
        if (closing_ || wanted_) throw Cancelled();
    }};
}

void Builder::announce() {
    news_ = true;
    wake_();
}

bool Builder::is_wanted(bool coarse, std::uint64_t number) const {
    return number > cancelled_up_to_ && (coarse || number == requests_);
}

void Builder::work() {
    std::unique_lock lock(mutex_);
    for (;;) {
        changed_.wait(lock, [this] { return closing_ || wanted_ || !jobs_.empty(); });
        if (closing_) return;
        if (!wanted_) {
            const std::function<void()> job = std::move(jobs_.front());
            jobs_.pop_front();
            lock.unlock();
            job();
            announce();
            lock.lock();
            continue;
        }
        const scene::Scene scene = *std::exchange(wanted_, std::nullopt);
        const std::uint64_t number = requests_;
        if (coarse_first_) {
            lock.unlock();
            build(coarse_scene(scene), true, number);
            lock.lock();
            // While a slider moves, the next request is only moments away.
            changed_.wait_for(lock, std::chrono::milliseconds(120), [this] { return closing_ || wanted_; });
        }
        if (!is_wanted(false, number)) continue;
        status_ = {BuildStatus::Phase::fine};
        lock.unlock();
        build(scene, false, number);
        lock.lock();
    }
}

void Builder::build(const scene::Scene& scene, bool coarse, std::uint64_t number) {
    Stopwatch since_news;
    const Progress progress{[&](std::string_view stage, float share_done, std::span<const float> values) {
        const std::lock_guard lock(mutex_);
        if (!is_wanted(coarse, number)) throw Cancelled();
        status_.stage = stage;
        status_.share_done = share_done;
        if (!coarse && values.size() == 3) status_.costs.push_back({values[0], values[1], values[2]});
        if (since_news.seconds() < (values.empty() ? 0.25 : 0.1)) return;
        since_news = {};
        announce();
    }};
    std::optional<Built> built;
    std::string error;
    try {
        const auto world = std::make_shared<const world::World>(world::build_world(scene, progress));
        built = {world, map_picture(*world, coarse ? 256 : 768), coarse};
    } catch (const std::exception& failure) {
        error = failure.what();
    }
    const std::lock_guard lock(mutex_);
    if (!is_wanted(coarse, number)) return;
    if (built) built_ = std::move(built);
    // A rough world may fail where the real one does not, so only the real one has a say.
    if (!coarse) status_.phase = error.empty() ? BuildStatus::Phase::done : BuildStatus::Phase::failed;
    status_.error = coarse ? "" : error;
    announce();
}

} // namespace ts::desktop
