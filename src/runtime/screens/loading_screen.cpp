#include "runtime/screens/loading_screen.hpp"

#include <atomic>
#include <future>
#include <mutex>

#include <fmt/core.h>

#include "draw/canvas.hpp"
#include "game/activities/activity_table.hpp"
#include "game/widgets/notice.hpp"
#include "platform/signals.hpp"
#include "runtime/app.hpp"
#include "runtime/screens/waiting_screen.hpp"

namespace ts::runtime {
namespace {

/// Most worlds are built sooner, and a notice that only flickers would be worse than none.
constexpr std::chrono::milliseconds wait_before_first_frame(1500);

void draw_progress_bar(const Input& input, float share_done, Frame& frame) {
    constexpr Vec2 half_m(0.3f, 0.008f);
    constexpr float below_eyes_m = 0.3f;
    const Pose pose = game::notice_pose(input.head.position, yaw_of(input.head), below_eyes_m);
    const draw::Canvas canvas{frame, compose(frame.rig.pose(), pose), Layer::on_top};
    canvas.rect(-half_m, half_m, palette::raised, half_m.y);
    const float end_m = glm::mix(2 * half_m.y - half_m.x, half_m.x, share_done);
    canvas.rect(-half_m, {end_m, half_m.y}, palette::cool, half_m.y);
}

class LoadingScreen final : public Screen {
public:
    explicit LoadingScreen(Loading loading) : loading_(std::move(loading)) {}
    /// The future waits for its thread, which this cuts short.
    ~LoadingScreen() override { unwanted_ = true; }

    void enter(App& app) override {
        venue_ = std::async(std::launch::async, [this] { return build(); });
        if (!app.is_seen()) return venue_.wait();
        if (app.is_being_watched()) return;
        // There is no picture yet that could freeze, so for a while the build has every core to itself.
        if (venue_.wait_for(wait_before_first_frame) != std::future_status::ready) app.load(Scenery{}, 0);
    }

    [[nodiscard]] bool is_over() const override {
        const bool build_ended = venue_.wait_for(std::chrono::seconds(0)) == std::future_status::ready;
        // A request to quit ends the build too, but with no world. The App then leaves this screen as interrupted.
        return build_ended && !platform::quit_requested();
    }

    void tick(const Input& input, Frame& frame, std::string& status) override {
        if (input.pressed(Key::end)) unwanted_ = true;
        draw_waiting_frame(input, loading_.scene.study.words.wait, frame);
        const std::scoped_lock lock(mutex_);
        draw_progress_bar(input, share_done_, frame);
        status = fmt::format("{}: {}, {:.0f}%  ·  Esc gives up", loading_.status, stage_, 100 * share_done_);
    }

    [[nodiscard]] std::unique_ptr<Screen> leave(Ending ending) override {
        if (ending != Ending::over) return nullptr;
        if (!unwanted_) return loading_.then(venue_.get());
        if (loading_.on_cancel) loading_.on_cancel();
        return nullptr;
    }

private:
    [[nodiscard]] Venue build() {
        const Progress progress{[this](std::string_view stage, float share_done, std::span<const float> values) {
            if (unwanted_ || platform::quit_requested()) throw Cancelled();
            loading_.progress.report(stage, share_done, values);
            const std::scoped_lock lock(mutex_);
            stage_ = stage;
            share_done_ = share_done;
        }};
        Venue venue{loading_.built ? std::move(*loading_.built) : world::build_world(loading_.scene, progress)};
        const game::ActivityKind& kind = game::activity_kind(loading_.scene.mode);
        if (kind.prepare != nullptr) venue.prepared = kind.prepare(venue.world, progress);
        return venue;
    }

    Loading loading_;
    std::atomic<bool> unwanted_ = false;
    std::mutex mutex_; ///< guards the next two
    std::string stage_;
    float share_done_ = 0;
    std::future<Venue> venue_; ///< last, since its thread uses the rest
};

} // namespace

std::unique_ptr<Screen> make_loading_screen(Loading loading) {
    return std::make_unique<LoadingScreen>(std::move(loading));
}

} // namespace ts::runtime
