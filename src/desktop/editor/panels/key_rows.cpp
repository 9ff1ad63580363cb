#include "desktop/editor/panels/key_rows.hpp"

#include <charconv>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "core/text.hpp"
#include "desktop/widgets/controls.hpp"
#include "scene/scene_file.hpp"

namespace ts::desktop {
namespace {

template <typename T>
std::string figure_text(const std::optional<T>& value) {
    return value ? fmt::format("{}", *value) : "";
}

/// Draws the control for one key's field.
struct KeyControl {
    Desk& desk;
    const scene::SceneKey& key;
    const KeyOwner& owner;
    const char* id = key.name.c_str();

    void changed() const { owner.changed(key.name); }

    /// What is typed goes through the scene's reader, so it meets the same limits and gets the same advice.
    void set(const formats::Json& value) const {
        const std::string changes =
            formats::Json::object({{key.name, value}}).dump(-1, ' ', false, formats::Json::error_handler_t::replace);
        if (desk.attempt([&] { owner.scene = scene::with_changes(owner.scene, changes, ""); })) changed();
    }

    [[nodiscard]] static formats::Json typed_value(std::string_view typed) {
        typed = trim(typed);
        if (typed.empty() || lower_case(typed) == "auto") return nullptr;
        std::uint64_t whole = 0;
        const auto [end, failure] = std::from_chars(typed.data(), typed.data() + typed.size(), whole);
        if (failure == std::errc() && end == typed.data() + typed.size()) return whole;
        const std::optional<double> number = ui::typed_number(typed);
        return number ? formats::Json(*number) : formats::Json(typed);
    }

    void box(const std::string& shown) const {
        ImGui::SetNextItemWidth(-FLT_MIN);
        if (const auto typed = ui::text_box(id, shown, "auto")) set(typed_value(*typed));
    }

    template <typename Number, typename Stored>
    void number(Stored& field) const {
        const std::optional<Number> value = field;
        const bool may_be_auto = !std::is_same_v<Stored, Number>;
        const bool has_range = key.limits.high > key.limits.low;
        const bool is_wide_and_optional = may_be_auto && key.limits.high - key.limits.low > 200;
        if (has_range && !is_wide_and_optional) {
            double exact = value.value_or(static_cast<Number>((key.limits.low + key.limits.high) / 2));
            ImGui::SetNextItemWidth(-ui::px(70));
            if (ui::slider(id, exact, key.limits, !value)) {
                const auto chosen = static_cast<Number>(std::is_integral_v<Number> ? std::round(exact) : exact);
                field = chosen;
                if (value != chosen) changed();
            }
            ImGui::SameLine();
        }
        box(figure_text(std::optional<Number>(field)));
    }

    void operator()(int* value) const { number<int>(*value); }
    void operator()(float* value) const { number<float>(*value); }
    void operator()(std::optional<int>* value) const { number<int>(*value); }
    void operator()(std::optional<float>* value) const { number<float>(*value); }

    void operator()(bool* value) const {
        if (ui::checkbox(id, *value)) changed();
    }

    void operator()(std::uint64_t* value) const {
        ImGui::SetNextItemWidth(-ui::px(70));
        if (const auto typed = ui::text_box(id, std::to_string(*value))) set(typed_value(*typed));
        ImGui::SameLine();
        if (ui::button(fmt::format("Next##{} next", id).c_str(), ui::Tone::plain, {-FLT_MIN, 0})) set(*value + 1);
    }

    void operator()(std::optional<Vec2>* point) const {
        const std::string shown = *point ? fmt::format("{}  {}", (*point)->x, (*point)->y) : "";
        const auto typed = ui::text_box(id, shown, "auto, or two numbers");
        if (!typed) return;
        if (typed_value(*typed).is_null()) {
            set(nullptr);
            return;
        }
        formats::Json numbers;
        for (std::string_view word : split(*typed, typed->find(' ') == std::string::npos ? ',' : ' ')) {
            if (word.ends_with(',')) word.remove_suffix(1);
            if (!word.empty() && word != "x") numbers.push_back(typed_value(word));
        }
        set(numbers);
    }

    void operator()(std::string* text) const {
        if (const auto typed = ui::text_box(id, *text)) set(*typed);
    }

    void operator()(const scene::ChoiceField& field) const {
        int chosen = field.get();
        float width_px = 0;
        for (const std::string& name : field.names) width_px += ImGui::CalcTextSize(name.c_str()).x + ui::px(12);
        const auto control = width_px < ImGui::GetContentRegionAvail().x ? ui::segmented : ui::dropdown;
        if (!control(id, chosen, field.names)) return;
        field.set(chosen);
        changed();
    }

    void ask_for_file(const std::function<void(const Path&)>& take) const {
        const auto then = [tell = owner.changed, name = key.name, take](const Path& file) {
            take(file);
            tell(name);
        };
        desk.files.ask({"Choose " + key.name, FileRequest::Purpose::open, {}, desk.own_folder(), "", then});
    }

    /// A button with `words` that fills the row, and beside it one that empties the key. True if the first is pressed.
    [[nodiscard]] bool clearable(std::string words, bool filled) const {
        std::ranges::replace(words, '#', ' ');
        const float cross_px = ImGui::GetFrameHeight();
        const Vec2 size_px(filled ? -cross_px - ui::px(4) : -FLT_MIN, 0);
        const bool pressed = ui::button(fmt::format("{}##{}", words, id).c_str(), ui::Tone::plain, size_px);
        if (filled) cross();
        return pressed;
    }

    void cross() const {
        ImGui::SameLine(0, ui::px(4));
        const Vec2 size_px(ImGui::GetFrameHeight());
        if (ui::button(fmt::format("×##{} clear", id).c_str(), ui::Tone::plain, size_px)) set(nullptr);
    }

    void operator()(Path* file) const {
        std::string words = file->empty() ? "Choose…" : file->filename().string();
        if (desk.document->is_unsaved_file(*file)) words += " (unsaved)";
        if (clearable(words, !file->empty())) ask_for_file([file](const Path& chosen) { *file = chosen; });
    }

    void operator()(std::vector<Path>* files) const {
        const std::string words = files->empty() ? "Add…" : fmt::format("{} chosen. Add…", files->size());
        if (clearable(words, !files->empty())) ask_for_file([files](const Path& chosen) { files->push_back(chosen); });
    }

    void operator()(std::vector<Vec2>* points) const {
        ImGui::AlignTextToFramePadding();
        ImGui::TextDisabled("%zu placed ", points->size());
        if (!points->empty()) cross();
    }

    /// As in the file, for the structures that have no panel of their own.
    void operator()(const scene::StructuredField& field) const {
        const formats::Json value = field.write({});
        const std::string shown =
            value.empty() ? "" : value.dump(-1, ' ', false, formats::Json::error_handler_t::replace);
        const auto typed = ui::text_box(id, shown, "JSON, as in the file");
        if (typed)
            desk.attempt([&] { set(trim(*typed).empty() ? formats::Json() : formats::parse_json(*typed, key.name)); });
    }
};

KeyOwner scene_as_owner(Desk& desk) {
    return {desk.scene(), [&desk](const std::string& key) { desk.changed(key); }};
}

} // namespace

void key_row(Desk& desk, const scene::SceneKey& key, const KeyOwner& owner, std::string_view label) {
    std::string words = label.empty() ? label_of(key) : std::string(label);
    if (!key.unit.empty()) words += fmt::format(" ({})", key.unit);
    const std::string limits = scene::describe_limits(key);
    const std::string small_print = limits.empty() ? key.name : key.name + ": " + limits;
    ui::label(words, key.help, small_print);
    const float width_px = ImGui::GetContentRegionAvail().x;
    ImGui::BeginGroup();
    ImGui::SetNextItemWidth(width_px);
    std::visit(KeyControl{desk, key, owner}, key.field);
    ImGui::EndGroup();
    ui::tooltip(key.help, small_print);
}

std::string label_of(const scene::SceneKey& key) {
    std::string words = key.name.substr(key.name.rfind('.') + 1);
    if (!key.unit.empty()) {
        for (const std::string_view ending : {"_pct_per_s", "_m", "_m2", "_m3", "_s", "_h", "_hz", "_pct", "_deg",
                                              "_kmh", "_kg", "_n", "_mps", "_mps2", "_kgm3", "_kgps"}) {
            if (!words.ends_with(ending)) continue;
            words.erase(words.rfind(ending));
            break;
        }
    }
    std::ranges::replace(words, '_', ' ');
    words[0] = static_cast<char>(std::toupper(words[0]));
    return words;
}

void key_row(Desk& desk, std::string_view name, std::string_view label) {
    const auto key = std::ranges::find(desk.keys, name, &scene::SceneKey::name);
    if (key == desk.keys.end())
        throw std::logic_error(fmt::format("the editor asks for a key {} that no scene has", name));
    key_row(desk, *key, scene_as_owner(desk), label);
}

void key_rows(Desk& desk, std::string_view prefix, std::initializer_list<std::string_view> except) {
    for (const scene::SceneKey& key : desk.keys) {
        const auto starts = [&key](std::string_view start) { return key.name.starts_with(start); };
        if (starts(prefix) && std::ranges::none_of(except, starts)) key_row(desk, key, scene_as_owner(desk));
    }
}

std::vector<const scene::SceneKey*> keys_mentioning(const std::vector<scene::SceneKey>& keys, std::string_view typed) {
    const std::string wanted = lower_case(trim(typed));
    std::vector<const scene::SceneKey*> found;
    for (const scene::SceneKey& key : keys) {
        const std::string words = lower_case(key.name + " " + label_of(key) + " " + key.help);
        if (key.name != "version" && words.find(wanted) != std::string::npos) found.push_back(&key);
    }
    return found;
}

} // namespace ts::desktop
