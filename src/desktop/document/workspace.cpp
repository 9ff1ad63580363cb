#include "desktop/document/workspace.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "core/error.hpp"
#include "desktop/document/scene_paths.hpp"
#include "formats/text/json.hpp"
#include "platform/files.hpp"
#include "platform/folders.hpp"

namespace ts::desktop {
namespace {

namespace fs = std::filesystem;

constexpr int origin_version = 1;

Path workspaces_folder() { return platform::user_state_folder() / "unsaved"; }

Path new_workspace_folder() {
    const auto now = std::chrono::system_clock::now().time_since_epoch();
    const Path folder = unused_path(workspaces_folder() / std::to_string(now.count()));
    std::error_code failure;
    fs::create_directories(folder, failure);
    if (failure) {
        throw std::runtime_error(fmt::format("cannot make {}, where unsaved work is kept: {}. Set {} to a "
                                             "folder that you can write.",
                                             folder.string(), failure.message(), platform::user_state_variable()));
    }
    return folder;
}

/// Without a readable record the work is still there, as a scene that was never saved.
formats::Json read_origin(const Path& folder) {
    try {
        const formats::Json origin = formats::read_json(folder / "origin.json", megabyte);
        const auto is_text = [&](const char* key) { return origin.contains(key) && origin[key].is_string(); };
        const bool has_homes = origin.contains("homes") && origin["homes"].is_object();
        const bool is_whole = is_text("file") && is_text("stamp") && has_homes;
        const bool is_our_version = origin.contains("version") && origin["version"] == origin_version;
        if (is_whole && is_our_version) return origin;
    } catch (const InputError&) { // NOLINT(bugprone-empty-catch)
    }
    return {{"file", ""}, {"stamp", ""}, {"homes", formats::Json::object()}};
}

/// A draft is FOLDER/drafts/LINE/NUMBER/NAME.
std::string line_of(const Path& draft) { return draft.parent_path().parent_path().filename().string(); }

} // namespace

Workspace::Workspace() : Workspace(new_workspace_folder()) {}

Workspace::Workspace(Path folder) : folder_(std::move(folder)), lock_(platform::lock_folder(folder_)) {
    if (!lock_) throw std::runtime_error(folder_.string() + " is in use by another editor, or cannot be written.");
    const formats::Json origin = read_origin(folder_);
    origin_ = {origin["file"].get<std::string>(), origin["stamp"].get<std::string>()};
    for (const auto& [line, home] : origin["homes"].items()) {
        if (home.is_string()) homes_[line] = home.get<std::string>();
    }
}

Workspace::~Workspace() {
    std::error_code ignored;
    if (!fs::exists(scene_file(), ignored)) fs::remove_all(folder_, ignored);
}

void Workspace::keep(std::string_view scene_text, const Origin& origin) const {
    formats::Json record{{"version", origin_version}, {"file", origin.file.string()}, {"stamp", origin.stamp}};
    record["homes"] = formats::Json::object();
    for (const auto& [line, home] : homes_) record["homes"][line] = home.string();
    platform::write_atomically(folder_ / "origin.json", formats::json_text(record));
    platform::write_atomically(scene_file(), scene_text);
}

void Workspace::forget() const {
    std::error_code ignored;
    fs::remove(scene_file(), ignored);
}

Path Workspace::add_draft(const Path& earlier, const std::string& name, std::string_view bytes) {
    const bool continues = is_draft(earlier);
    const Path line = continues ? earlier.parent_path().parent_path() : unused_path(folder_ / "drafts" / "line");
    const auto now = std::chrono::system_clock::now().time_since_epoch();
    const Path draft = unused_path(line / std::to_string(now.count())) / name;
    platform::write_atomically(draft, bytes);
    if (!continues) set_home(draft, earlier);
    return draft;
}

bool Workspace::is_draft(const Path& file) const { return !file.empty() && lies_under(file, folder_ / "drafts"); }

Path Workspace::home_of(const Path& draft) const {
    const auto home = homes_.find(line_of(draft));
    return home == homes_.end() ? Path() : home->second;
}

void Workspace::set_home(const Path& draft, const Path& home) { homes_[line_of(draft)] = home; }

std::vector<AbandonedWork> abandoned_workspaces() {
    std::vector<AbandonedWork> found;
    std::error_code ignored;
    for (const auto& entry : fs::directory_iterator(workspaces_folder(), ignored)) {
        // A folder without its lock file is one that another editor is making at this moment.
        if (!fs::exists(entry.path() / "lock", ignored)) continue;
        const platform::FolderLock lock = platform::lock_folder(entry.path());
        if (!lock) continue;
        if (fs::exists(entry.path() / "scene.json", ignored)) {
            found.push_back({entry.path(), read_origin(entry.path())["file"].get<std::string>()});
        } else {
            fs::remove_all(entry.path(), ignored);
        }
    }
    std::ranges::sort(found, std::greater{}, &AbandonedWork::folder);
    return found;
}

} // namespace ts::desktop
