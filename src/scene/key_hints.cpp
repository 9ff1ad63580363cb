#include "scene/key_hints.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "core/hints.hpp"

namespace ts::scene {
namespace {

using KeyNames = std::vector<std::string>;

/// "terrain." of "terrain.source"; empty at the top level.
std::string group_of(const std::string& name) { return name.substr(0, name.rfind('.') + 1); }
std::string ending_of(const std::string& name) { return name.substr(group_of(name).size()); }

/// The keys and groups that stand directly in the group, without its name.
KeyNames members_of(std::span<const SceneKey> keys, const std::string& group) {
    KeyNames members;
    for (const SceneKey& key : keys) {
        if (!key.name.starts_with(group)) continue;
        const std::string member = key.name.substr(group.size(), key.name.find('.', group.size()) - group.size());
        if (std::ranges::count(members, member) == 0) members.push_back(member);
    }
    return members;
}

/// "file" says what kind of value is meant, not which. So "workout.file" is the file of a workout, wherever that key
/// stands, and "sea.file" is the sea's own file; another group's "file" is no answer.
KeyNames file_keys_for(std::span<const SceneKey> keys, const std::string& group) {
    KeyNames found;
    for (const SceneKey& key : keys) {
        const bool is_related = key.name.starts_with(group) || ending_of(key.name) + "." == group;
        if (is_related && std::holds_alternative<Path*>(key.field)) found.push_back(key.name);
    }
    return found;
}

KeyNames keys_like(std::span<const SceneKey> keys, const std::string& name) {
    const std::string group = group_of(name), ending = ending_of(name);
    const KeyNames members = members_of(keys, group);
    if (members.empty()) {
        // The mistake is in the group's name, as in "terain.source".
        const KeyNames groups = keys_like(keys, group.substr(0, group.size() - 1));
        const bool is_one_group = groups.size() == 1 && !members_of(keys, groups[0] + ".").empty();
        if (is_one_group) {
            const KeyNames mended = keys_like(keys, groups[0] + "." + ending);
            return mended.empty() ? groups : mended;
        }
    }
    if (std::ranges::count(members, ending) > 0) return {name};
    if (ending == "file" || ending == "path" || ending == "filename") return file_keys_for(keys, group);

    KeyNames misplaced;
    for (const SceneKey& key : keys) {
        if (ending_of(key.name) == ending) misplaced.push_back(key.name);
    }
    const std::optional<std::string> sibling = similar_word(ending, members);
    const bool only_lacks_its_unit = sibling && sibling->starts_with(ending);
    if (sibling && (only_lacks_its_unit || misplaced.empty())) return {group + *sibling};
    return misplaced;
}

} // namespace

std::string hint_for_key(std::span<const SceneKey> keys, const std::string& name) {
    constexpr std::size_t most_suggestions = 3;
    constexpr std::size_t longest_name = 100;
    const std::string typed = name.substr(0, longest_name);
    const KeyNames similar = keys_like(keys, typed);
    if (!similar.empty() && similar.size() <= most_suggestions)
        return fmt::format("Did you mean \"{}\"?", fmt::join(similar, "\" or \""));

    std::string group = group_of(typed);
    while (members_of(keys, group).empty()) group = group_of(group.substr(0, group.size() - 1));
    const std::string where = group.empty() ? "A scene" : "\"" + group.substr(0, group.size() - 1) + "\"";
    return fmt::format("{} holds {}", where, fmt::join(members_of(keys, group), ", "));
}

} // namespace ts::scene
