// Stops, targets, slides and questionnaires, with the podium's preview and the walking overlays.
#include <fmt/format.h>

#include "core/text.hpp"
#include "desktop/editor/panels/condition_editor.hpp"
#include "desktop/editor/panels/key_rows.hpp"
#include "desktop/editor/panels/slide_editor.hpp"
#include "desktop/editor/panels/study_guides.hpp"
#include "desktop/editor/panels/study_places.hpp"
#include "desktop/widgets/controls.hpp"
#include "game/activities/walk/world_map.hpp"
#include "game/session/scene_check.hpp"
#include "game/survey/podium_view.hpp"
#include "scene/modes.hpp"

namespace ts::desktop {
namespace {

using PlaceTool = StudyPlaces::Tool;

class StudyPanel final : public Panel {
public:
    void show(Desk& desk) override {
        static const std::vector<std::string> pages{"Places", "Before", "After", "Design"};
        ui::segmented("study", page_, pages);
        previewed_.reset();
        scene::StudySettings& study = desk.scene().study;
        if (page_ == 0) show_places(desk);
        if (page_ == 1) show_questionnaires(desk, study.before, "before");
        if (page_ == 2) show_questionnaires(desk, study.after, "after");
        if (page_ == 3) show_design(desk);
        if (page_ != 3) desk.view_condition(std::nullopt);

        const bool wants_overlays = overlays_.area || overlays_.skeleton || overlays_.visibility || overlays_.paths;
        extras_stale_ |= keeper_.update(desk, wants_overlays || scene::needs_of(desk.scene().mode).floor);
        ui::expose_fact("guides", keeper_.is_working() ? "working" : "ready");
        extras_stale_ |= std::exchange(shown_slide_, previewed_) != previewed_;
        extras_stale_ |= previewed_ && std::exchange(shown_stop_, places_.chosen_stop) != places_.chosen_stop;
        if (std::exchange(extras_stale_, false)) update_extras(desk);
    }

    void use_view(Desk& desk, const MapSurface& view) override {
        if (!desk.live.world || previewed_) return;
        if (!tool_hint(desk).empty()) extras_stale_ |= places_.use(desk, view);
        const StudyGuides& guides = keeper_.guides();
        places_.draw(desk, view, desk.scene().study.stops.empty() ? std::span<const Rig>() : guides.stops);
    }

    [[nodiscard]] std::string_view tool_hint(const Desk& /*desk*/) const override {
        if (previewed_) return "The view holds still while it previews the podium.";
        if (page_ != 0) return "";
        return places_.tool == PlaceTool::observer ? "Click to stand there, and drag to face a way."
                                                   : "Click to place, drag to move, right-click to remove.";
    }

    void leave(Desk& desk) override {
        desk.view_condition(std::nullopt);
        desk.live.view.set_extras({});
        extras_stale_ = true;
    }

    bool poll(Desk& desk) override {
        if (!is_ready(check_)) return false;
        desk.attempt([&] {
            std::string text = "The study has no mistakes.";
            for (const std::string& note : check_.get()) text += "\n" + note;
            desk.say(text);
        });
        return true;
    }

private:
    void show_places(Desk& desk) {
        const scene::Mode mode = desk.scene().mode;
        const scene::Needs needs = scene::needs_of(mode);
        key_row(desk, "mode");
        std::vector<std::pair<std::string, PlaceTool>> offers{{"Observer", PlaceTool::observer}};
        if (needs.stops) offers.insert(offers.begin(), {"Stops", PlaceTool::stops});
        if (needs.floor) offers.insert(offers.begin(), {{"Targets", PlaceTool::targets}, {"Start", PlaceTool::start}});
        std::vector<std::string> names;
        names.reserve(offers.size());
        for (const auto& offer : offers) names.push_back(offer.first);
        if (std::exchange(tools_mode_, mode) != mode) tool_ = 0;
        ui::label("A click places", "The observer is not saved: the overlays show what it sees and where it may go.");
        ui::segmented("place", tool_, names);
        places_.tool = offers.at(tool_).second;

        const std::string& problem = keeper_.guides().problem;
        if (!problem.empty()) ui::text(desk.readable(problem), palette::accent);
        ui::expose_fact("study problem", problem);
        show_overlays();
        if (needs.stops) {
            show_stops(desk);
        } else if (needs.floor) {
            ui::heading("Walk");
            for (const char* key : {"walk.targets", "walk.start_m", "walk.room_m", "walk.redirection", "walk.floor"})
                key_row(desk, key);
        } else {
            ui::note("A tour has stops, and a walk has targets. Any mode can have questionnaires before and after.");
        }
    }

    void show_overlays() {
        ui::heading("Overlays");
        const float second_x = ImGui::GetCursorPosX() + ui::share_of_row(2);
        extras_stale_ |= ui::checkbox("overlay area", overlays_.area, "Walkable area");
        ImGui::SameLine(second_x);
        extras_stale_ |= ui::checkbox("overlay skeleton", overlays_.skeleton, "Skeleton");
        extras_stale_ |= ui::checkbox("overlay visibility", overlays_.visibility, "Visibility");
        ImGui::SameLine(second_x);
        extras_stale_ |= ui::checkbox("overlay paths", overlays_.paths, "Predicted paths");
        ui::expose_fact("overlay lines", std::to_string(overlay_lines_));
    }

    void show_stops(Desk& desk) {
        std::vector<scene::Stop>& stops = desk.scene().study.stops;
        std::size_t& chosen = places_.chosen_stop;
        ui::heading("Stops");
        for (std::size_t index = 0; index < stops.size(); ++index) {
            const scene::Stop& stop = stops[index];
            const std::string words = fmt::format("Stop {}{}{} ({} slide{})", index + 1, stop.name.empty() ? "" : ": ",
                                                  stop.name, stop.slides.size(), stop.slides.size() == 1 ? "" : "s");
            const RowAction action = list_row(fmt::format("stop {}", index + 1), words, index == chosen);
            if (apply_row_action(action, stops, index, chosen)) desk.changed("stops");
        }
        if (stops.empty()) {
            ui::note("Click in the view to place the first. Without any, the tour picks its own.");
            return;
        }
        chosen = std::min(chosen, stops.size() - 1);
        scene::Stop& stop = stops[chosen];
        ImGui::PushID(static_cast<int>(chosen));
        ui::label("Name", "The stop column of answers.csv.");
        if (const auto typed = ui::text_box("stop name", stop.name, "its number")) {
            stop.name = *typed;
            desk.changed("stop name");
        }
        ui::label("Facing (degrees)", "The way one faces on arrival: 0 is north, 90 west.", "-360 to 360");
        if (const auto typed =
                ui::text_box("stop facing", stop.yaw_deg ? fmt::format("{}", *stop.yaw_deg) : "", "auto")) {
            const std::optional<double> yaw_deg = ui::typed_number(*typed);
            if (yaw_deg || trim(*typed).empty() || lower_case(trim(*typed)) == "auto") {
                stop.yaw_deg = yaw_deg;
                desk.changed("stop facing");
            } else {
                desk.complain(excerpt(*typed) + " is not a number of degrees.");
            }
        }
        show_slides(desk, stop.slides, 0);
        ImGui::PopID();
    }

    void show_slides(Desk& desk, std::vector<scene::Slide>& slides, std::size_t least) {
        ui::heading("Slides");
        if (!slides.empty()) ui::checkbox("preview", preview_, "Preview the podium");
        edit_slides(desk, slides, chosen_slide_, least);
        if (!preview_ || slides.empty()) return;
        // A scale that is half typed is refused when the edit ends, and is not drawn meanwhile.
        const scene::Slide& slide = slides[chosen_slide_];
        previewed_ = desk.open_edit.empty() ? std::optional(slide) : shown_slide_;
    }

    void show_questionnaires(Desk& desk, std::vector<scene::Questionnaire>& asked, const std::string& when) {
        ui::heading(fmt::format("Asked {} the activity", when));
        std::size_t& chosen = chosen_questionnaire_;
        for (std::size_t index = 0; index < asked.size(); ++index) {
            const RowAction action =
                list_row(fmt::format("questionnaire {}", index + 1), asked[index].name, index == chosen);
            if (apply_row_action(action, asked, index, chosen)) desk.changed("questionnaires");
        }
        const auto add = [&](scene::Questionnaire questionnaire) {
            chosen = asked.size();
            asked.push_back(std::move(questionnaire));
            desk.changed("add a questionnaire");
        };
        const Vec2 half_px(ui::share_of_row(2), 0);
        ImGui::BeginDisabled(std::ranges::find(asked, "ssq", &scene::Questionnaire::name) != asked.end());
        if (ui::button("Add the SSQ", ui::Tone::plain, half_px)) add({"ssq"});
        ImGui::EndDisabled();
        ui::tooltip("The Simulator Sickness Questionnaire, which `results` scores.");
        ImGui::SameLine();
        if (ui::button("Add your own", ui::Tone::plain, half_px)) {
            add({fmt::format("{}-{}", when, asked.size() + 1), {{"", "A few questions follow."}}});
        }
        if (asked.empty()) return;
        chosen = std::min(chosen, asked.size() - 1);
        ui::label("Name", "The questionnaire column of answers.csv.");
        if (const auto typed = ui::text_box("questionnaire name", asked[chosen].name)) {
            asked[chosen].name = *typed;
            desk.changed("questionnaire name");
        }
        if (!asked[chosen].slides.empty()) show_slides(desk, asked[chosen].slides, 1);
    }

    void show_design(Desk& desk) {
        conditions_.show(desk);
        ui::heading("Every run");
        for (const char* key : {"study.tutorial", "study.duration_s", "study.track_hz"}) key_row(desk, key);
        ImGui::BeginDisabled(check_.valid());
        if (ui::button("Check the study", ui::Tone::primary)) {
            check_ = desk.live.builder.later([scene = desk.scene()] { return game::check_scene(scene); });
        }
        ImGui::EndDisabled();
        ui::tooltip("Looks for repeated names, misplaced stops and words that do not fit, in every condition.");
        if (ui::fold("The podium's own words")) key_rows(desk, "study.words.");
    }

    /// Where the previewed podium stands.
    [[nodiscard]] Rig podium_place(const Desk& desk) const {
        const std::vector<Rig>& stops = keeper_.guides().stops;
        const std::size_t stop = page_ == 0 ? places_.chosen_stop : 0;
        if (stop < stops.size()) return stops[stop];
        const Orbit& orbit = desk.live.view.orbit;
        const Landscape land{desk.live.world->ground(), desk.live.world->water_level_m()};
        return {at_height(orbit.focus_m, land.height_m(orbit.focus_m)), orbit.yaw_rad};
    }

    void update_extras(Desk& desk) {
        Frame frame;
        const StudyGuides& guides = keeper_.guides();
        if (previewed_ && desk.live.world) {
            frame.rig = podium_place(desk);
            game::preview_slide(*previewed_, frame, desk.scene().study.words);
            desk.live.view.set_extras(frame, frame.head_in_world());
            return;
        }
        if (guides.walk_map) {
            const navigation::WalkMap& map = *guides.walk_map;
            Pose head =
                places_.observer.value_or(Pose{at_height(Vec2(map.start.point), 0), yaw_rotation(map.start_yaw_rad)});
            head.position.y = height_at(guides.world->ground(), on_map(head.position)) + standing_eye_height_m;
            overlays_.line_width_m = std::max(0.05f, desk.live.view.orbit.distance_m / 400);
            game::add_walk_overlays(frame, *guides.world, map, head, overlays_);
        }
        overlay_lines_ = frame.lines.size();
        desk.live.view.set_extras(std::move(frame));
    }

    int page_ = 0;
    int tool_ = 0;
    std::optional<scene::Mode> tools_mode_; ///< for which `tool_` was chosen
    StudyPlaces places_;
    ConditionEditor conditions_;
    StudyGuideKeeper keeper_;
    game::WalkOverlays overlays_{false, false, false, false, 0.1f, 1e5f};
    std::size_t overlay_lines_ = 0;
    std::size_t chosen_questionnaire_ = 0;
    std::size_t chosen_slide_ = 0;
    bool preview_ = false;
    std::optional<scene::Slide> previewed_;
    std::optional<scene::Slide> shown_slide_;
    std::size_t shown_stop_ = 0;
    bool extras_stale_ = true;
    std::future<std::vector<std::string>> check_;
};

} // namespace

std::unique_ptr<Panel> make_study_panel() { return std::make_unique<StudyPanel>(); }

} // namespace ts::desktop
