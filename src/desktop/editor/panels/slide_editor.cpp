#include "desktop/editor/panels/slide_editor.hpp"

#include <fmt/format.h>

#include "core/text.hpp"
#include "desktop/widgets/controls.hpp"
#include "game/survey/podium_view.hpp"

namespace ts::desktop {
namespace {

std::string unused_question_id(const scene::StudySettings& study) {
    std::vector<std::string> taken;
    const auto take = [&taken](const auto& holders) {
        for (const auto& holder : holders) {
            for (const scene::Slide& slide : holder.slides) taken.push_back(slide.id);
        }
    };
    take(study.stops);
    for (const auto* questionnaires : {&study.before, &study.after, &study.questionnaires}) take(*questionnaires);
    for (int number = 1;; ++number) {
        std::string id = fmt::format("q{}", number);
        if (std::ranges::find(taken, id) == taken.end()) return id;
    }
}

bool edit_words(const char* id, std::string_view label, std::string_view help, std::string& words,
                const char* hint = "") {
    ui::label(label, help);
    const auto typed = ui::text_box(id, words, hint);
    if (typed) words = *typed;
    return typed.has_value();
}

bool edit_scale(scene::Slide& slide) {
    ui::label("Scale", "The lowest and the highest answer.", "whole numbers, at most 101 values");
    const scene::Scale before = *slide.scale;
    const float box_px = ui::share_of_row(2);
    for (int* end : {&slide.scale->low, &slide.scale->high}) {
        const bool low = end == &slide.scale->low;
        if (!low) ImGui::SameLine();
        ImGui::SetNextItemWidth(box_px);
        const auto typed = ui::text_box(low ? "slide scale low" : "slide scale high", std::to_string(*end));
        const auto number = typed ? ui::typed_number(*typed) : std::nullopt;
        if (number) *end = static_cast<int>(std::clamp(*number, -1000.0, 1000.0));
    }
    if (slide.scale->count() != before.count()) slide.labels.clear();
    return *slide.scale != before;
}

bool edit_slide(scene::Slide& slide) {
    bool changed = false;
    if (const auto typed = ui::text_area("slide text", slide.text, 3)) {
        slide.text = *typed;
        changed = true;
    }
    if (slide.scale) {
        changed |= edit_words("slide id", "Name in the logs", "The id column of answers.csv.", slide.id);
        changed |= edit_scale(slide);
        changed |= edit_words("slide low", "Left end", "The words at the slider's low end.", slide.low);
        changed |= edit_words("slide high", "Right end", "The words at the slider's high end.", slide.high);
        changed |= edit_words("slide score", "Score", "Questions with one score name are averaged in scores.csv.",
                              slide.score, "none");
        if (!slide.score.empty()) {
            ui::label("Reversed", "Counts from the high end in its score.");
            changed |= ui::checkbox("slide reversed", slide.reversed);
        }
    }
    changed |= edit_words("slide button", "Button", "The word on the podium's button.", slide.button, "the usual word");
    if (const std::string_view key = game::overflowing_key(slide); !key.empty()) {
        ui::text(fmt::format("The slide's \"{}\" is too long to read in a headset. Shorten it.", key), palette::accent);
    }
    return changed;
}

} // namespace

RowAction list_row(const std::string& id, std::string_view words, bool chosen) {
    const float side_px = ImGui::GetFrameHeight();
    const float gap_px = ui::px(3);
    RowAction action = RowAction::none;
    const float width_px = ImGui::GetContentRegionAvail().x - (chosen ? 3 * (side_px + gap_px) : 0);
    if (ImGui::InvisibleButton(id.c_str(), {std::max(width_px, 1.0f), side_px})) action = RowAction::choose;
    ui::expose(id);
    const ImVec2 low = ImGui::GetItemRectMin();
    const ImVec2 high = ImGui::GetItemRectMax();
    const Color resting = ImGui::IsItemHovered() ? palette::raised : ui::card_color;
    ImDrawList& list = *ImGui::GetWindowDrawList();
    list.AddRectFilled(low, high, ui::packed(chosen ? mix(palette::raised, palette::cool, 0.3f) : resting), ui::px(5));
    const ImVec4 room(low.x, low.y, high.x - gap_px, high.y);
    list.AddText(nullptr, 0, ui::im(ui::vec(low) + ui::vec(ImGui::GetStyle().FramePadding)), ui::packed(palette::text),
                 std::string(words.substr(0, words.find('\n'))).c_str(), nullptr, 0, &room);
    if (!chosen) return action;
    for (const bool up : {true, false}) {
        const std::string name = id + (up ? " up" : " down");
        ImGui::SameLine(0, gap_px);
        if (ImGui::ArrowButton(name.c_str(), up ? ImGuiDir_Up : ImGuiDir_Down))
            action = up ? RowAction::up : RowAction::down;
        ui::expose(name);
    }
    ImGui::SameLine(0, gap_px);
    return ui::button(fmt::format("×##{} remove", id).c_str(), ui::Tone::plain, Vec2(side_px)) ? RowAction::remove
                                                                                               : action;
}

void edit_slides(Desk& desk, std::vector<scene::Slide>& slides, std::size_t& chosen, std::size_t least) {
    chosen = std::min(chosen, std::max<std::size_t>(slides.size(), 1) - 1);
    for (std::size_t index = 0; index < slides.size(); ++index) {
        const RowAction action = list_row(fmt::format("slide {}", index + 1), slides[index].text, index == chosen);
        if (action == RowAction::remove && slides.size() <= least) continue;
        if (apply_row_action(action, slides, index, chosen)) desk.changed("slides");
    }
    const Vec2 half_px(ui::share_of_row(2), 0);
    const auto add = [&](scene::Slide slide) {
        chosen = slides.size();
        slides.push_back(std::move(slide));
        desk.changed("add a slide");
    };
    if (ui::button("Add a question", ui::Tone::plain, half_px)) {
        add({unused_question_id(desk.scene().study), "I like this place.", scene::Scale{}, "Not at all", "Very much"});
    }
    ImGui::SameLine();
    if (ui::button("Add an instruction", ui::Tone::plain, half_px)) add({"", "Look around, then press the button."});
    if (slides.empty()) return;
    ImGui::PushID(static_cast<int>(chosen));
    if (edit_slide(slides[chosen])) desk.changed("slide");
    ImGui::PopID();
}

} // namespace ts::desktop
