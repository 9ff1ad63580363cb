#include "runtime/screens/loading_screen.hpp"

#include <atomic>
#include <future>

#include "platform/signals.hpp"
#include "runtime/app.hpp"
#include "runtime/screens/waiting_screen.hpp"

namespace ts::runtime {
namespace {

class LoadingScreen final : public Screen {
public:
    explicit LoadingScreen(Loading loading) : loading_(std::move(loading)) {}
    /// The future waits for its thread, which this cuts short.
    ~LoadingScreen() override { unwanted_ = true; }

    void enter(App& app) override {
        if (app.is_being_watched()) {
            world_ = std::async(std::launch::async, [this] { return build(); });
        } else {
            // There is no picture that could freeze, so the build has this thread and every core to itself.
            world_ = std::async(std::launch::deferred, [this] { return build(); });
            world_.wait();
        }
    }

    [[nodiscard]] bool is_over() const override {
        const bool build_ended = world_.wait_for(std::chrono::seconds(0)) == std::future_status::ready;
        // A request to quit ends the build too, but with no world. The App then leaves this screen as interrupted.
        return build_ended && !platform::quit_requested();
    }

    void tick(const Input& input, Frame& frame, std::string& status) override {
        draw_waiting_frame(input, loading_.scene.study.words.wait, frame);
        status = loading_.status;
    }

    [[nodiscard]] std::unique_ptr<Screen> leave(Ending ending) override {
        return ending == Ending::over ? loading_.then(world_.get()) : nullptr;
    }

private:
    [[nodiscard]] world::World build() const {
        const auto listener = [this](std::string_view stage, float share_done, std::span<const float> values) {
            if (unwanted_ || platform::quit_requested()) throw Cancelled();
            loading_.progress.report(stage, share_done, values);
        };
        return world::build_world(loading_.scene, {listener});
    }

    Loading loading_;
    std::atomic<bool> unwanted_ = false;
    std::future<world::World> world_; ///< last, since its thread reads the rest
};

} // namespace

std::unique_ptr<Screen> make_loading_screen(Loading loading) {
    return std::make_unique<LoadingScreen>(std::move(loading));
}

} // namespace ts::runtime
