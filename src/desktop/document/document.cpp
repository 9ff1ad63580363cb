#include "desktop/document/document.hpp"

#include <utility>

#include <fmt/format.h>

#include "core/error.hpp"
#include "core/text.hpp"
#include "desktop/document/scene_paths.hpp"
#include "desktop/document/scene_writing.hpp"
#include "formats/heightmaps/heightmap_file.hpp"
#include "formats/text/encoding.hpp"
#include "platform/files.hpp"
#include "scene/scene_file.hpp"

namespace ts::desktop {
namespace {

constexpr std::size_t max_history_bytes = 256 * megabyte;
constexpr std::size_t max_named_file_bytes = 256 * megabyte;

std::string text_of(const scene::Scene& scene) { return scene::scene_text(scene, scene::SceneDetail::changed_keys); }

/// With the paths in its conditions absolute too, a scene means the same wherever it is kept.
scene::Scene read_for_editing(const Path& file, std::span<const std::string> overrides = {}) {
    scene::Scene scene = scene::read_scene(file, overrides);
    visit_paths(scene, [](const std::string& /*key*/, Path& /*path*/) {});
    return scene;
}

bool editor_writes(const std::string& key) {
    return key == "route.workout" || key == "sea.coast" || key.starts_with("city.layers.");
}

/// What the file says now, for its comments and its order; nothing if it is gone or is no longer text.
std::string earlier_text_of(const Path& file) {
    try {
        return file.empty() ? "" : formats::read_text(file, scene::max_scene_bytes, formats::LegacyText::western);
    } catch (const InputError&) {
        return "";
    }
}

/// A heightmap's scale and a model's materials lie beside it under the same name.
void copy_companions(const Path& source, const Path& copy) {
    std::vector<std::string> extensions = formats::heightmap_companion_extensions(source);
    extensions.insert(extensions.end(), {".mtl", ".bin"});
    for (const std::string& extension : extensions) {
        const Path companion = platform::resolve_path(source.parent_path(), source.stem().string() + extension);
        if (companion == source || !std::filesystem::is_regular_file(companion)) continue;
        platform::write_atomically(Path(copy).replace_extension(extension),
                                   platform::read_bytes(companion, max_named_file_bytes));
    }
}

} // namespace

Document::Document(const std::function<void(Document&)>& fill) {
    scene.file = "Untitled";
    fill(*this);
    start_history();
    saved_text_ = text_;
}

Document::Document(const Path& file, std::span<const std::string> overrides) {
    origin_.file = std::filesystem::absolute(file).lexically_normal();
    seen_stamp_ = origin_.stamp = stamp_of(origin_.file);
    scene = read_for_editing(origin_.file);
    start_history();
    saved_text_ = text_;
    if (overrides.empty()) return;
    scene = read_for_editing(origin_.file, overrides);
    commit("--set");
}

Document::Document(const AbandonedWork& work) : workspace_(work.folder), origin_(workspace_.origin()) {
    scene = read_for_editing(workspace_.scene_file());
    scene.file = file().empty() ? Path("Untitled") : file();
    seen_stamp_ = stamp_of(file());
    start_history();
}

void Document::start_history() {
    text_ = text_of(scene);
    steps_ = {{"", scene, text_.size()}};
}

void Document::commit(const std::string& label) {
    std::string text = text_of(scene);
    if (text == text_) return;
    try {
        if (text.size() > scene::max_scene_bytes / 2) {
            throw InputError(scene.file.string(), "", "the scene has grown too large to save", "Remove some strokes");
        }
        static_cast<void>(scene::parse_scene(text, scene.file));
    } catch (const InputError&) {
        restore(current_);
        throw;
    }
    steps_.resize(current_ + 1);
    steps_.push_back({label, scene, text.size()});
    std::size_t bytes = 0;
    for (const Step& step : steps_) bytes += step.bytes;
    while (steps_.size() > max_undo_steps + 1 || bytes > max_history_bytes) {
        bytes -= steps_.front().bytes;
        steps_.erase(steps_.begin());
    }
    current_ = steps_.size() - 1;
    text_ = std::move(text);
    keep_against_crash();
}

void Document::write_file(Path& field, const std::string& name, std::string_view bytes, bool replace_file) {
    field = workspace_.add_draft(replace_file || workspace_.is_draft(field) ? field : Path(), name, bytes);
}

std::string Document::undo_label() const { return current_ > 0 ? steps_[current_].label : ""; }
std::string Document::redo_label() const { return current_ + 1 < steps_.size() ? steps_[current_ + 1].label : ""; }

void Document::undo() {
    if (current_ > 0) restore(current_ - 1);
}

void Document::redo() {
    if (current_ + 1 < steps_.size()) restore(current_ + 1);
}

void Document::restore(std::size_t step) {
    current_ = step;
    Path name = std::move(scene.file);
    scene = steps_[step].scene;
    scene.file = std::move(name);
    text_ = text_of(scene);
    keep_against_crash();
}

void Document::keep_against_crash() const {
    if (has_unsaved_work()) {
        workspace_.keep(text_, origin_);
    } else {
        workspace_.forget();
    }
}

bool Document::can_save_in_place() const { return !file().empty() && !is_shipped(file()); }

void Document::rename_in_history(const Path& from, const Path& to) {
    for (Step& step : steps_) {
        visit_paths(step.scene, [&](const std::string& /*key*/, Path& path) {
            if (path == from) path = to;
        });
    }
}

Path Document::store_file(const Path& source, const Path& scene_file, const std::set<Path>& in_use) {
    const std::string bytes = platform::read_bytes(source, max_named_file_bytes);
    const bool is_draft = workspace_.is_draft(source);
    Path home = is_draft && scene_file == file() ? workspace_.home_of(source) : Path();
    const bool is_beside_scene = !home.empty() && lies_under(home, scene_file.parent_path());
    const bool may_overwrite = is_beside_scene && !is_shipped(home) && !in_use.contains(home);
    if (!may_overwrite) {
        home = unused_path(scene_file.parent_path() / (scene_file.stem().string() + "-files") / source.filename());
    } else if (std::filesystem::exists(home)) {
        // Undo must still find what the file held.
        const std::string name = source.filename().string();
        rename_in_history(home, workspace_.add_draft(source, name, platform::read_bytes(home, max_named_file_bytes)));
    }
    platform::write_atomically(home, bytes);
    if (is_draft) workspace_.set_home(source, home);
    return home;
}

std::string Document::save(const Path& file_as_given) {
    const Path target = std::filesystem::absolute(file_as_given).lexically_normal();
    if (is_shipped(target)) {
        throw InputError(target.string(), "", "this folder belongs to the program", "Save in a folder of your own");
    }
    const bool elsewhere = target != file();
    std::string remark;
    if (!elsewhere && std::filesystem::exists(target) && stamp_of(target) != origin_.stamp) {
        const Path backup = unused_path(target.string() + ".bak");
        platform::write_atomically(backup, platform::read_bytes(target, max_named_file_bytes));
        remark = fmt::format("Another program had changed it; that version is now {}.", backup.filename().string());
    }

    std::map<Path, Path> stored;
    scene::Scene saved = scene;
    // A condition may still name the file that a draft would replace, or an earlier draft of it.
    std::set<Path> in_use;
    visit_paths(saved, [&in_use](const std::string& /*key*/, Path& path) { in_use.insert(path); });
    const auto store = [&](const std::string& key, Path& path) {
        const bool needs_own_copy = elsewhere && (editor_writes(key) || is_shipped(path));
        const bool copied = needs_own_copy && std::filesystem::exists(path);
        if (!copied && !workspace_.is_draft(path)) return;
        if (!stored.contains(path)) {
            stored[path] = store_file(path, target, in_use);
            in_use.insert(stored[path]);
            if (!editor_writes(key)) copy_companions(path, stored[path]);
        }
        path = stored[path];
    };
    visit_paths(saved, store, target.parent_path());
    platform::write_atomically(target, rewritten_scene_text(saved, target.parent_path(), earlier_text_of(file())));

    for (const auto& [source, home] : stored) rename_in_history(source, home);
    origin_ = {target, stamp_of(target)};
    seen_stamp_ = origin_.stamp;
    scene.file = target;
    saved_text_ = text_of(steps_[current_].scene);
    restore(current_);
    return remark;
}

bool Document::reload_if_changed() {
    if (file().empty()) return false;
    const std::string stamp = stamp_of(file());
    if (std::exchange(seen_stamp_, stamp) == stamp) return false;
    scene = read_for_editing(file());
    origin_.stamp = stamp;
    saved_text_ = text_of(scene);
    commit("reload");
    keep_against_crash();
    return true;
}

} // namespace ts::desktop
