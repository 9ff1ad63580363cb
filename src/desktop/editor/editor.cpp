#include "desktop/editor/editor.hpp"

#include <fmt/format.h>

#include "core/error.hpp"
#include "desktop/document/recent_files.hpp"
#include "desktop/editor/scene_files.hpp"
#include "desktop/editor/try_out.hpp"
#include "desktop/widgets/controls.hpp"
#include "desktop/widgets/frame_schedule.hpp"
#include "platform/signals.hpp"
#include "scene/modes.hpp"

namespace ts::desktop {
namespace {

using ui::px;

enum PanelIndex { scene_panel, terrain_panel, route_panel, sculpt_panel, sea_panel, city_panel, study_panel };
const std::vector<std::string> panel_names{"Scene", "Terrain", "Route", "Sculpt", "Sea", "City", "Study"};
constexpr const char* view_hint = "Right-drag turns, middle-drag or W A S D moves, the wheel zooms.";
constexpr double notice_s = 8;

/// Something in a menu, on a key, or both.
struct Command {
    std::string menu;
    std::string name;
    std::string shortcut;
    std::function<void()> run;
};

/// As the menus write it, such as "Ctrl+Shift+S"; empty for a key that can be no shortcut.
std::string pressed_shortcut(const engine::WindowInput& input) {
    const int key = input.pressed_label;
    const std::string modifiers = std::string(input.control() ? "Ctrl+" : "") + (input.shift() ? "Shift+" : "");
    if (key >= GLFW_KEY_F1 && key <= GLFW_KEY_F12) return fmt::format("{}F{}", modifiers, key - GLFW_KEY_F1 + 1);
    if (input.control() && key >= GLFW_KEY_A && key <= GLFW_KEY_Z) return modifiers + static_cast<char>(key);
    return "";
}

class Editor {
public:
    Editor(runtime::App& app, std::unique_ptr<Document> document) : app_(app) { files_.start(std::move(document)); }

    void run() {
        while (!files_.has_quit() && !platform::quit_requested()) {
            const bool due = schedule_.wait(window_);
            if (has_news()) schedule_.ask_for_frames(2);
            if (desk_.live.builder.take_news() || due) frame();
            if (wanted_play_ && !desk_.live.status.busy()) desk_.attempt([this] { play(); });
        }
    }

private:
    enum class PlayFrom { start, here };

    [[nodiscard]] std::vector<Command> make_commands() {
        return {
            {"File", "New", "Ctrl+N", [this] { files_.offer_new(); }},
            {"File", "Open", "Ctrl+O", [this] { files_.ask_to_open(); }},
            {"File", "Save", "Ctrl+S", [this] { files_.save(); }},
            {"File", "Save as", "Ctrl+Shift+S", [this] { files_.save_as(); }},
            {"File", "Quit", "Ctrl+Q", [this] { files_.quit(); }},
            {"", "Undo", "Ctrl+Z", [this] { step_history(true); }},
            {"", "Redo", "Ctrl+Y", [this] { step_history(false); }},
            {"", "Redo too", "Ctrl+Shift+Z", [this] { step_history(false); }},
            {"", "Play", "F5", [this] { wanted_play_ = PlayFrom::start; }},
            {"", "Play from here", "Shift+F5", [this] { wanted_play_ = PlayFrom::here; }},
        };
    }

    void choose(std::string_view name) { chosen_ = &*std::ranges::find(commands_, name, &Command::name); }

    void make_panels() {
        panels_.clear();
        for (const auto make : {make_scene_panel, make_terrain_panel, make_route_panel, make_sculpt_panel,
                                make_sea_panel, make_city_panel, make_study_panel}) {
            panels_.push_back(make());
        }
        const scene::Scene& scene = desk_.scene();
        const scene::Needs needs = scene::needs_of(scene.mode);
        panel_ = needs.route ? route_panel : terrain_panel;
        if (needs.water) panel_ = sea_panel;
        if (scene.city.has_grid()) panel_ = city_panel;
    }

    /// Whether anything but the person has changed what the window shows.
    bool has_news() {
        bool news = false;
        for (const auto& panel : panels_) news |= panel->poll(desk_);
        // An error stays until it is dismissed.
        const bool notice_fades = !desk_.notice.text.empty() && !desk_.notice.is_error;
        if (notice_fades && desk_.notice.age.seconds() > notice_s) {
            desk_.notice = {};
            news = true;
        }
        if (since_watch_.seconds() < 0.35 || gesture_under_way_) return news;
        since_watch_ = {};
        return files_.watch() || news;
    }

    void step_history(bool back) {
        Document& document = *desk_.document;
        const std::string label = back ? document.undo_label() : document.redo_label();
        if (label.empty()) return;
        back ? document.undo() : document.redo();
        desk_.changed("");
        desk_.say(fmt::format("{}: {}", back ? "Undone" : "Redone", label));
    }

    void commit() {
        if (desk_.open_edit.empty()) return;
        const std::string label = std::exchange(desk_.open_edit, "");
        desk_.attempt([&] { desk_.document->commit(label); });
        // A refused edit has been taken back.
        ++desk_.revision;
        desk_.live.follow(desk_.viewed_scene());
    }

    void play() {
        const PlayFrom from = *std::exchange(wanted_play_, std::nullopt);
        schedule_.ask_for_frames(3);
        if (!desk_.live.is_final()) throw std::runtime_error("There is no world to play until the scene builds.");
        const world::World& world = *desk_.live.world;
        const Orbit& orbit = desk_.live.view.orbit;
        app_.open_display(play_in_ == 0 ? engine::DisplayKind::window : engine::DisplayKind::xr);
        const GameInFront game(app_, window_);
        if (from == PlayFrom::here) {
            try {
                try_out(app_, world, starting_near(desk_.viewed_scene(), world, orbit.focus_m, orbit.yaw_rad));
                return;
            } catch (const InputError&) {
                desk_.say("One cannot start in the middle of the view, so that run began at the scene's own start.");
            }
        }
        try_out(app_, world, desk_.viewed_scene());
        desk_.notice.age = {};
    }

    void frame() {
        desk_.input = window_.begin_frame();
        if (desk_.live.update()) schedule_.ask_for_frames(3);
        read_shortcut();
        lay_out();
        files_.show_dialog();

        // Buttons stay active for as long as they are held, and boxes for as long as someone types.
        gesture_under_way_ = ImGui::IsAnyItemActive();
        const bool acts = chosen_ != nullptr || !desk_.input.dropped_files.empty();
        if (!ImGui::IsMouseDown(ImGuiMouseButton_Left) || acts) commit();
        if (const Command* command = std::exchange(chosen_, nullptr)) desk_.attempt(command->run);
        if (const Path file = std::exchange(chosen_recent_, {}); !file.empty())
            desk_.attempt([&] { files_.open(file); });
        for (const Path& file : desk_.input.dropped_files) {
            desk_.attempt([&] { files_.take_dropped(file, panel_ == terrain_panel); });
        }

        const bool unsaved = desk_.document->has_unsaved_work();
        window_.set_title(fmt::format("{}{} - Terrastride editor", unsaved ? "*" : "", files_.name()));
        ui::expose_fact("undo", desk_.document->undo_label());
        ui::expose_fact("views drawn", std::to_string(desk_.live.view.times_drawn()));
        desk_.live.view.present(window_);
        schedule_.frame_drawn();
        const bool selects_text = desk_.input.buttons[GLFW_MOUSE_BUTTON_LEFT] && ImGui::GetIO().WantTextInput;
        const bool picture_moves = std::exchange(desk_.animating, false) || desk_.live.view.is_moving();
        if (picture_moves || repeats_key() || selects_text) schedule_.ask_for_frames(2);
    }

    /// Dear ImGui repeats a held key by itself, if it gets frames.
    [[nodiscard]] bool repeats_key() const { return ImGui::GetIO().WantTextInput && desk_.input.keys.any(); }

    void read_shortcut() {
        if (window_.take_close_request()) choose("Quit");
        const std::string shortcut = pressed_shortcut(desk_.input);
        const auto command = std::ranges::find(commands_, shortcut, &Command::shortcut);
        const bool takes_shortcuts = !files_.has_dialog() && !ImGui::IsAnyMouseDown();
        if (command != commands_.end() && takes_shortcuts) {
            // A box that is being typed in has an undo of its own.
            const bool is_history = command->name.starts_with("Undo") || command->name.starts_with("Redo");
            if (!is_history || !ImGui::GetIO().WantTextInput) chosen_ = &*command;
        }
        if (chosen_ != nullptr) ui::finish_typing();
    }

    void lay_out() {
        const Vec2 screen = ui::vec(ImGui::GetIO().DisplaySize);
        const float top = ImGui::GetFrameHeight() + px(14);
        const float bottom = screen.y - ImGui::GetFrameHeight() - px(8);
        const float side = std::min(px(410), std::round(screen.x * 0.5f));
        show_top_bar({screen.x, top});
        show_side({0, top}, {side, bottom - top});

        Panel& panel = *panels_[panel_];
        const float charts = panel.has_charts(desk_) ? std::min(px(200), std::round(screen.y * 0.3f)) : 0;
        if (charts > 0) {
            ui::begin_pane("charts", {side, bottom - charts}, {screen.x - side, charts}, ui::surface,
                           ImGuiWindowFlags_NoScrollbar);
            panel.show_charts(desk_);
            ImGui::End();
        }
        const Vec2 view_size(screen.x - side, bottom - top - charts);
        ui::begin_pane("view pane", {side, top}, view_size, ui::surface,
                       ImGuiWindowFlags_NoBackground | ImGuiWindowFlags_NoScrollbar |
                           ImGuiWindowFlags_NoScrollWithMouse);
        const MapSurface view = desk_.live.view.interact(desk_.input, panel.tool_hint(desk_).empty());
        panel.use_view(desk_, view);
        if (std::exchange(shows_here_, false))
            view.marker("here", desk_.live.view.orbit.focus_m, palette::good, true, "Here");
        ImGui::End();

        show_view_buttons({screen.x - px(10), top + px(10)});
        show_messages({side + px(10), top + view_size.y - px(10)}, view_size.x - px(20));
        show_status_bar({0, bottom}, {screen.x, screen.y - bottom});
    }

    void show_file_menu() {
        if (ui::button("File")) {
            recent_ = recent_scenes();
            ImGui::OpenPopup("file menu");
        }
        ImGui::SetNextWindowPos({ImGui::GetItemRectMin().x, ImGui::GetItemRectMax().y + px(4)});
        if (!ImGui::BeginPopup("file menu")) return;
        for (const Command& command : commands_) {
            if (command.menu != "File") continue;
            if (ImGui::MenuItem(command.name.c_str(), command.shortcut.c_str())) chosen_ = &command;
            ui::expose("File " + command.name);
        }
        if (!recent_.empty()) {
            ImGui::Separator();
            ImGui::TextDisabled("Recent");
        }
        for (const Path& file : recent_) {
            ImGui::PushID(file.c_str());
            if (ImGui::MenuItem(file.filename().c_str(), file.parent_path().filename().c_str())) chosen_recent_ = file;
            ui::expose("File " + file.filename().string());
            ImGui::PopID();
        }
        ImGui::EndPopup();
    }

    void command_button(const char* name, const std::string& help, ui::Tone tone = ui::Tone::plain) {
        const auto command = std::ranges::find(commands_, name, &Command::name);
        ImGui::SameLine();
        ImGui::BeginDisabled(help.empty());
        if (ui::button(name, tone)) chosen_ = &*command;
        ImGui::EndDisabled();
        ui::tooltip(help, command->shortcut);
    }

    void show_top_bar(Vec2 size_px) {
        ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {px(14), px(7)});
        ui::begin_pane("top bar", Vec2(0), size_px, ui::backdrop, ImGuiWindowFlags_NoScrollbar);
        ImGui::PopStyleVar();
        const Document& document = *desk_.document;
        const auto about = [](const char* verb, const std::string& label) { return label.empty() ? "" : verb + label; };
        show_file_menu();
        command_button("Save", "Saves the scene, and the workout and bitmaps that you have changed.");
        command_button("Undo", about("Undo ", document.undo_label()));
        command_button("Redo", about("Redo ", document.redo_label()));
        ImGui::SameLine(0, px(18));
        ImGui::TextUnformatted(files_.name().c_str());
        ImGui::SameLine();
        ImGui::TextDisabled("%s", document.has_unsaved_work() ? "not saved" : "");

        static const std::vector<std::string> places{"In a window", "In the headset"};
        ImGui::SameLine(std::max(size_px.x - px(336), ImGui::GetItemRectMax().x + px(8)));
        ImGui::SetNextItemWidth(px(146));
        ui::dropdown("play in", play_in_, places);
        command_button("Play from here", "Plays from the middle of the view. Escape comes back.");
        shows_here_ = ImGui::IsItemHovered();
        command_button("Play", "Plays from the start, with a simulated treadmill and no logs. Escape comes back.",
                       ui::Tone::primary);
        ImGui::End();
    }

    void show_side(Vec2 low_px, Vec2 size_px) {
        const float tabs_px = ImGui::GetFrameHeight() + px(24);
        ui::begin_pane("tabs", low_px, {size_px.x, tabs_px}, ui::surface, ImGuiWindowFlags_NoScrollbar);
        const int before = panel_;
        if (ui::segmented("panel", panel_, panel_names)) panels_[before]->leave(desk_);
        ImGui::End();
        ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {px(14), px(4)});
        // A scroll bar that came and went would resize the maps, which would call for it again.
        ui::begin_pane(panel_names[panel_].c_str(), low_px + Vec2(0, tabs_px), size_px - Vec2(0, tabs_px), ui::surface,
                       ImGuiWindowFlags_AlwaysVerticalScrollbar);
        ImGui::PopStyleVar();
        panels_[panel_]->show(desk_);
        ImGui::Spacing();
        ImGui::End();
    }

    void show_view_buttons(Vec2 top_right_px) {
        if (!desk_.live.world || files_.has_dialog()) return;
        const world::World& world = *desk_.live.world;
        Orbit& orbit = desk_.live.view.orbit;
        ui::begin_floater("view buttons", top_right_px, {1, 0});
        if (ui::button("Overview")) orbit = overview_of(world);
        ImGui::SameLine();
        if (ui::button("From above")) orbit = {orbit.focus_m, 0, -pi / 2, overview_of(world).distance_m};
        ImGui::SameLine();
        if (ui::button("On foot")) orbit = on_foot_near(world, orbit);
        ImGui::End();
    }

    void show_messages(Vec2 bottom_left_px, float room_px) {
        const BuildStatus& status = desk_.live.status;
        std::string problem = files_.file_problem();
        if (problem.empty() && status.phase == BuildStatus::Phase::failed) problem = desk_.readable(status.error);
        ui::expose_fact("problem", problem);
        ui::expose_fact("notice", desk_.notice.text);
        const auto width_px = [&](const std::string& text) {
            return std::min({ImGui::CalcTextSize(text.c_str()).x + px(24), px(700), room_px});
        };
        const Color alarm = mix(ui::surface, palette::danger, 0.4f);
        if (!problem.empty()) {
            if (desk_.live.world) problem += "\nThe view shows the last world that could be built.";
            ui::begin_floater("problem", bottom_left_px, {0, 1}, width_px(problem), alarm);
            ui::text(problem);
            bottom_left_px.y -= ImGui::GetWindowHeight() + px(6);
            ImGui::End();
        }
        if (desk_.notice.text.empty()) return;
        ui::begin_floater("notice", bottom_left_px, {0, 1}, width_px(desk_.notice.text),
                          desk_.notice.is_error ? alarm : palette::panel);
        ui::text(desk_.notice.text);
        if (desk_.notice.is_error && ui::button("OK")) desk_.notice = {};
        ImGui::End();
    }

    void show_status_bar(Vec2 low_px, Vec2 size_px) {
        LiveWorld& live = desk_.live;
        ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {px(14), px(4)});
        ui::begin_pane("status bar", low_px, size_px, ui::backdrop, ImGuiWindowFlags_NoScrollbar);
        ImGui::PopStyleVar();
        ImGui::AlignTextToFramePadding();
        if (live.status.busy()) {
            if (ui::button("Cancel##Cancel build")) {
                live.builder.cancel();
                wanted_play_.reset();
            }
            ImGui::SameLine();
            live.show_progress();
        } else if (live.status.phase == BuildStatus::Phase::cancelled) {
            if (ui::button("Build")) live.rebuild(desk_.viewed_scene(), false);
            ImGui::SameLine();
            ImGui::TextUnformatted("The view is out of date.");
        } else {
            ImGui::TextDisabled("%s", live.is_final() ? "Up to date" : "Not built");
        }
        ImGui::SameLine(std::min(px(424), size_px.x / 2));
        const std::string hint(panels_[panel_]->tool_hint(desk_));
        ImGui::TextUnformatted(wanted_play_ ? "Playing as soon as the world is built…" : hint.c_str());
        ImGui::SameLine();
        ImGui::TextDisabled("%s", view_hint);
        ImGui::End();
    }

    /// Takes the editor's window away for as long as a game runs, so that nobody clicks on a window that cannot answer.
    /// The game's display is closed afterward, a headset too: the next try may be an hour of editing away.
    struct GameInFront {
        GameInFront(runtime::App& game, engine::Window& editor) : app(game), window(editor) {
            window.set_visible(false);
        }
        ~GameInFront() {
            window.set_visible(true);
            app.close_display();
        }
        runtime::App& app;
        engine::Window& window;
    };

    runtime::App& app_;
    engine::Gpu gpu_{engine::with_window_support()};
    engine::Window window_{gpu_, "Terrastride editor", {1500, 900}};
    Desk desk_{gpu_, window_};
    std::vector<std::unique_ptr<Panel>> panels_;
    SceneFiles files_{desk_, [this] { make_panels(); }};
    const std::vector<Command> commands_ = make_commands();
    const Command* chosen_ = nullptr;
    std::vector<Path> recent_;
    Path chosen_recent_;
    FrameSchedule schedule_;
    Stopwatch since_watch_;
    int panel_ = scene_panel;
    int play_in_ = 0;
    std::optional<PlayFrom> wanted_play_;
    bool gesture_under_way_ = false;
    bool shows_here_ = false;
};

} // namespace

void run_editor(runtime::App& app, const Path& file, std::span<const std::string> overrides) {
    auto document = file.empty() ? nullptr : std::make_unique<Document>(file, overrides);
    if (file.empty() && !overrides.empty()) {
        throw InputError("--set", "", "there is no scene to change", "Name a scene file, or leave --set out");
    }
    platform::catch_quit_signals();
    Editor(app, std::move(document)).run();
}

} // namespace ts::desktop
