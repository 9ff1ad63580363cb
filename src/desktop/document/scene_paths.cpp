#include "desktop/document/scene_paths.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "platform/files.hpp"
#include "platform/folders.hpp"
#include "scene/keys.hpp"

namespace ts::desktop {
namespace {

using PathVisitor = std::function<void(const std::string& key, Path& path)>;

struct ConditionPaths {
    std::vector<std::string> path_keys;
    Path from_folder;
    Path to_folder;
    const PathVisitor& visit;

    void walk(formats::Json& value, const std::string& key) const {
        if (value.is_object()) {
            for (auto item = value.begin(); item != value.end(); ++item) {
                walk(*item, key.empty() ? item.key() : key + "." + item.key());
            }
        } else if (value.is_array()) {
            for (formats::Json& item : value) walk(item, key);
        } else if (value.is_string() && std::ranges::find(path_keys, key) != path_keys.end()) {
            const auto typed = value.get<std::string>();
            if (typed.empty()) return;
            Path path = platform::resolve_path(from_folder, typed);
            visit(key, path);
            value = scene::path_text(path, to_folder);
        }
    }
};

} // namespace

void visit_paths(scene::Scene& scene, const PathVisitor& visit, const Path& folder) {
    const std::string tile_kind_key = "city.tile_kinds.file";
    ConditionPaths conditions{{tile_kind_key}, scene.file.parent_path(), folder, visit};
    for (const scene::SceneKey& key : scene::scene_keys(scene)) {
        if (const auto* one = std::get_if<Path*>(&key.field)) {
            if (!(*one)->empty()) visit(key.name, **one);
            conditions.path_keys.push_back(key.name);
        } else if (const auto* many = std::get_if<std::vector<Path>*>(&key.field)) {
            for (Path& path : **many) visit(key.name, path);
            conditions.path_keys.push_back(key.name);
        }
    }
    for (scene::CustomTileKind& kind : scene.city.tile_kinds) visit(tile_kind_key, kind.file);
    for (scene::Condition& condition : scene.study.conditions) {
        formats::Json changes = formats::parse_json(condition.changes_json, scene.file.string());
        conditions.walk(changes, "");
        condition.changes_json = changes.dump();
    }
}

std::string stamp_of(const Path& file) {
    std::error_code missing;
    const auto time = std::filesystem::last_write_time(file, missing).time_since_epoch().count();
    return fmt::format("{} {} {}", file.string(), time, std::filesystem::file_size(file, missing));
}

bool lies_under(const Path& file, const Path& folder) {
    std::error_code unreadable;
    const Path relative = std::filesystem::relative(file, folder, unreadable);
    return !relative.empty() && *relative.begin() != "..";
}

bool is_shipped(const Path& file) {
    return std::ranges::any_of(std::array{"config", "assets", "models"},
                               [&](const char* folder) { return lies_under(file, platform::data_folder() / folder); });
}

Path unused_path(const Path& wanted) {
    Path path = wanted;
    for (int number = 2; std::filesystem::exists(path); ++number) {
        path.replace_filename(fmt::format("{}-{}{}", wanted.stem().string(), number, wanted.extension().string()));
    }
    return path;
}

} // namespace ts::desktop
