#include "desktop/document/condition_edits.hpp"

#include <algorithm>

#include <nlohmann/json.hpp>

namespace ts::desktop {
namespace {

/// No key's value is an object, so every object is a group.
void flatten_changes(const formats::Json& group, const std::string& prefix, formats::Json& flat) {
    for (const auto& [name, value] : group.items()) {
        if (value.is_object()) {
            flatten_changes(value, prefix + name + ".", flat);
        } else {
            flat[prefix + name] = value;
        }
    }
}

formats::Json dotted_changes(const scene::Condition& condition) {
    formats::Json flat = formats::Json::object();
    flatten_changes(formats::parse_json(condition.changes_json, condition.name), "", flat);
    return flat;
}

} // namespace

std::vector<std::string> keys_set_by(const scene::Condition& condition) {
    const formats::Json changes = dotted_changes(condition);
    std::vector<std::string> names;
    for (const auto& item : changes.items()) names.push_back(item.key());
    return names;
}

void set_in_condition(scene::Condition& condition, const std::string& key, const formats::Json& value) {
    formats::Json changes = dotted_changes(condition);
    changes[key] = value;
    condition.changes_json = changes.dump();
}

void remove_from_condition(scene::Condition& condition, const std::string& key) {
    formats::Json changes = dotted_changes(condition);
    changes.erase(key);
    condition.changes_json = changes.dump();
}

std::string unused_condition_name(const scene::StudySettings& study) {
    constexpr std::size_t letters = 26;
    for (std::size_t index = study.conditions.size();; ++index) {
        std::string name(1 + index / letters, static_cast<char>('A' + index % letters));
        if (std::ranges::find(study.conditions, name, &scene::Condition::name) == study.conditions.end()) return name;
    }
}

} // namespace ts::desktop
