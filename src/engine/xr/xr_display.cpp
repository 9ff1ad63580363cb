// The headset as a Display. Every call into the runtime is made on a side thread, so that whatever becomes of it, the
// game goes on ticking without focus, and can stop a belt, sound its alarm and hear the window's keys.
//
//     state      when                                   next
//     answering  a call takes longer than our patience  silent
//     silent     it returns                             answering
//     either     the runtime says that it is lost       lost
//     lost       a new session has been made            answering
#include "engine/xr/xr_display.hpp"

#include <atomic>
#include <cassert>
#include <thread>
#include <utility>

#include <fmt/core.h>

#include "core/stopwatch.hpp"
#include "engine/window/mirror.hpp"
#include "engine/window/side_thread.hpp"
#include "engine/xr/headset.hpp"
#include "platform/process.hpp"

namespace ts::engine {
namespace {

constexpr double headset_patience_s = 1;    // less would take one slow frame for a loss
constexpr double simulated_patience_s = 30; // it is drawn without a GPU
constexpr double blind_tick_s = 0.02;
constexpr double retry_every_s = 2;
constexpr double give_up_after_s = 20;

std::atomic<int> open_connections = 0;

/// All that the side thread's jobs read and write.
struct Connection {
    Connection() { ++open_connections; }
    ~Connection() {
        headset.reset();
        --open_connections;
    }
    Connection(const Connection&) = delete;
    Connection& operator=(const Connection&) = delete;

    void load() {
        if (const auto scenery = std::exchange(scenery_to_load, nullptr)) headset->load(*scenery);
    }
    void open() {
        auto made = std::make_unique<Headset>();
        if (const auto scenery = std::exchange(scenery_to_load, nullptr)) made->load(*scenery);
        headset = std::move(made);
    }
    void begin_frame() {
        load();
        goes_on = headset->begin_frame(input);
    }
    void end_frame() {
        headset->end_frame(frame, is_mirrored);
        has_picture = headset->collect_picture(picture);
    }

    std::unique_ptr<Headset> headset;
    std::shared_ptr<const Scenery> scenery_to_load;
    Input input;
    bool goes_on = true;
    Frame frame;
    bool is_mirrored = false;
    Image picture;
    bool has_picture = false;
};

class XrDisplay final : public Display {
public:
    XrDisplay() {
        start<&Connection::open>();
        thread_.finish();
        patience_s_ = patience_for(*connection_->headset);
        open_mirror();
    }

    ~XrDisplay() override {
        mirror_.reset();
        if (!thread_.close([connection = connection_.release()] { delete connection; }, 5 * patience_s_))
            fmt::print(stderr, "The OpenXR runtime hangs, and is left behind. `terrastride doctor` may know why.\n");
    }
    XrDisplay(const XrDisplay&) = delete;
    XrDisplay& operator=(const XrDisplay&) = delete;

    [[nodiscard]] std::string_view name() const override { return "xr"; }

    void load(const Scenery& scenery) override {
        scenery_ = std::make_shared<const Scenery>(scenery);
        scenery_is_new_ = true;
        // A headset that does not answer now gets it before its next frame.
        try {
            if (state_ == State::answering && answers()) {
                hand_over_scenery();
                start<&Connection::load>();
                thread_.finish();
            }
        } catch (const RuntimeLost& loss) {
            note_loss(loss);
        }
        since_frame_ = {};
    }

    bool begin_frame(Input& input) override {
        const bool was_answering = state_ == State::answering;
        if (state_ == State::lost) reconnect();
        try {
            frame_begun_ = state_ != State::lost && begin_in_headset();
        } catch (const RuntimeLost& loss) {
            note_loss(loss);
        }

        if (frame_begun_) {
            if (!connection_->goes_on) return false;
            input = connection_->input;
            input.recentred |= std::exchange(reconnected_, false);
        } else {
            input = {.headset = true, .focused = false, .head_tracked = false, .head = last_head_};
            input.headset_gone = state_ == State::lost;
        }
        // The runtime's own step would count again the time that has passed without it.
        const double waited_s = std::exchange(since_frame_, {}).seconds();
        if (input.dt_s == 0 || !was_answering) input.dt_s = std::min(static_cast<float>(waited_s), longest_step_s);
        last_head_ = input.head;
        return !mirror_ || mirror_->take_keys(input);
    }

    void end_frame(const Frame& frame, std::string_view status) override {
        alarm_ = frame.alarm;
        if (std::exchange(frame_begun_, false)) {
            if (std::exchange(connection_->has_picture, false) && mirror_) mirror_->swap_picture(connection_->picture);
            connection_->frame = frame;
            connection_->is_mirrored = mirror_.has_value();
            start<&Connection::end_frame>();
        }
        if (mirror_) mirror_->update({status, frame.alarm, state_ == State::answering});
    }

    [[nodiscard]] bool leave_desktop() override {
        if (state_ != State::answering) return false;
        mirror_.reset();
        on_desktop_ = false;
        return true;
    }

    void return_to_desktop() override {
        assert(state_ != State::lost && !on_desktop_);
        on_desktop_ = true;
        open_mirror();
    }

private:
    enum class State { answering, silent, lost };

    static double patience_for(const Headset& headset) {
        return headset.is_simulated() ? simulated_patience_s : headset_patience_s;
    }

    template <void (Connection::*Job)()>
    void start() {
        thread_.start([connection = connection_.get()] { (connection->*Job)(); });
    }

    void open_mirror() {
        try {
            if (platform::has_screen()) mirror_.emplace();
        } catch (const std::runtime_error& error) {
            fmt::print(stderr, "There will be no window beside the headset: {}\n", error.what());
        }
    }

    void hand_over_scenery() {
        if (std::exchange(scenery_is_new_, false)) connection_->scenery_to_load = scenery_;
    }

    /// Waits for the job in hand, but only for a tick once the runtime has kept us waiting.
    bool answers() {
        if (thread_.finish(state_ == State::answering ? patience_s_ : blind_tick_s)) return true;
        state_ = State::silent;
        return false;
    }

    /// False if the runtime has not got that far. The next call takes up where this one left off.
    bool begin_in_headset() {
        if (!answers()) return false;
        if (!std::exchange(frame_asked_for_, true)) {
            hand_over_scenery();
            start<&Connection::begin_frame>();
            if (!answers()) return false;
        }
        frame_asked_for_ = false;
        state_ = State::answering;
        return true;
    }

    void note_loss(const RuntimeLost& loss) {
        // No game is waiting for it then.
        if (!on_desktop_) throw std::runtime_error(fmt::format("the headset was lost ({}).", loss.what()));
        fmt::print(stderr, "The headset was lost ({}). Trying to reach it again.\n", loss.what());
        state_ = State::lost;
        frame_asked_for_ = false;
        thread_.start([connection = connection_.get()] { connection->headset.reset(); });
        since_loss_ = since_attempt_ = {};
    }

    void reconnect() {
        std::this_thread::sleep_for(std::chrono::duration<double>(blind_tick_s));
        bool is_busy = false;
        try {
            is_busy = !thread_.finish(0);
        } catch (const std::runtime_error& error) {
            if (since_loss_.seconds() > give_up_after_s) give_up(error.what());
        }
        if (is_busy) {
            if (since_attempt_.seconds() > give_up_after_s + patience_s_) give_up("the runtime hangs. Restart it.");
            return;
        }
        if (connection_->headset) {
            fmt::print(stderr, "The headset is back.\n");
            state_ = State::answering;
            patience_s_ = patience_for(*connection_->headset);
            reconnected_ = true;
        } else if (since_attempt_.seconds() >= retry_every_s) {
            since_attempt_ = {};
            scenery_is_new_ = true;
            hand_over_scenery();
            start<&Connection::open>();
        }
    }

    /// Never while the alarm is on, which would end with the run.
    void give_up(std::string_view cause) const {
        if (!alarm_) throw std::runtime_error(fmt::format("the headset was lost and did not come back: {}", cause));
    }

    std::unique_ptr<Connection> connection_ = std::make_unique<Connection>();
    SideThread thread_;
    std::optional<Mirror> mirror_;

    State state_ = State::answering;
    double patience_s_ = headset_patience_s;
    bool frame_asked_for_ = false;
    bool frame_begun_ = false;
    std::shared_ptr<const Scenery> scenery_; ///< kept for the next session
    bool scenery_is_new_ = false;
    Pose last_head_{{0, standing_eye_height_m, 0}};
    Stopwatch since_frame_, since_loss_, since_attempt_;
    bool reconnected_ = false;
    bool alarm_ = false;
    bool on_desktop_ = true;
};

} // namespace

std::unique_ptr<Display> open_xr_display() {
    if (runtime_hangs())
        throw std::runtime_error("the OpenXR runtime has hung since the last run. Restart it and Terrastride.");
    return std::make_unique<XrDisplay>();
}

bool runtime_hangs() { return open_connections > 0; }

} // namespace ts::engine
