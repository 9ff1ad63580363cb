#include "scene/scene_file.hpp"

#include <algorithm>
#include <set>

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "core/error.hpp"
#include "core/text.hpp"
#include "formats/text/encoding.hpp"
#include "formats/text/known_formats.hpp"
#include "scene/fields.hpp"
#include "scene/key_hints.hpp"

namespace ts::scene {
namespace {

struct SceneReader {
    std::vector<SceneKey> keys;
    std::set<std::string> seen = {};

    void read_group(const SceneValue& group, const std::string& prefix) {
        for (const auto& [key, value] : group.members()) {
            // Text editors use "$schema" to offer completion.
            if (key != "$schema") read_value(value, prefix + key);
        }
    }

    void read_value(const SceneValue& value, const std::string& name) {
        if (const auto key = std::ranges::find(keys, name, &SceneKey::name); key != keys.end()) {
            if (!seen.insert(name).second) value.fail("this key is given twice", "Keep one of them");
            read_field(*key, value);
            return;
        }
        const auto in_group = [&](const SceneKey& key) { return key.name.starts_with(name + "."); };
        if (std::ranges::none_of(keys, in_group)) {
            value.fail("there is no such key", hint_for_key(keys, name));
        }
        if (!value.is_null()) {
            read_group(value, name + ".");
            return;
        }
        // A null group goes back to its defaults, so that a condition can take away the town or the sea.
        Scene defaults;
        const std::vector<SceneKey> default_keys = scene_keys(defaults);
        for (std::size_t at = 0; at < keys.size(); ++at) {
            if (in_group(keys[at])) read_field(keys[at], SceneValue(field_json(default_keys[at], {}), {}, name));
        }
    }
};

void apply_override(Scene& scene, const std::string& assignment) {
    const std::size_t equals = assignment.find('=');
    if (equals == std::string::npos) {
        throw InputError("--set", excerpt(assignment), "there is no value", "Write KEY=VALUE, as in terrain.source=gp");
    }
    const std::string name = lower_case(trim(assignment.substr(0, equals)));
    const std::string typed =
        formats::decode_text(assignment.substr(equals + 1), "--set " + name, formats::LegacyText::refuse);
    SceneReader reader{scene_keys(scene)};
    const auto key = std::ranges::find(reader.keys, name, &SceneKey::name);
    const bool wants_text = key != reader.keys.end() && (std::holds_alternative<std::string*>(key->field) ||
                                                         std::holds_alternative<Path*>(key->field));
    // A shell has taken the quotes off text, so whatever does not look like JSON is text.
    formats::Json value = typed;
    const bool bracketed = typed.starts_with('[') || typed.starts_with('{');
    const bool is_json_for_any_key = typed == "null" || typed.starts_with('"');
    const bool looks_like_json = bracketed || typed == "true" || typed == "false";
    if (is_json_for_any_key || (looks_like_json && !wants_text)) {
        value = formats::parse_json(typed, "--set " + name);
    } else if (const auto number = parse_number(typed); number && !wants_text) {
        value = formats::Json::accept(typed) ? formats::parse_json(typed, "--set " + name) : formats::Json(*number);
    }
    reader.read_value(SceneValue(value, scene.file, "--set " + name), name);

    // A shell completes names from the current folder, so a file that is only there is the one meant.
    Path* const* path = key != reader.keys.end() ? std::get_if<Path*>(&key->field) : nullptr;
    std::error_code error;
    if (path != nullptr && !(*path)->empty() && !std::filesystem::exists(**path, error)) {
        const Path from_here = SceneValue(value, {}, name).path();
        if (std::filesystem::exists(from_here, error)) **path = from_here;
    }
}

void check_version(const SceneValue& root) {
    const std::optional<SceneValue> version = root.find("version");
    if (!version) root.fail("the key \"version\" is missing", fmt::format("Add \"version\": {}", scene_version));
    if (version->json().is_number() && version->json().get<double>() > scene_version) {
        version->fail(fmt::format("this release reads scenes up to version {}", scene_version), "Update Terrastride");
    }
}

} // namespace

Scene parse_scene(std::string_view text, const Path& file, std::span<const std::string> overrides) {
    Scene scene;
    scene.file = file;
    const formats::Json document = formats::parse_json(text, file.string());
    const SceneValue root(document, file, "");
    // First, since a newer scene may hold keys that would otherwise be blamed.
    if (document.is_object() && root.find("version")) check_version(root);
    SceneReader{scene_keys(scene)}.read_group(root, "");
    check_version(root);
    if (!root.find("mode")) {
        root.fail("the key \"mode\" is missing", R"(Add "mode": "treadmill", "swim", "tour" or "walk")");
    }
    for (const std::string& assignment : overrides) apply_override(scene, assignment);
    return scene;
}

Scene read_scene(const Path& file, std::span<const std::string> overrides) {
    try {
        return parse_scene(formats::read_text(file, max_scene_bytes, formats::LegacyText::refuse), file, overrides);
    } catch (const InputError&) {
        if (const auto format = formats::known_format_of(file))
            formats::refuse_format(file.string(), *format, "a scene");
        throw;
    }
}

Scene with_changes(Scene scene, std::string_view changes_json, const std::string& place) {
    const formats::Json changes = formats::parse_json(changes_json, scene.file.string());
    SceneReader{scene_keys(scene)}.read_group(SceneValue(changes, scene.file, place), "");
    return scene;
}

std::string scene_text(const Scene& scene, SceneDetail detail, const Path& folder) {
    Scene copy = scene;
    Scene defaults;
    const std::vector<SceneKey> keys = scene_keys(copy);
    const std::vector<SceneKey> default_keys = scene_keys(defaults);
    formats::Json document = formats::Json::object();
    for (std::size_t at = 0; at < keys.size(); ++at) {
        const std::string& name = keys[at].name;
        formats::Json value = field_json(keys[at], folder);
        // The source is always written, so that a saved scene keeps its land if the default should change.
        const bool is_essential = name == "version" || name == "mode" || name == "terrain.source";
        const bool always = detail == SceneDetail::every_key || is_essential;
        if (always || value != field_json(default_keys[at], folder)) formats::nested(document, name) = std::move(value);
    }
    return formats::json_text(document);
}

} // namespace ts::scene
