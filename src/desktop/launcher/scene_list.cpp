#include "desktop/launcher/scene_list.hpp"

#include "core/error.hpp"
#include "platform/folders.hpp"
#include "scene/scene_file.hpp"

namespace ts::desktop {

ListedScene listed_scene(const Path& file) {
    ListedScene listed{file, file.filename().string(), file.parent_path().string()};
    try {
        listed.scene = scene::read_scene(file);
    } catch (const InputError& error) {
        listed.problem = error.what();
        listed.tag = "has a mistake";
        return listed;
    }
    if (!listed.scene->title.empty()) listed.title = listed.scene->title;
    if (!listed.scene->description.empty()) listed.description = listed.scene->description;
    listed.tag = scene::name_of(listed.scene->mode);
    return listed;
}

Path default_scene_file() { return platform::data_folder() / "config" / "first-walk.json"; }

std::vector<Path> shipped_scene_files() {
    std::vector<Path> files;
    std::error_code missing;
    for (const auto& entry : std::filesystem::directory_iterator(default_scene_file().parent_path(), missing)) {
        if (extension_of(entry.path()) == ".json") files.push_back(entry.path());
    }
    std::ranges::sort(files);
    return files;
}

std::vector<ListedScene> shipped_scenes() {
    std::vector<ListedScene> scenes;
    for (const Path& file : shipped_scene_files()) {
        ListedScene listed = listed_scene(file);
        if (listed.scene) scenes.push_back(std::move(listed));
    }
    std::ranges::sort(scenes, {}, [](const ListedScene& listed) {
        return std::tuple(listed.file != default_scene_file(), listed.scene->mode, listed.title);
    });
    return scenes;
}

} // namespace ts::desktop
