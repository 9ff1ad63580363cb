#include "engine/display.hpp"

#include <stdexcept>

#include <fmt/core.h>
#include <vulkan/vulkan_raii.hpp>

#include "engine/window/window_display.hpp"
#include "engine/xr/xr_display.hpp"

namespace ts::engine {
namespace {

class NoDisplay final : public Display {
public:
    [[nodiscard]] std::string_view name() const override { return "none"; }
    void load(const Scenery& /*scenery*/) override {}
    bool begin_frame(Input& input) override {
        input = {.dt_s = 1.0f / 90};
        return true;
    }
    void end_frame(const Frame& /*frame*/, std::string_view /*status*/) override {}
};

/// Says in plain words that the GPU is lost, wherever in a frame Vulkan finds that out.
class GpuDisplay final : public Display {
public:
    explicit GpuDisplay(std::unique_ptr<Display> display) : display_(std::move(display)) {}

    [[nodiscard]] std::string_view name() const override { return display_->name(); }
    void load(const Scenery& scenery) override {
        explaining_loss([&] { display_->load(scenery); });
    }
    bool begin_frame(Input& input) override {
        return explaining_loss([&] { return display_->begin_frame(input); });
    }
    void end_frame(const Frame& frame, std::string_view status) override {
        explaining_loss([&] { display_->end_frame(frame, status); });
    }
    [[nodiscard]] bool leave_desktop() override { return display_->leave_desktop(); }
    void return_to_desktop() override { display_->return_to_desktop(); }

private:
    template <typename Step>
    static std::invoke_result_t<Step> explaining_loss(Step step) try {
        return step();
    } catch (const vk::DeviceLostError& error) {
        throw std::runtime_error(fmt::format("the GPU stopped answering ({}). Start again; if it recurs, lower "
                                             "look.quality or update the GPU's driver.",
                                             error.what()));
    }

    std::unique_ptr<Display> display_;
};

std::unique_ptr<Display> open_headset_or_window(DisplayKind kind) {
    if (kind == DisplayKind::xr) return open_xr_display();
    if (kind == DisplayKind::automatic) {
        try {
            return open_xr_display();
        } catch (const std::runtime_error& error) {
            fmt::print(stderr, "Opening a window instead of the headset, because {}\n", error.what());
        }
    }
    return open_window_display();
}

} // namespace

std::unique_ptr<Display> open_display(DisplayKind kind) {
    if (kind == DisplayKind::none) return std::make_unique<NoDisplay>();
    return std::make_unique<GpuDisplay>(open_headset_or_window(kind));
}

} // namespace ts::engine
