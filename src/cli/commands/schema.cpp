// The table of scene keys, as a JSON Schema for text editors and as the tables of docs/scene.md.
#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "cli/commands/commands.hpp"
#include "core/text.hpp"
#include "scene/fields.hpp"
#include "scene/scene.hpp"

namespace ts::cli {
namespace {

std::string schema_text(const std::vector<scene::SceneKey>& keys) {
    formats::Json root{{"$schema", "https://json-schema.org/draft/2020-12/schema"},
                       {"title", "Terrastride scene"},
                       {"required", formats::Json::array({"version", "mode"})},
                       {"properties", {{"$schema", {{"type", "string"}}}}}};
    for (const scene::SceneKey& key : keys) {
        formats::Json* node = &root;
        for (const std::string_view part : split(key.name, '.')) {
            // A null group goes back to its defaults.
            (*node)["type"] = node == &root ? formats::Json("object") : formats::Json::array({"object", "null"});
            (*node)["additionalProperties"] = false;
            node = &(*node)["properties"][std::string(part)];
        }
        *node = scene::field_schema(key);
        (*node)["description"] = key.help + (key.unit.empty() ? "" : " Unit: " + key.unit + ".");
        (*node)["default"] = scene::field_json(key, {});
    }
    return formats::json_text(root);
}

std::string default_cell(const scene::SceneKey& key) {
    const formats::Json value = scene::field_json(key, {});
    if (value.empty() || key.name == "version" || key.name == "mode") return "";
    std::string cell;
    const std::string text = formats::json_text(value);
    for (const std::string_view line : split(text, '\n')) cell += trim(line);
    return cell == R"("")" ? "" : "`" + cell + "`";
}

std::string reference_tables(const std::vector<scene::SceneKey>& keys) {
    std::vector<std::pair<std::string, std::string>> tables;
    for (const scene::SceneKey& key : keys) {
        const std::size_t dot = key.name.find('.');
        const std::string group = dot == std::string::npos ? "Top level" : key.name.substr(0, dot);
        auto table = std::ranges::find(tables, group, &decltype(tables)::value_type::first);
        if (table == tables.end()) table = tables.insert(table, {group, ""});
        table->second += fmt::format("| `{}` | {} | {} | {} |\n", key.name, default_cell(key),
                                     scene::describe_limits(key), key.help);
    }
    std::string text;
    for (const auto& [group, rows] : tables) {
        text += fmt::format("\n### {}\n\n| Key | Default | Values | Meaning |\n|---|---|---|---|\n{}", group, rows);
    }
    return text;
}

} // namespace

int run_schema(bool markdown) {
    scene::Scene defaults;
    const std::vector<scene::SceneKey> keys = scene::scene_keys(defaults);
    fmt::print("{}", markdown ? reference_tables(keys) : schema_text(keys));
    return 0;
}

} // namespace ts::cli
