#include "desktop/widgets/controls.hpp"

#include <fmt/format.h>
#include <imgui_internal.h>

#include "core/text.hpp"

namespace ts::desktop::ui {
namespace {

constexpr ImGuiWindowFlags fixed_window = ImGuiWindowFlags_NoTitleBar | ImGuiWindowFlags_NoResize |
                                          ImGuiWindowFlags_NoMove | ImGuiWindowFlags_NoSavedSettings;
constexpr std::size_t max_typed_bytes = 4000;
constexpr float tooltip_delay_s = 0.25f;

std::string hidden(const char* id) { return std::string("##") + id; }

/// Lets a text widget write into a std::string.
template <typename Widget>
bool edit_string(std::string& text, Widget widget) {
    text.resize(std::max(text.size(), max_typed_bytes));
    const bool result = widget(text.data(), text.size() + 1);
    text.resize(text.find('\0') == std::string::npos ? text.size() : text.find('\0'));
    return result;
}

/// Dear ImGui does not hand over the text in the frame in which a box is left, so it is kept here until then.
std::optional<std::string> when_finished(const char* id, bool edited, std::string text) {
    static std::string typing;
    expose(id);
    if (edited) typing = std::move(text);
    if (!ImGui::IsItemDeactivatedAfterEdit()) return std::nullopt;
    return typing;
}

double to_three_figures(double value) { return parse_number(fmt::format("{:.3g}", value)).value_or(value); }

} // namespace

void begin_pane(const char* id, Vec2 low_px, Vec2 size_px, Color color, ImGuiWindowFlags flags) {
    ImGui::SetNextWindowPos(im(low_px));
    ImGui::SetNextWindowSize(im(size_px));
    ImGui::PushStyleVar(ImGuiStyleVar_WindowRounding, 0);
    ImGui::PushStyleVar(ImGuiStyleVar_WindowMinSize, {1, 1});
    ImGui::PushStyleColor(ImGuiCol_WindowBg, packed(color));
    ImGui::Begin(id, nullptr, fixed_window | ImGuiWindowFlags_NoBringToFrontOnFocus | flags);
    ImGui::PopStyleColor();
    ImGui::PopStyleVar(2);
}

void begin_floater(const char* id, Vec2 at_px, Vec2 pivot, float width_px, Color color) {
    ImGui::SetNextWindowPos(im(at_px), ImGuiCond_Always, im(pivot));
    ImGui::SetNextWindowSize({width_px, 0});
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {px(10), px(6)});
    ImGui::PushStyleColor(ImGuiCol_WindowBg, packed(with_alpha(color, 0.97f)));
    ImGui::Begin(id, nullptr, fixed_window | ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoFocusOnAppearing);
    ImGui::PopStyleColor();
    ImGui::PopStyleVar();
}

void begin_dialog(const char* id, std::string_view title, float width_px) {
    const Vec2 screen = vec(ImGui::GetIO().DisplaySize);
    if (!ImGui::IsPopupOpen(id)) ImGui::OpenPopup(id);
    ImGui::GetCurrentContext()->DimBgRatio = 1; // a fade would need frames that an idle window does not draw
    ImGui::SetNextWindowPos(im(screen / 2.0f), ImGuiCond_Always, {0.5f, 0.5f});
    ImGui::SetNextWindowSize({std::min(width_px, screen.x), 0});
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {px(22), px(18)});
    ImGui::PushStyleColor(ImGuiCol_PopupBg, packed(surface));
    // Dear ImGui refuses to begin a dialog in a window of no size; a plain window then takes its content.
    if (!ImGui::BeginPopupModal(id, nullptr, fixed_window)) ImGui::Begin("unseen dialog");
    ImGui::PopStyleColor();
    ImGui::PopStyleVar();
    expose_fact("dialog", id);
    text(title, palette::text, Font::title);
    ImGui::Spacing();
}

void end_dialog(bool done) {
    if ((ImGui::GetCurrentWindowRead()->Flags & ImGuiWindowFlags_Popup) == 0) {
        ImGui::End();
        return;
    }
    if (done) ImGui::CloseCurrentPopup();
    ImGui::EndPopup();
}

void close_dialogs() {
    if (ImGui::GetTopMostPopupModal() != nullptr) ImGui::ClosePopupToLevel(0, true);
}

void finish_typing() { ImGui::ClearActiveID(); }

void heading(std::string_view words) {
    if (ImGui::GetCursorPosY() > ImGui::GetFrameHeight()) ImGui::Dummy({0, px(6)});
    text(words, palette::accent, Font::strong);
}

void note(std::string_view words) { text(words, palette::muted); }

bool fold(const char* label) {
    ImGui::Dummy({0, px(2)});
    ImGui::PushStyleColor(ImGuiCol_Header, packed(card_color));
    const bool open = ImGui::CollapsingHeader(label);
    ImGui::PopStyleColor();
    expose(label);
    return open;
}

bool awaits_tooltip() {
    const ImGuiContext& context = *ImGui::GetCurrentContext();
    return context.HoveredId != 0 && context.ActiveId == 0 && context.HoveredIdNotActiveTimer < tooltip_delay_s;
}

void tooltip(std::string_view words, std::string_view small_print) {
    if (words.empty() || !ImGui::IsItemHovered(ImGuiHoveredFlags_AllowWhenDisabled)) return;
    if (ImGui::IsAnyItemActive() || awaits_tooltip()) return;
    std::string plain(words);
    std::erase(plain, '`');
    ImGui::PushStyleVar(ImGuiStyleVar_Alpha, 1);
    ImGui::SetNextWindowSize(
        {std::min(px(380), ImGui::CalcTextSize(plain.c_str()).x + px(small_print.empty() ? 32 : 200)), 0});
    ImGui::BeginTooltip();
    text(plain);
    if (!small_print.empty()) text(small_print, palette::cool);
    expose_fact("tooltip", fmt::format("{} {}", plain, small_print));
    ImGui::EndTooltip();
    ImGui::PopStyleVar();
}

void label(std::string_view words, std::string_view help, std::string_view small_print) {
    const float control_x = ImGui::GetCursorPosX() + std::round(ImGui::GetContentRegionAvail().x * 0.4f);
    ImGui::AlignTextToFramePadding();
    ImGui::PushTextWrapPos(control_x - px(4));
    ImGui::TextUnformatted(words.data(), words.data() + words.size());
    ImGui::PopTextWrapPos();
    tooltip(help, small_print);
    ImGui::SameLine();
    ImGui::SetCursorPosX(control_x);
    ImGui::SetNextItemWidth(-FLT_MIN);
}

float share_of_row(int count) {
    const auto shares = static_cast<float>(count);
    return std::floor((ImGui::GetContentRegionAvail().x - (shares - 1) * ImGui::GetStyle().ItemSpacing.x) / shares);
}

bool segmented(const char* id, int& chosen, std::span<const std::string> names) {
    const int before = chosen;
    const float gap_px = px(2);
    float spare_px = ImGui::GetContentRegionAvail().x + gap_px;
    for (const std::string& name : names) spare_px -= ImGui::CalcTextSize(name.c_str()).x + gap_px;
    ImGui::BeginGroup();
    ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {0, ImGui::GetStyle().FramePadding.y});
    for (int index = 0; index < std::ssize(names); ++index) {
        const std::string& name = names[index];
        const bool lit = index == before;
        if (index > 0) ImGui::SameLine(0, gap_px);
        if (lit) {
            for (const ImGuiCol part : {ImGuiCol_Button, ImGuiCol_ButtonHovered, ImGuiCol_ButtonActive}) {
                ImGui::PushStyleColor(part, packed(mix(palette::raised, palette::cool, 0.42f)));
            }
        }
        const float width_px = ImGui::CalcTextSize(name.c_str()).x + spare_px / static_cast<float>(names.size());
        if (button(fmt::format("{}##{} {}", name, id, name).c_str(), Tone::plain, {width_px, 0})) chosen = index;
        if (lit) ImGui::PopStyleColor(3);
    }
    ImGui::PopStyleVar();
    ImGui::EndGroup();
    return chosen != before;
}

bool dropdown(const char* id, int& chosen, std::span<const std::string> names) {
    const int before = chosen;
    const Vec2 low = vec(ImGui::GetCursorScreenPos());
    expose(id, low, low + Vec2(ImGui::CalcItemWidth(), ImGui::GetFrameHeight()));
    const char* shown = chosen >= 0 && chosen < std::ssize(names) ? names[chosen].c_str() : "";
    if (!ImGui::BeginCombo(hidden(id).c_str(), shown, ImGuiComboFlags_HeightLarge)) return false;
    for (int index = 0; index < std::ssize(names); ++index) {
        ImGui::PushID(index);
        if (ImGui::Selectable(names[index].c_str(), index == before)) chosen = index;
        expose(fmt::format("{} {}", id, names[index]));
        ImGui::PopID();
    }
    ImGui::EndCombo();
    return chosen != before;
}

bool checkbox(const char* id, bool& value, const char* words) {
    const bool changed = ImGui::Checkbox((words + hidden(id)).c_str(), &value);
    expose(id);
    return changed;
}

bool card(const std::string& id, std::string_view title, std::string_view words, std::string_view tag, bool chosen) {
    const Vec2 padding(px(14), px(9));
    const float width_px = ImGui::GetContentRegionAvail().x;
    const float wrap_px = width_px - 2 * padding.x;
    const std::string lines(words);
    const std::string corner(tag);
    const float title_px = font(Font::strong)->FontSize + px(2);
    const float lines_px = lines.empty() ? 0 : ImGui::CalcTextSize(lines.c_str(), nullptr, false, wrap_px).y;
    const bool pressed = ImGui::InvisibleButton(id.c_str(), {width_px, 2 * padding.y + title_px + lines_px});
    expose(id);

    const Vec2 low = vec(ImGui::GetItemRectMin());
    const Vec2 high = vec(ImGui::GetItemRectMax());
    ImDrawList& list = *ImGui::GetWindowDrawList();
    list.AddRectFilled(im(low), im(high), packed(chosen || ImGui::IsItemHovered() ? palette::raised : card_color),
                       px(8));
    if (chosen) list.AddRect(im(low + 1.0f), im(high - 1.0f), packed(palette::accent), px(8), 0, px(2));
    const float tag_x = high.x - padding.x - ImGui::CalcTextSize(corner.c_str()).x;
    const ImVec4 title_room(low.x, low.y, tag_x - px(6), high.y);
    list.AddText(font(Font::strong), font(Font::strong)->FontSize, im(low + padding), packed(palette::text),
                 std::string(title).c_str(), nullptr, 0, &title_room);
    list.AddText({tag_x, low.y + padding.y}, packed(palette::cool), corner.c_str());
    list.AddText(nullptr, 0, im(low + padding + Vec2(0, title_px)), packed(palette::muted), lines.c_str(), nullptr,
                 wrap_px);
    return pressed;
}

std::optional<std::string> text_box(const char* id, std::string text, const char* hint) {
    const bool edited = edit_string(text, [&](char* bytes, std::size_t size) {
        return ImGui::InputTextWithHint(hidden(id).c_str(), hint, bytes, size, ImGuiInputTextFlags_AutoSelectAll);
    });
    return when_finished(id, edited, std::move(text));
}

std::optional<std::string> text_area(const char* id, std::string text, int lines) {
    const float height_px = ImGui::GetFrameHeight() + static_cast<float>(lines - 1) * ImGui::GetTextLineHeight();
    const bool edited = edit_string(text, [&](char* bytes, std::size_t size) {
        return ImGui::InputTextMultiline(hidden(id).c_str(), bytes, size, {-FLT_MIN, height_px});
    });
    return when_finished(id, edited, std::move(text));
}

bool live_text_box(const char* id, std::string& text, const char* hint) {
    edit_string(text, [&](char* bytes, std::size_t size) {
        return ImGui::InputTextWithHint(hidden(id).c_str(), hint, bytes, size, ImGuiInputTextFlags_AutoSelectAll);
    });
    expose(id);
    return ImGui::IsItemDeactivated() && ImGui::IsKeyDown(ImGui::GetKeyIndex(ImGuiKey_Enter));
}

std::optional<double> typed_number(std::string_view text) {
    return parse_number(trim(text), text.find(',') == std::string_view::npos ? '.' : ',');
}

bool slider(const char* id, double& value, scene::Limits limits, bool dimmed) {
    const float height_px = ImGui::GetFrameHeight();
    ImGui::InvisibleButton(fmt::format("{} slider", id).c_str(), {std::max(ImGui::CalcItemWidth(), 1.0f), height_px});
    expose(fmt::format("{} slider", id));
    const Vec2 left = vec(ImGui::GetItemRectMin()) + Vec2(px(7), height_px / 2);
    const float length_px = std::max(ImGui::GetItemRectSize().x - px(14), 1.0f);

    // The bar is even in log(value - low + knee), so it can start at 0.
    const double span = limits.high - limits.low;
    const bool wide = limits.low > 0 ? limits.high >= 30 * limits.low : limits.low == 0 && limits.high >= 100;
    const double wide_knee = limits.low > 0 ? limits.low : span / 200;
    const double knee = wide ? wide_knee : span * 1e4;
    const double before = value;
    if (ImGui::IsItemActive()) {
        const double share = std::clamp((ImGui::GetMousePos().x - left.x) / length_px, 0.0f, 1.0f);
        const double exact = limits.low + knee * std::expm1(share * std::log1p(span / knee));
        const double step = std::pow(10, std::floor(std::log10(wide ? knee / 10 : span / 40)));
        value = std::clamp(to_three_figures(std::round(exact / step) * step), limits.low, limits.high);
    }
    const double share = std::log1p(std::clamp(value - limits.low, 0.0, span) / knee) / std::log1p(span / knee);
    const Vec2 knob = left + Vec2(length_px * static_cast<float>(share), 0);
    const Vec2 half(px(2));
    ImDrawList& list = *ImGui::GetWindowDrawList();
    list.AddRectFilled(im(left - half), im(left + Vec2(length_px, 0) + half), packed(palette::raised), half.x);
    if (!dimmed) list.AddRectFilled(im(left - half), im(knob + half), packed(palette::cool), half.x);
    const bool lit = ImGui::IsItemHovered() || ImGui::IsItemActive();
    list.AddCircleFilled(im(knob), px(lit ? 7 : 6), packed(dimmed ? shaded(palette::muted, 0.6f) : palette::text));
    return value != before || (dimmed && ImGui::IsItemActive());
}

bool number(const char* id, float& value, scene::Limits limits) {
    const float before = value;
    double exact = value;
    ImGui::SetNextItemWidth(-px(70));
    slider(id, exact, limits);
    ImGui::SameLine();
    ImGui::SetNextItemWidth(-FLT_MIN);
    if (const auto typed = text_box(id, fmt::format("{}", value))) exact = typed_number(*typed).value_or(exact);
    value = static_cast<float>(std::clamp(exact, limits.low, limits.high));
    return value != before;
}

} // namespace ts::desktop::ui
