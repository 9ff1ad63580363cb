#include "engine/display.hpp"

#include <stdexcept>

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
    if (kind != DisplayKind::none) throw std::runtime_error("only --display none is built yet");
    return std::make_unique<NoDisplay>();
}

} // namespace ts
