#include "desktop/launcher/launcher.hpp"

#include <cctype>

#include <fmt/format.h>

#include "core/error.hpp"
#include "core/units.hpp"
#include "desktop/document/recent_files.hpp"
#include "desktop/document/scene_paths.hpp"
#include "desktop/launcher/device_picker.hpp"
#include "desktop/launcher/scene_list.hpp"
#include "desktop/widgets/controls.hpp"
#include "desktop/widgets/file_dialog.hpp"
#include "desktop/widgets/frame_schedule.hpp"
#include "desktop/widgets/live_world.hpp"
#include "game/activities/activity_table.hpp"
#include "game/session/earlier_runs.hpp"
#include "platform/folders.hpp"
#include "platform/signals.hpp"
#include "study/run_folders.hpp"

namespace ts::desktop {
namespace {

using ui::px;

class Launcher {
public:
    Launcher(LaunchChoice& choice, std::string problem, std::string news) : choice_(choice), news_(std::move(news)) {
        for (const Path& file : recent_scenes()) own_.push_back(listed_scene(file));
        select(choice.scene.empty() ? default_scene_file() : Path(choice.scene));
        problem_ = std::move(problem);
    }

    LaunchAction run() {
        while (!action_ && !platform::quit_requested()) {
            const bool due = schedule_.wait(window_);
            if (devices_.poll() || reread_if_changed()) schedule_.ask_for_frames(2);
            if (live_.builder.take_news() || due) frame();
        }
        return action_.value_or(LaunchAction::quit);
    }

private:
    void select(const Path& file) {
        choice_.scene = file;
        stamp_ = stamp_of(file);
        selected_ = listed_scene(file);
        const auto own = std::ranges::find(own_, file, &ListedScene::file);
        if (own != own_.end()) *own = selected_;
        const bool is_shipped = std::ranges::find(shipped_, file, &ListedScene::file) != shipped_.end();
        if (own == own_.end() && !is_shipped) own_.insert(own_.begin(), selected_);
        problem_.clear();
        checked_participant_.reset();
        live_.clear();
        if (selected_.scene) live_.follow(*selected_.scene);
    }

    /// A mistake that is mended in a text editor goes away by itself.
    bool reread_if_changed() {
        if (stamp_of(choice_.scene) == stamp_) return selected_.scene && live_.follow(*selected_.scene);
        select(Path(choice_.scene));
        return true;
    }

    void frame() {
        const engine::WindowInput& input = window_.begin_frame();
        const bool first_world = !live_.world;
        if (live_.update()) schedule_.ask_for_frames(3);
        if (first_world && live_.world) live_.view.orbit = poster_view(*live_.world);
        if (!input.dropped_files.empty()) select(input.dropped_files.front());

        const Vec2 screen = ui::vec(ImGui::GetIO().DisplaySize);
        const float side = std::min(px(430), std::round(screen.x * 0.45f));
        const float picture = std::max(screen.y - px(350), std::round(screen.y * 0.3f));
        show_scenes({side, screen.y});
        show_picture(input, {side, 0}, {screen.x - side, picture});
        show_choices({side, picture}, screen - Vec2(side, picture));
        if (const auto chosen = files_.show(input.pressed_key == GLFW_KEY_ESCAPE)) chosen();
        const bool quit_by_key = input.control() && input.pressed_label == GLFW_KEY_Q;
        if (window_.take_close_request() || quit_by_key) action_ = LaunchAction::quit;

        live_.view.present(window_);
        schedule_.frame_drawn();
        if (live_.view.is_moving() || input.keys.any()) schedule_.ask_for_frames(2);
    }

    static Orbit poster_view(const world::World& world) {
        Orbit orbit = overview_of(world);
        return {orbit.focus_m, 0.5f, -0.36f, orbit.distance_m * 0.5f};
    }

    void show_cards(const char* heading, const std::vector<ListedScene>& scenes, std::optional<Path>& clicked) const {
        if (!scenes.empty()) ui::heading(heading);
        for (const ListedScene& listed : scenes) {
            const bool chosen = listed.file == choice_.scene;
            ImGui::PushID(listed.file.c_str());
            const std::string name = "scene " + listed.file.filename().string();
            const bool pressed = ui::card(name, listed.title, listed.description, listed.tag, chosen);
            if (pressed && !chosen) clicked = listed.file;
            ImGui::PopID();
        }
    }

    void show_scenes(Vec2 size_px) {
        ui::begin_pane("scenes", Vec2(0), size_px);
        ui::text("Terrastride", palette::text, ui::Font::title);
        ui::note("The ground you see is the ground you feel.");
        ImGui::Spacing();
        std::optional<Path> clicked;
        ImGui::BeginChild("list", {0, -ImGui::GetFrameHeightWithSpacing() - px(8)});
        show_cards("Your scenes", own_, clicked);
        show_cards("Ready to play", shipped_, clicked);
        ImGui::EndChild();
        ImGui::Spacing();
        if (clicked) select(*clicked);
        const Vec2 half_px(ui::share_of_row(2), 0);
        if (ui::button("Open a file…##Open a file", ui::Tone::plain, half_px)) {
            files_.ask({"Open a scene", FileRequest::Purpose::open, {".json"}, {}, "", [this](const Path& file) {
                            select(file);
                        }});
        }
        ImGui::SameLine();
        if (ui::button("Make a new scene", ui::Tone::plain, half_px)) action_ = LaunchAction::new_scene;
        ImGui::End();
    }

    void show_picture(const engine::WindowInput& input, Vec2 low_px, Vec2 size_px) {
        ui::begin_pane("picture", low_px, size_px, ui::surface,
                       ImGuiWindowFlags_NoBackground | ImGuiWindowFlags_NoScrollbar |
                           ImGuiWindowFlags_NoScrollWithMouse);
        static_cast<void>(live_.view.interact(input, true));
        ImGui::End();
        if (live_.status.busy()) {
            ui::begin_floater("progress", low_px + px(12), {0, 0});
            live_.show_progress();
            ImGui::End();
        }
        std::string problem = problem_.empty() ? selected_.problem : problem_;
        const bool build_failed = selected_.scene && live_.status.phase == BuildStatus::Phase::failed;
        if (problem.empty() && build_failed) problem = live_.status.error;
        ui::expose_fact("problem", problem);
        ui::expose_fact("news", news_);
        if (problem.empty() && news_.empty()) return;
        ui::begin_floater("message", low_px + Vec2(px(12), size_px.y - px(12)), {0, 1}, size_px.x - px(24),
                          problem.empty() ? palette::panel : mix(ui::surface, palette::danger, 0.4f));
        ui::text(problem.empty() ? news_ : problem);
        ImGui::End();
    }

    void show_choices(Vec2 low_px, Vec2 size_px) {
        ui::begin_pane("choices", low_px, size_px, ui::backdrop);
        ui::text(selected_.title, palette::text, ui::Font::title);
        ui::expose_fact("scene", selected_.title);
        const bool on_treadmill = selected_.scene && game::activity_kind(selected_.scene->mode).uses_belt;
        const float button_px = px(42);
        const Vec2 column_px(ui::share_of_row(2) - px(8), -button_px - ImGui::GetStyle().ItemSpacing.y);

        ImGui::BeginChild("session", ui::im(column_px));
        ui::heading("Session");
        ui::label("Participant", "Names the folder that holds this person's runs.");
        show_participant();
        static const std::vector<std::string> labels{"Auto", "Headset", "Window"};
        const std::array displays{"auto", "xr", "window"};
        auto display = static_cast<int>(std::ranges::find(displays, choice_.display) - displays.begin());
        ui::label("Display", "Auto takes the headset if there is one, and else a window.");
        if (ui::segmented("display", display, labels)) choice_.display = displays.at(display);
        show_facts();
        ImGui::EndChild();
        if (on_treadmill) {
            ImGui::SameLine(0, px(24));
            ImGui::BeginChild("devices", ui::im(column_px));
            ui::heading("Treadmill");
            devices_.show(choice_);
            ImGui::EndChild();
        }

        ImGui::BeginDisabled(!selected_.scene);
        ImGui::BeginDisabled(participant_refused_);
        if (ui::button("Play", ui::Tone::primary, {px(200), button_px})) action_ = LaunchAction::play;
        ImGui::EndDisabled();
        ImGui::SameLine();
        if (ui::button("Edit", ui::Tone::plain, {px(110), button_px})) action_ = LaunchAction::edit;
        ImGui::EndDisabled();
        ImGui::End();
    }

    /// Two people under one id would lose one of them from the results, so a study takes no run without an id.
    [[nodiscard]] bool needs_participant() const { return selected_.scene && game::is_study(*selected_.scene); }

    void show_participant() {
        ui::live_text_box("participant", choice_.participant, needs_participant() ? "such as P07" : "anonymous");
        if (checked_participant_ != choice_.participant) check_participant();
        ui::expose_fact("participant note", participant_note_);
        if (!participant_note_.empty()) ui::text(participant_note_, palette::accent);
    }

    void check_participant() {
        checked_participant_ = choice_.participant;
        participant_refused_ = choice_.participant.empty() && needs_participant();
        participant_note_ = participant_refused_ ? "This study needs the participant's id." : "";
        if (choice_.participant.empty() || !selected_.scene) return;
        try {
            const game::PlayOptions options{.participant = study::checked_participant(choice_.participant, "")};
            participant_note_ = fmt::format("{}", fmt::join(game::participant_notes(*selected_.scene, options), " "));
        } catch (const InputError& error) {
            participant_refused_ = true;
            participant_note_ = error.what();
            participant_note_.front() = static_cast<char>(std::toupper(participant_note_.front()));
        }
    }

    void show_facts() const {
        const bool has_workout = live_.world && live_.world->workout;
        if (has_workout && game::activity_kind(selected_.scene->mode).uses_belt) {
            const Workout& workout = *live_.world->workout;
            const WorkoutTotals totals = totals_of(workout);
            const double top_mps = std::ranges::max(workout.steps, {}, &WorkoutStep::speed_mps).speed_mps;
            ui::note(fmt::format("{:.0f} min, {:.1f} km and {:.0f} m of climb, at up to {:.1f} km/h.",
                                 totals.duration_s / 60, totals.distance_m / 1000, totals.climb_m,
                                 top_mps * kmh_per_mps));
        }
        ui::note(fmt::format("Runs are kept in {}", (platform::user_data_folder() / "runs").string()));
    }

    LaunchChoice& choice_;
    std::string problem_;
    std::string news_;
    engine::Gpu gpu_{engine::with_window_support()};
    engine::Window window_{gpu_, "Terrastride", {1280, 780}};
    LiveWorld live_{gpu_, window_};
    std::vector<ListedScene> shipped_ = shipped_scenes();
    std::vector<ListedScene> own_;
    ListedScene selected_;
    std::string stamp_;
    std::optional<std::string> checked_participant_; ///< the id that the next two are about
    std::string participant_note_;
    bool participant_refused_ = false;
    DevicePicker devices_;
    FileDialog files_;
    FrameSchedule schedule_;
    std::optional<LaunchAction> action_;
};

} // namespace

LaunchAction show_launcher(LaunchChoice& choice, const std::string& problem, const std::string& news) {
    return Launcher(choice, problem, news).run();
}

} // namespace ts::desktop
