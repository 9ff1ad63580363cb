#include "desktop/editor/scene_files.hpp"

#include <fmt/format.h>

#include "core/error.hpp"
#include "core/floor.hpp"
#include "desktop/document/recent_files.hpp"
#include "desktop/widgets/controls.hpp"
#include "formats/coasts/geojson_coast.hpp"
#include "formats/meshes/floor_file.hpp"

namespace ts::desktop {
namespace {

std::unique_ptr<Document> new_document(SceneKind kind) {
    return std::make_unique<Document>([kind](Document& document) { fill_new_scene(document, kind); });
}

struct NewSceneOffer {
    SceneKind kind;
    const char* title;
    const char* words;
};

constexpr NewSceneOffer new_scene_offers[] = {
    {SceneKind::workout, "Workout", "Hills whose slope underfoot is a treadmill's incline."},
    {SceneKind::town, "Town", "Streets, houses and parks to tour, with questions at each stop."},
    {SceneKind::island, "Island", "A coast that you paint, and a sea to swim in."},
};

} // namespace

void SceneFiles::start(std::unique_ptr<Document> document) {
    const bool given = document != nullptr;
    abandoned_ = abandoned_workspaces();
    recent_ = recent_scenes();
    adopt(given ? std::move(document) : new_document(SceneKind::workout));
    welcome_ = !given;
}

void SceneFiles::adopt(std::unique_ptr<Document> document) {
    if (desk_.document) desk_.document->discard();
    desk_.live.clear();
    desk_.document = std::move(document);
    desk_.keys = scene::scene_keys(desk_.scene());
    desk_.notice = {};
    desk_.open_edit.clear();
    desk_.viewed_condition.reset();
    ++desk_.revision;
    desk_.live.follow(desk_.scene());
    file_problem_.clear();
    welcome_ = false;
    if (!desk_.document->file().empty()) remember_scene(desk_.document->file());
    recent_ = recent_scenes();
    opened_();
}

std::string SceneFiles::name() const { return desk_.scene().file.filename().string(); }

void SceneFiles::guard(std::function<void()> action) {
    if (desk_.document->has_unsaved_work()) {
        guarded_ = std::move(action);
    } else {
        action();
    }
}

void SceneFiles::open(const Path& file) {
    welcome_ = false;
    guard([this, file] { adopt(std::make_unique<Document>(file)); });
}

void SceneFiles::ask_to_open() {
    desk_.files.ask(
        {"Open a scene", FileRequest::Purpose::open, {".json"}, desk_.own_folder(), "", [this](const Path& file) {
             open(file);
         }});
}

void SceneFiles::write(const Path& file, const std::function<void()>& then) {
    const std::string remark = desk_.document->save(file);
    desk_.live.files_moved(desk_.viewed_scene());
    file_problem_.clear();
    remember_scene(file);
    desk_.say(fmt::format("Saved {}. {}", name(), remark));
    if (then) then();
}

void SceneFiles::save(const std::function<void()>& then) {
    if (desk_.document->can_save_in_place()) {
        write(Path(desk_.document->file()), then);
    } else {
        save_as(then);
    }
}

void SceneFiles::save_as(const std::function<void()>& then) {
    const bool shipped = !desk_.document->file().empty() && !desk_.document->can_save_in_place();
    desk_.files.ask({shipped ? "Save your own copy" : "Save the scene as",
                     FileRequest::Purpose::save,
                     {".json"},
                     desk_.own_folder(),
                     desk_.document->file().empty() ? "scene.json" : name(),
                     [this, then](const Path& file) { write(file, then); }});
}

void SceneFiles::quit() {
    guard([this] {
        desk_.document->discard();
        quit_ = true;
    });
}

void SceneFiles::take_dropped(const Path& file, bool picture_is_heightmap) {
    // An open question is about the scene as it is.
    if (desk_.files.is_open() || guarded_) return;
    if (extension_of(file) == ".json" && !formats::is_floor_file(file) && !formats::is_geojson_coast(file)) {
        open(file);
        return;
    }
    const std::string role = use_file(desk_.scene(), file, picture_is_heightmap);
    welcome_ = false;
    desk_.changed("use " + file.filename().string());
    desk_.say(fmt::format("{} is now the {}.", file.filename().string(), role));
}

bool SceneFiles::watch() {
    const bool had_unsaved_work = desk_.document->has_unsaved_work();
    try {
        if (!desk_.document->reload_if_changed()) return desk_.live.follow(desk_.viewed_scene());
    } catch (const std::exception& error) {
        file_problem_ = desk_.readable(error.what());
        return true;
    }
    file_problem_.clear();
    desk_.changed("");
    desk_.say(fmt::format("Reloaded {}.{}", name(), had_unsaved_work ? " Undo brings back your unsaved changes." : ""));
    return true;
}

bool SceneFiles::has_dialog() const { return desk_.files.is_open() || guarded_ || !abandoned_.empty() || welcome_; }

std::function<void()> SceneFiles::ask_about_unsaved_work() {
    ui::begin_dialog("unsaved work", "Save your changes?", ui::px(460));
    ui::note(fmt::format("{} has changes that are not saved.", name()));
    ImGui::Spacing();
    const Vec2 third_px(ui::share_of_row(3), 0);
    std::function<void()> answer;
    if (ui::button("Discard", ui::Tone::danger, third_px)) answer = guarded_;
    ImGui::SameLine();
    if (ui::button("Cancel", ui::Tone::plain, third_px) || desk_.input.pressed_key == GLFW_KEY_ESCAPE) answer = [] {};
    ImGui::SameLine();
    if (ui::button("Save##Save first", ui::Tone::primary, third_px)) answer = [this, then = guarded_] { save(then); };
    ui::end_dialog(answer != nullptr);
    if (answer) guarded_ = {};
    return answer;
}

std::function<void()> SceneFiles::ask_about_abandoned_work() {
    const AbandonedWork work = abandoned_.front();
    ui::begin_dialog("abandoned work", "Recover unsaved work?", ui::px(480));
    ui::note(fmt::format("The editor stopped while {} had changes that were not saved.",
                         work.file.empty() ? "a new scene" : work.file.string()));
    ImGui::Spacing();
    const Vec2 third_px(ui::share_of_row(3), 0);
    std::function<void()> answer;
    if (ui::button("Discard", ui::Tone::danger, third_px)) answer = [work] { Workspace(work.folder).forget(); };
    ImGui::SameLine();
    if (ui::button("Later", ui::Tone::plain, third_px) || desk_.input.pressed_key == GLFW_KEY_ESCAPE) answer = [] {};
    ImGui::SameLine();
    if (ui::button("Recover", ui::Tone::primary, third_px)) {
        answer = [this, work] {
            abandoned_.clear();
            guard([this, work] { adopt(std::make_unique<Document>(work)); });
        };
    }
    ui::end_dialog(answer != nullptr);
    if (answer) abandoned_.erase(abandoned_.begin());
    return answer;
}

std::function<void()> SceneFiles::show_welcome() {
    ui::begin_dialog("welcome", "What will you make?", ui::px(540));
    std::function<void()> answer;
    for (const NewSceneOffer& offer : new_scene_offers) {
        if (!ui::card(fmt::format("New {}", offer.title), offer.title, offer.words, "", false)) continue;
        answer = [this, kind = offer.kind] { guard([this, kind] { adopt(new_document(kind)); }); };
    }
    if (!recent_.empty()) ui::heading("Recent");
    for (std::size_t index = 0; index < std::min<std::size_t>(recent_.size(), 3); ++index) {
        const Path& file = recent_[index];
        if (ui::card(fmt::format("recent {}", index + 1), file.filename().string(), "",
                     file.parent_path().filename().string(), false)) {
            answer = [this, file] { open(file); };
        }
    }
    ImGui::Spacing();
    const Vec2 half_px(ui::share_of_row(2), 0);
    if (ui::button("Open a scene…##Open a scene", ui::Tone::plain, half_px)) answer = [this] { ask_to_open(); };
    ImGui::SameLine();
    if (ui::button("Close", ui::Tone::plain, half_px) || desk_.input.pressed_key == GLFW_KEY_ESCAPE) answer = [] {};
    ui::end_dialog(answer != nullptr);
    if (answer) welcome_ = false;
    return answer;
}

void SceneFiles::show_dialog() {
    std::function<void()> answer;
    if (guarded_) {
        answer = ask_about_unsaved_work();
    } else if (desk_.files.is_open()) {
        answer = desk_.files.show(desk_.input.pressed_key == GLFW_KEY_ESCAPE);
    } else if (!abandoned_.empty()) {
        answer = ask_about_abandoned_work();
    } else if (welcome_) {
        answer = show_welcome();
    } else {
        ui::close_dialogs();
    }
    if (answer) desk_.attempt(answer);
}

} // namespace ts::desktop
