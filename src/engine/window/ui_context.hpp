// One window's Dear ImGui context: its fonts, its theme and its input. All that differs between versions of the
// library is in ui_context.cpp.
#pragma once

#include <memory>
#include <string>

#include "core/image.hpp"
#include "engine/window/ui.hpp"
#include "engine/window/window_input.hpp"

namespace ts::engine {

class UiContext {
public:
    UiContext();

    /// The context whose frame began last.
    [[nodiscard]] static UiContext& current();

    [[nodiscard]] float scale() const { return scale_; }
    /// Sets fonts and theme anew, and gives the picture of the glyphs, which `set_glyphs` must get as a texture.
    [[nodiscard]] Image rescale(float scale);
    void set_glyphs(UiTexture glyphs);

    void begin_frame(const WindowInput& input, Vec2 size_px);
    [[nodiscard]] const ImDrawData& end_frame();

    /// Adds a line to the file that TERRASTRIDE_UI_STATE names.
    void expose(std::string_view name, std::string_view value);
    [[nodiscard]] bool exposes() const { return !state_file_.empty(); }
    void publish();

private:
    std::unique_ptr<ImGuiContext, void (*)(ImGuiContext*)> context_;
    float scale_ = 0;
    UiTexture glyphs_;
    bool in_frame_ = false;
    int held_letter_ = 0;
    int held_letter_key_ = 0;
    Path state_file_;
    std::string state_;
};

/// Gives the current context our colours and spacing.
void apply_theme(float scale);

} // namespace ts::engine
