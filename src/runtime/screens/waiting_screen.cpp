#include "runtime/screens/waiting_screen.hpp"

#include "draw/canvas.hpp"
#include "game/widgets/notice.hpp"
#include "runtime/app.hpp"

namespace ts::runtime {
namespace {

class WaitingScreen final : public Screen {
public:
    explicit WaitingScreen(std::stop_token stop) : stop_(std::move(stop)) {}

    /// The last world would still be drawn behind the dark, and the wait may be long.
    void enter(App& app) override { app.load(Scenery{}, 0); }
    [[nodiscard]] bool is_over() const override { return stop_.stop_requested(); }
    void tick(const Input& input, Frame& frame, std::string& /*status*/) override {
        draw_waiting_frame(input, "Wait here for the next run, or take the headset off", frame);
    }
    [[nodiscard]] std::unique_ptr<Screen> leave(Ending /*ending*/) override { return nullptr; }

private:
    std::stop_token stop_;
};

} // namespace

void draw_waiting_frame(const Input& input, std::string_view words, Frame& frame) {
    clear(frame);
    frame.head = input.head;
    frame.fade = 1;
    game::draw_notice(frame, game::notice_pose(input.head.position, yaw_of(input.head)), words, palette::cool);
}

std::unique_ptr<Screen> make_waiting_screen(std::stop_token stop) {
    return std::make_unique<WaitingScreen>(std::move(stop));
}

} // namespace ts::runtime
