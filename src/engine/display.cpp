#include "engine/display.hpp"

#include <stdexcept>

#include <fmt/core.h>

#include "engine/window/window_display.hpp"
#include "engine/xr/xr_display.hpp"

namespace ts {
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

} // namespace

std::unique_ptr<Display> open_display(DisplayKind kind) {
    if (kind == DisplayKind::none) return std::make_unique<NoDisplay>();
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

} // namespace ts
