// The table of scene keys, as a JSON Schema for text editors and as the tables of docs/scene.md.
#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "app/commands/commands.hpp"
#include "core/text.hpp"
#include "world/scene/fields.hpp"
#include "world/scene/scene.hpp"

namespace ts {
namespace {

std::string schema_text(const std::vector<SceneKey>& keys) {
    Json root{{"$schema", "https://json-schema.org/draft/2020-12/schema"},
              {"title", "Terrastride scene"},
              {"required", Json::array({"version", "mode"})},
              {"properties", {{"$schema", {{"type", "string"}}}}}};
    for (const SceneKey& key : keys) {
        Json* node = &root;
        for (const std::string_view part : split(key.name, '.')) {
            (*node)["type"] = "object";
            (*node)["additionalProperties"] = false;
            node = &(*node)["properties"][std::string(part)];
        }
        *node = field_schema(key);
        (*node)["description"] = key.help + (key.unit.empty() ? "" : " Unit: " + key.unit + ".");
        (*node)["default"] = field_json(key, {});
    }
    return json_text(root);
}

std::string default_cell(const SceneKey& key) {
    const Json value = field_json(key, {});
    if (value.empty() || key.name == "version" || key.name == "mode") return "";
    std::string cell;
    const std::string text = json_text(value);
    for (const std::string_view line : split(text, '\n')) cell += trim(line);
    return cell == R"("")" ? "" : "`" + cell + "`";
}

std::string reference_tables(const std::vector<SceneKey>& keys) {
    std::vector<std::pair<std::string, std::string>> tables;
    for (const SceneKey& key : keys) {
        const std::size_t dot = key.name.find('.');
        const std::string group = dot == std::string::npos ? "Top level" : key.name.substr(0, dot);
        auto table = std::ranges::find(tables, group, &decltype(tables)::value_type::first);
        if (table == tables.end()) table = tables.insert(table, {group, ""});
        table->second +=
            fmt::format("| `{}` | {} | {} | {} |\n", key.name, default_cell(key), describe_limits(key), key.help);
    }
    std::string text;
    for (const auto& [group, rows] : tables) {
        text += fmt::format("\n### {}\n\n| Key | Default | Values | Meaning |\n|---|---|---|---|\n{}", group, rows);
    }
    return text;
}

} // namespace

int run_schema(bool markdown) {
    Scene defaults;
    const std::vector<SceneKey> keys = scene_keys(defaults);
    fmt::print("{}", markdown ? reference_tables(keys) : schema_text(keys));
    return 0;
}

} // namespace ts
