#include "desktop/editor/panels/desk.hpp"

#include "core/error.hpp"
#include "desktop/document/scene_paths.hpp"
#include "game/session/scene_check.hpp"

namespace ts::desktop {

scene::Scene Desk::viewed_scene() const {
    if (!viewed_condition || *viewed_condition >= scene().study.conditions.size()) return scene();
    try {
        return game::scene_of_condition(scene(), *viewed_condition);
    } catch (const InputError&) {
        return scene();
    }
}

void Desk::view_condition(std::optional<std::size_t> index) {
    if (std::exchange(viewed_condition, index) != index) live.follow(viewed_scene());
}

void Desk::changed(std::string label, bool coarse_first) {
    open_edit = std::move(label);
    ++revision;
    if (notice.is_error) notice = {};
    if (!live.follow(viewed_scene(), coarse_first)) live.view.end_preview();
}

bool Desk::attempt(const std::function<void()>& job) {
    try {
        job();
        return true;
    } catch (const std::exception& error) {
        complain(readable(error.what()));
        return false;
    }
}

std::string Desk::readable(std::string message) const {
    const auto shorten = [&message](const Path& file) {
        const std::size_t at = file.has_parent_path() ? message.find(file.string()) : std::string::npos;
        if (at != std::string::npos) message.replace(at, file.string().size(), file.filename().string());
    };
    shorten(scene().file);
    scene::Scene copy = scene();
    visit_paths(copy, [&](const std::string& /*key*/, Path& file) {
        if (document->is_unsaved_file(file)) shorten(file);
    });
    return message;
}

Path Desk::own_folder() const { return document->can_save_in_place() ? document->file().parent_path() : Path(); }

} // namespace ts::desktop
