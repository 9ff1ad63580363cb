#include "engine/window/window_display.hpp"

#include <thread>

#include "engine/render/renderer.hpp"
#include "engine/window/game_controls.hpp"
#include "engine/window/ui.hpp"
#include "engine/window/window.hpp"

namespace ts::engine {
namespace {

constexpr const char* key_hints = "Right-drag look   W A S D move   Space confirm   P pause   M mark   Esc end";

float aspect_of(vk::Extent2D size) { return static_cast<float>(size.width) / static_cast<float>(size.height); }

class WindowDisplay final : public Display {
public:
    [[nodiscard]] std::string_view name() const override { return "window"; }
    void load(const Scenery& scenery) override { renderer_.load(scenery); }

    [[nodiscard]] bool begin_frame(Input& input) override {
        const WindowInput& mouse = window_.begin_frame();
        const vk::Extent2D size = window_.size();
        minimised_ = size.width == 0 || size.height == 0;
        if (!minimised_ && size != renderer_.size()) renderer_.resize(size);

        input = Input{};
        input.dt_s = mouse.dt_s;
        read_game_keys(mouse, input);
        if (mouse.buttons[GLFW_MOUSE_BUTTON_RIGHT]) look(mouse.cursor_step_px);
        if (input.pressed(Key::recentre)) yaw_rad_ = pitch_rad_ = 0;
        input.head.orientation = yaw_rotation(yaw_rad_) * glm::angleAxis(pitch_rad_, Vec3(1, 0, 0));
        input.hands[right_hand] = hand_at_cursor(mouse, input.head);
        return !window_.take_close_request();
    }

    void end_frame(const Frame& frame, std::string_view status) override {
        const float hints_px = ImGui::CalcTextSize(key_hints).x;
        const bool has_room = ImGui::GetIO().DisplaySize.x > 1.8f * hints_px;
        begin_status_bar(status, has_room ? hints_px : 0);
        ImGui::TextDisabled("%s", has_room ? key_hints : "");
        ImGui::End();

        if (minimised_) {
            window_.end_frame();
            std::this_thread::sleep_for(std::chrono::milliseconds(15));
            return;
        }
        const Eye eye = flat_screen_eye(frame.head_in_world(), aspect_of(renderer_.size()));
        static_cast<void>(renderer_.begin());
        renderer_.draw(frame, {&eye, 1});
        renderer_.submit();
        window_.end_frame(Picture{renderer_.picture(), renderer_.size()});
    }

private:
    void look(Vec2 step_px) {
        const Vec2 turn_rad = step_px * 2.2f / static_cast<float>(renderer_.size().height);
        yaw_rad_ = wrap_angle(yaw_rad_ - turn_rad.x);
        pitch_rad_ = std::clamp(pitch_rad_ - turn_rad.y, -1.5f, 1.5f);
    }

    [[nodiscard]] Hand hand_at_cursor(const WindowInput& mouse, const Pose& head) const {
        const vk::Extent2D size = renderer_.size();
        const bool seen = mouse.cursor_px != WindowInput{}.cursor_px;
        const Vec2 point = seen ? mouse.cursor_px / Vec2(size.width, size.height) : Vec2(0.5f);
        const Vec3 ray = glm::normalize(ray_through(flat_screen_eye(head, aspect_of(size)), point));
        Hand hand;
        hand.tracked = true;
        hand.aim = {head.position, glm::quatLookAt(ray, head.orientation * up_axis)};
        hand.grip = {transform(head, {0.2f, -0.3f, -0.3f}), hand.aim.orientation};
        hand.trigger = mouse.buttons[GLFW_MOUSE_BUTTON_LEFT] ? 1 : 0;
        return hand;
    }

    Gpu gpu_{with_window_support()};
    // The window waits for the GPU as it closes, so it comes after what its last frame reads.
    Renderer renderer_{gpu_, vk::Format::eB8G8R8A8Srgb, {1280, 720}, 1};
    Window window_{gpu_, "Terrastride", {1280, 720}};
    float yaw_rad_ = 0;
    float pitch_rad_ = 0;
    bool minimised_ = false;
};

} // namespace

std::unique_ptr<Display> open_window_display() { return std::make_unique<WindowDisplay>(); }

} // namespace ts::engine
