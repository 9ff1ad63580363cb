#include "editor/panels/desk.hpp"

#include "editor/document/scene_paths.hpp"

namespace ts {

void Desk::changed(std::string label, bool coarse_first) {
    open_edit = std::move(label);
    ++revision;
    if (notice.is_error) notice = {};
    if (!live.follow(scene(), coarse_first)) live.view.end_preview();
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
    Scene copy = scene();
    visit_paths(copy, [&](const std::string& /*key*/, Path& file) {
        if (document->is_unsaved_file(file)) shorten(file);
    });
    return message;
}

Path Desk::own_folder() const { return document->can_save_in_place() ? document->file().parent_path() : Path(); }

} // namespace ts
