#include "study/setup.hpp"

#include <algorithm>
#include <array>
#include <functional>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "core/error.hpp"
#include "core/text.hpp"
#include "scene/fields.hpp"

namespace ts::study {
namespace {

/// No participant meets these. What a condition sets is in the other keys, as played.
constexpr std::array<std::string_view, 5> unseen_keys{"version", "title", "description", "study.conditions",
                                                      "study.track_hz"};
constexpr std::string_view no_value = "none";
constexpr std::size_t most_differences_told = 20;
constexpr std::size_t most_value_bytes = 100;

/// Whether `place` is this key, or lies within it.
bool is_under(std::string_view place, std::string_view key) {
    if (!place.starts_with(key)) return false;
    return place.size() == key.size() || std::string_view(".[ ").find(place[key.size()]) != std::string_view::npos;
}

template <typename Keys>
bool is_under_any(std::string_view place, const Keys& keys) {
    return std::ranges::any_of(keys, [place](std::string_view key) { return is_under(place, key); });
}

std::string inner_place(const std::string& place, const std::string& key) {
    return place.empty() ? key : place + "." + key;
}

std::string value_text(const formats::Json& value) {
    return value.is_null() ? std::string(no_value) : std::string(trim(formats::json_text(value)));
}

using LeafVisitor = std::function<void(const std::string& place, const formats::Json& leaf)>;

/// A list of numbers, such as a scale or a point, is one leaf.
void visit_leaves(const formats::Json& value, const std::string& place, const LeafVisitor& visit) {
    if (value.is_object()) {
        for (auto item = value.begin(); item != value.end(); ++item)
            visit_leaves(*item, inner_place(place, item.key()), visit);
    } else if (value.is_array() && !std::ranges::all_of(value, &formats::Json::is_number)) {
        for (std::size_t index = 0; index < value.size(); ++index)
            visit_leaves(value[index], fmt::format("{}[{}]", place, index), visit);
    } else {
        visit(place, value);
    }
}

struct KnownKey {
    std::size_t index = 0; ///< in `scene_keys`
    bool names_files = false;
    formats::Json default_value;
    std::string default_text;
};

const std::map<std::string, KnownKey>& known_keys() {
    static const std::map<std::string, KnownKey> known = [] {
        scene::Scene defaults;
        std::map<std::string, KnownKey> keys;
        for (const scene::SceneKey& key : scene::scene_keys(defaults)) {
            const bool names_files =
                std::holds_alternative<Path*>(key.field) || std::holds_alternative<std::vector<Path>*>(key.field);
            const formats::Json value = scene::field_json(key, {});
            keys.emplace(key.name, KnownKey{keys.size(), names_files, value, value_text(value)});
        }
        return keys;
    }();
    return known;
}

class SetupReader {
public:
    SetupReader(const RunInfo& info, std::span<const std::string> pooled_keys)
        : info_(info), pooled_keys_(pooled_keys) {}

    Setup read() {
        const formats::Json scene = formats::Json::parse(info_.scene_json, nullptr, false);
        setup_.condition = info_.condition;
        setup_.has_scene = scene.is_object() && !scene.empty();
        setup_.has_checksums = !info_.checksum.empty();
        for (const InputFile& file : info_.files)
            if (!is_left_out(file.key)) setup_.files[file.key] = file;
        for (const auto& [key, slide] : info_.questions)
            setup_.scales[question_name(key)] = fmt::format("[{}, {}]", slide.scale->low, slide.scale->high);
        if (setup_.has_scene) read_value(scene, "");
        return std::move(setup_);
    }

private:
    [[nodiscard]] bool is_left_out(const std::string& place) const {
        // Only the first condition of a sitting has the tutorial.
        const bool follows_order = place == "study.tutorial" && !info_.condition.empty();
        return follows_order || is_under_any(place, unseen_keys) || is_under_any(place, pooled_keys_);
    }

    void read_value(const formats::Json& value, const std::string& name) {
        if (name == "study.conditions") read_conditions(value);
        if (is_left_out(name)) return;
        if (const auto known = known_keys().find(name); known != known_keys().end()) {
            read_key(value, name, known->second);
        } else if (value.is_object()) {
            for (auto item = value.begin(); item != value.end(); ++item)
                read_value(*item, inner_place(name, item.key()));
        } else {
            visit_leaves(value, name, [&](const std::string& place, const formats::Json& leaf) {
                if (!setup_.files.contains(place)) setup_.later_values[place] = value_text(leaf);
            });
        }
    }

    void read_key(const formats::Json& logged, const std::string& name, const KnownKey& key) {
        if (logged == key.default_value) return;
        const formats::Json value = logged.is_structured() && !key.names_files ? as_written_today(logged, key) : logged;
        if (value_text(value) == key.default_text) return;
        visit_leaves(value, name, [&](const std::string& place, const formats::Json& leaf) {
            const bool is_file = leaf.is_string() && (key.names_files || place.ends_with("].file"));
            if (is_file) {
                const auto& path = leaf.get_ref<const std::string&>();
                setup_.files.try_emplace(place, InputFile{place, path.substr(path.find_last_of("/\\") + 1), ""});
            } else if (!setup_.files.contains(place)) {
                setup_.values[place] = value_text(leaf);
            }
        });
    }

    /// Reading a list and writing it again gives its items the keys that they have gained since.
    formats::Json as_written_today(const formats::Json& logged, const KnownKey& key) {
        if (keys_.empty()) keys_ = scene::scene_keys(scratch_);
        try {
            scene::read_field(keys_[key.index], scene::SceneValue(logged, {}, ""));
            return scene::field_json(keys_[key.index], {});
        } catch (const InputError&) {
            return logged; // a later release wrote it
        }
    }

    void read_conditions(const formats::Json& conditions) {
        if (!conditions.is_array()) return;
        for (const formats::Json& condition : conditions) {
            const bool was_played = condition.contains("name") && condition["name"] == info_.condition;
            if (was_played && condition.contains("set")) add_condition_keys(condition["set"], "");
        }
    }

    void add_condition_keys(const formats::Json& changes, const std::string& name) {
        if (!changes.is_object()) return setup_.condition_keys.push_back(name);
        for (auto item = changes.begin(); item != changes.end(); ++item)
            add_condition_keys(*item, inner_place(name, lower_case(trim(item.key()))));
    }

    const RunInfo& info_;
    std::span<const std::string> pooled_keys_;
    scene::Scene scratch_;
    std::vector<scene::SceneKey> keys_; ///< into `scratch_`
    Setup setup_;
};

std::string_view value_at(const Setup::Values& values, const std::string& place) {
    if (const auto found = values.find(place); found != values.end()) return found->second;
    const auto known = known_keys().find(place);
    return known == known_keys().end() ? no_value : known->second.default_text;
}

/// A slide's place, with the id of its question.
std::string labelled_place(const Setup& setup, const std::string& place) {
    const std::size_t slide = place.find(".slides[");
    if (slide == std::string::npos || place.ends_with(".id")) return place;
    const auto id = setup.values.find(place.substr(0, place.find(']', slide) + 1) + ".id");
    return id == setup.values.end() ? place : fmt::format("{} of the question {}", place, id->second);
}

std::string file_text(const InputFile* file, bool with_checksum) {
    if (file == nullptr) return std::string(no_value);
    return with_checksum ? fmt::format("the file {} with checksum {:.8}", excerpt(file->name), file->checksum)
                         : "the file " + excerpt(file->name);
}

class SetupComparer {
public:
    SetupComparer(const Setup& first, const Setup& second, std::size_t most)
        : first_(first), second_(second), most_(most) {}

    std::vector<Difference> compare() {
        if (first_.has_scene && second_.has_scene) {
            for_each_place(first_.files, second_.files, &SetupComparer::compare_file);
            for_each_place(first_.values, second_.values, &SetupComparer::compare_value);
            compare_shared(first_.later_values, second_.later_values, "");
        }
        // The scene has told of a changed scale, if it was logged and the key is not pooled.
        const bool told = std::ranges::any_of(found_, [](const Difference& one) { return is_under(one.key, "study"); });
        if (same_condition() && !told) compare_shared(first_.scales, second_.scales, "the scale of ");
        return std::move(found_);
    }

private:
    [[nodiscard]] bool same_condition() const { return first_.condition == second_.condition; }

    [[nodiscard]] bool is_on_purpose(const std::string& place) const {
        return !same_condition() &&
               (is_under_any(place, first_.condition_keys) || is_under_any(place, second_.condition_keys));
    }

    template <typename Map>
    void for_each_place(const Map& first, const Map& second, void (SetupComparer::*compare_at)(const std::string&)) {
        for (const Map* side : {&first, &second}) {
            for (const auto& [place, value] : *side) {
                if (found_.size() >= most_) return;
                const bool is_new = side == &first || !first.contains(place);
                if (is_new && !is_on_purpose(place)) (this->*compare_at)(place);
            }
        }
    }

    void compare_value(const std::string& place) {
        const std::string_view first = value_at(first_.values, place);
        const std::string_view second = value_at(second_.values, place);
        if (first == second) return;
        const Setup& holder = second_.values.contains(place) ? second_ : first_;
        found_.push_back({labelled_place(holder, place), std::string(first), std::string(second)});
    }

    void compare_file(const std::string& place) {
        const auto file_of = [&](const Setup& setup) {
            const auto found = setup.files.find(place);
            return found == setup.files.end() ? nullptr : &found->second;
        };
        const InputFile* first = file_of(first_);
        const InputFile* second = file_of(second_);
        const bool both_name_one = first != nullptr && second != nullptr;
        const bool by_checksum = both_name_one && !first->checksum.empty() && !second->checksum.empty();
        bool alike = false;
        if (by_checksum) {
            alike = first->checksum == second->checksum;
        } else if (both_name_one) {
            alike = lower_case(first->name) == lower_case(second->name);
        } else {
            // A log with no checksums does not list companions.
            alike = place.find(companion_mark) != std::string::npos && !(first_.has_checksums && second_.has_checksums);
        }
        if (!alike) found_.push_back({place, file_text(first, by_checksum), file_text(second, by_checksum)});
    }

    void compare_shared(const Setup::Values& first, const Setup::Values& second, const std::string& prefix) {
        for (const auto& [place, value] : first) {
            if (found_.size() >= most_) return;
            const auto other = second.find(place);
            if (other != second.end() && other->second != value && !is_on_purpose(place))
                found_.push_back({prefix + place, value, other->second});
        }
    }

    const Setup& first_;
    const Setup& second_;
    std::size_t most_;
    std::vector<Difference> found_;
};

/// Of a long text, the part around the first byte in which it differs from the other.
std::string differing_part(std::string_view text, std::string_view other) {
    if (text.size() <= most_value_bytes) return std::string(text);
    const auto start_of_character = [text](std::size_t at) {
        while (at > 0 && at < text.size() && (static_cast<unsigned char>(text[at]) & 0xc0) == 0x80) --at;
        return std::min(at, text.size());
    };
    const auto same_bytes = static_cast<std::size_t>(std::ranges::mismatch(text, other).in1 - text.begin());
    const std::size_t from = start_of_character(same_bytes - std::min(same_bytes, most_value_bytes / 2));
    const std::size_t to = start_of_character(from + most_value_bytes);
    return fmt::format("{}{}{}", from > 0 ? "..." : "", text.substr(from, to - from), to < text.size() ? "..." : "");
}

} // namespace

Setup setup_of(const RunInfo& info, std::span<const std::string> pooled_keys) {
    return SetupReader(info, pooled_keys).read();
}

bool names_scene_keys(const std::string& name) {
    return std::ranges::any_of(known_keys(), [&](const auto& key) { return is_under(key.first, name); });
}

std::string checksum_of(const Setup& setup) {
    std::string lines;
    for (const auto& [place, value] : setup.values) lines += fmt::format("{}={}\n", place, value);
    for (const auto& [place, file] : setup.files) lines += fmt::format("{}={}\n", place, file.checksum);
    return checksum_of(std::string_view(lines));
}

std::vector<Difference> differences_between(const Setup& first, const Setup& second) {
    return SetupComparer(first, second, SIZE_MAX).compare();
}

bool are_alike(const Setup& first, const Setup& second) { return SetupComparer(first, second, 1).compare().empty(); }

std::string differences_text(std::span<const Difference> differences) {
    std::vector<std::string> parts;
    for (const auto& [key, first, second] : differences.first(std::min(differences.size(), most_differences_told))) {
        parts.push_back(
            fmt::format("{}: {} against {}", key, differing_part(second, first), differing_part(first, second)));
    }
    if (differences.size() > parts.size()) parts.push_back(fmt::format("{} more", differences.size() - parts.size()));
    return fmt::format("{}", fmt::join(parts, "; "));
}

} // namespace ts::study
