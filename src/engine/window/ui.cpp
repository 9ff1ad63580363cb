#include "engine/window/ui.hpp"

#include "core/short_text.hpp"
#include "engine/window/ui_context.hpp"

namespace ts::engine {
namespace {

void set_theme_colors(ImGuiStyle& style) {
    const auto set = [&style](std::initializer_list<ImGuiCol> parts, Color color) {
        for (const ImGuiCol part : parts) style.Colors[part] = ui::im(color);
    };
    const Color hovered = mix(palette::raised, palette::muted, 0.16f);
    const Color held = mix(palette::raised, palette::muted, 0.3f);
    set({ImGuiCol_Text}, palette::text);
    set({ImGuiCol_TextDisabled}, palette::muted);
    set({ImGuiCol_WindowBg, ImGuiCol_TitleBg, ImGuiCol_TitleBgActive}, ui::surface);
    set({ImGuiCol_MenuBarBg}, ui::backdrop);
    set({ImGuiCol_PopupBg, ImGuiCol_TableHeaderBg}, ui::card_color);
    set({ImGuiCol_ChildBg, ImGuiCol_ScrollbarBg, ImGuiCol_BorderShadow, ImGuiCol_TableRowBgAlt}, rgb(0, 0));
    set({ImGuiCol_Border, ImGuiCol_Separator, ImGuiCol_TableBorderLight, ImGuiCol_TableBorderStrong}, palette::raised);
    set({ImGuiCol_FrameBg, ImGuiCol_Button, ImGuiCol_Header, ImGuiCol_ScrollbarGrab}, palette::raised);
    set({ImGuiCol_FrameBgHovered, ImGuiCol_ButtonHovered, ImGuiCol_HeaderHovered, ImGuiCol_ScrollbarGrabHovered},
        hovered);
    set({ImGuiCol_FrameBgActive, ImGuiCol_ButtonActive, ImGuiCol_HeaderActive, ImGuiCol_ScrollbarGrabActive}, held);
    set({ImGuiCol_CheckMark, ImGuiCol_SliderGrab, ImGuiCol_SliderGrabActive, ImGuiCol_PlotHistogram}, palette::accent);
    set({ImGuiCol_TextSelectedBg}, with_alpha(palette::cool, 0.2f));
    set({ImGuiCol_ModalWindowDimBg}, with_alpha(ui::backdrop, 0.85f));
}

} // namespace

void apply_theme(float scale) {
    ImGuiStyle style;
    style.WindowPadding = {14, 12};
    style.FramePadding = {9, 4};
    style.ItemSpacing = {8, 6};
    style.ItemInnerSpacing = {6, 4};
    style.CellPadding = {3, 2};
    style.ScrollbarSize = 11;
    style.GrabMinSize = 8;
    style.WindowBorderSize = 0;
    style.WindowRounding = style.PopupRounding = style.ChildRounding = 8;
    style.FrameRounding = style.GrabRounding = 5;
    style.DisabledAlpha = 0.25f;
    style.ScaleAllSizes(scale);
    set_theme_colors(style);
    ImGui::GetStyle() = style;
}

namespace ui {

float px(float points) { return std::round(points * UiContext::current().scale()); }

ImFont* font(Font which) { return ImGui::GetIO().Fonts->Fonts[static_cast<int>(which)]; }

void text(std::string_view words, Color color, Font which) {
    if (words.empty()) words = "";
    const bool grows_to_fit = ImGui::GetContentRegionAvail().x < px(40);
    ImGui::PushFont(font(which));
    ImGui::PushStyleColor(ImGuiCol_Text, packed(color));
    ImGui::PushTextWrapPos(grows_to_fit ? -1.0f : 0.0f);
    ImGui::TextUnformatted(words.data(), words.data() + words.size());
    ImGui::PopTextWrapPos();
    ImGui::PopStyleColor();
    ImGui::PopFont();
}

bool button(const char* label, Tone tone, Vec2 size_px) {
    if (tone != Tone::plain) {
        const Color color = tone == Tone::primary ? palette::accent : shaded(palette::danger, 0.85f);
        ImGui::PushStyleColor(ImGuiCol_Button, packed(color));
        ImGui::PushStyleColor(ImGuiCol_ButtonHovered, packed(mix(color, palette::text, 0.2f)));
        ImGui::PushStyleColor(ImGuiCol_ButtonActive, packed(shaded(color, 0.85f)));
        ImGui::PushStyleColor(ImGuiCol_Text, packed(tone == Tone::primary ? backdrop : palette::text));
        ImGui::PushFont(font(Font::strong));
        size_px.y = std::max(size_px.y, ImGui::GetFrameHeight() - px(1));
    }
    const bool pressed = ImGui::Button(label, im(size_px));
    if (tone != Tone::plain) {
        ImGui::PopFont();
        ImGui::PopStyleColor(4);
    }
    const std::string_view name(label);
    const std::size_t mark = name.rfind("##");
    expose(mark == std::string_view::npos ? name : name.substr(mark + 2));
    return pressed;
}

void expose(std::string_view name) { expose(name, vec(ImGui::GetItemRectMin()), vec(ImGui::GetItemRectMax())); }

void expose(std::string_view name, Vec2 low_px, Vec2 high_px) {
    UiContext& context = UiContext::current();
    if (!context.exposes()) return;
    const auto shows = [](Vec2 point) { return ImGui::IsRectVisible(im(point), im(point)); };
    const Vec2 middle = (low_px + high_px) / 2.0f;
    const bool in_sight = shows(middle - 3.0f) && shows(middle + 3.0f);
    context.expose(ShortText("widget {}", name), ShortText("{:.0f} {:.0f} {:.0f} {:.0f} {}", low_px.x, low_px.y,
                                                           high_px.x, high_px.y, in_sight ? "shown" : "scrolled"));
}

void expose_fact(std::string_view name, std::string_view value) { UiContext::current().expose(name, value); }

} // namespace ui
} // namespace ts::engine
