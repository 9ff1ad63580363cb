// The headset as a Display. When the runtime is lost the game goes on ticking without focus, so that it can stop a belt
// and sound its alarm, while the session is made anew.
#include "engine/xr/xr_display.hpp"

#include <cassert>
#include <thread>

#include <fmt/core.h>

#include "core/stopwatch.hpp"
#include "engine/xr/headset.hpp"

namespace ts::engine {
namespace {

constexpr double retry_every_s = 2;
constexpr double give_up_after_s = 20;

class XrDisplay final : public Display {
public:
    [[nodiscard]] std::string_view name() const override { return "xr"; }

    void load(const Scenery& scenery) override {
        scenery_ = scenery;
        if (headset_) headset_->load(scenery_);
        since_frame_ = {};
    }

    bool begin_frame(Input& input) override {
        if (!headset_) reconnect();
        input.dt_s = 0;
        try {
            if (headset_ && !headset_->begin_frame(input)) return false;
        } catch (const RuntimeLost& loss) {
            note_loss(loss);
        }
        if (!headset_) input = {.headset = true, .focused = false, .head_tracked = false, .head = last_head_};
        input.recentred |= headset_ && std::exchange(reconnected_, false);
        const double waited_s = std::exchange(since_frame_, {}).seconds();
        if (input.dt_s == 0) input.dt_s = std::min(static_cast<float>(waited_s), longest_step_s);
        last_head_ = input.head;
        return true;
    }

    void end_frame(const Frame& frame, std::string_view status) override {
        try {
            if (headset_) headset_->end_frame(frame, status);
        } catch (const RuntimeLost& loss) {
            note_loss(loss);
        }
    }

    [[nodiscard]] bool leave_desktop() override {
        if (!headset_) return false;
        headset_->close_mirror();
        on_desktop_ = false;
        return true;
    }

    void return_to_desktop() override {
        assert(headset_ && !on_desktop_);
        on_desktop_ = true;
        headset_->open_mirror();
    }

private:
    void note_loss(const RuntimeLost& loss) {
        // No game is waiting for it then, and a new session would open a window, which only the main thread may do.
        if (!on_desktop_) throw std::runtime_error(fmt::format("the headset was lost ({}).", loss.what()));
        fmt::print(stderr, "The headset was lost ({}). Trying to reach it again.\n", loss.what());
        headset_.reset();
        since_loss_ = since_attempt_ = {};
    }

    void reconnect() {
        std::this_thread::sleep_for(std::chrono::milliseconds(20));
        if (since_attempt_.seconds() < retry_every_s) return;
        try {
            auto headset = std::make_unique<Headset>();
            headset->load(scenery_);
            headset_ = std::move(headset);
            reconnected_ = true;
            fmt::print(stderr, "The headset is back.\n");
        } catch (const std::runtime_error& error) {
            if (since_loss_.seconds() > give_up_after_s) {
                throw std::runtime_error(fmt::format("the headset was lost and did not come back: {}", error.what()));
            }
        }
        since_attempt_ = {};
    }

    std::unique_ptr<Headset> headset_ = std::make_unique<Headset>();
    Scenery scenery_; ///< kept for the next session
    Pose last_head_{{0, standing_eye_height_m, 0}};
    Stopwatch since_frame_, since_loss_, since_attempt_;
    bool reconnected_ = false;
    bool on_desktop_ = true;
};

} // namespace

std::unique_ptr<Display> open_xr_display() { return std::make_unique<XrDisplay>(); }

} // namespace ts::engine
