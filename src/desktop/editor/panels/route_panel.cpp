// The workout, the line that it takes over the map, and the fit of the land to both.
#include <fmt/format.h>

#include "desktop/document/scene_edits.hpp"
#include "desktop/editor/panels/key_rows.hpp"
#include "desktop/editor/panels/route_fit.hpp"
#include "desktop/editor/panels/workout_editor.hpp"
#include "desktop/widgets/controls.hpp"
#include "scene/modes.hpp"
#include "world/route/layout.hpp"

namespace ts::desktop {
namespace {

bool has_route(const scene::Scene& scene) { return scene::needs_of(scene.mode).route || !scene.route.workout.empty(); }

class RoutePanel final : public Panel {
public:
    void show(Desk& desk) override {
        ui::heading("Workout");
        key_row(desk, "route.workout", "File");
        if (!has_route(desk.scene())) {
            ui::note("This scene has no route. Choose a workout file, drop one on the window, or start from ours.");
            if (ui::button("Add a workout", ui::Tone::primary) &&
                desk.attempt([&] { start_workout(*desk.document); })) {
                desk.changed("add a workout");
            }
            return;
        }
        workout_.show_table(desk);

        ui::heading("Route");
        key_row(desk, "route.fit", "Fitting");
        const float half_px = ui::share_of_row(2);
        fit_button(desk, half_px);
        ImGui::SameLine();
        ImGui::BeginDisabled(desk.scene().route.points_m.empty());
        if (ui::button("Reset the line", ui::Tone::plain, {half_px, 0})) {
            desk.scene().route.points_m.clear();
            desk.changed("reset the line");
        }
        ImGui::EndDisabled();
        ui::tooltip("Lets the seed lay out the route again.");
        if (desk.live.world) use_view(desk, map_.show("map", desk.live.map, desk.live.world->ground().size_m()));
        show_figures(desk);
        if (ui::fold("Recorded routes and Zwift files")) key_rows(desk, "workout.");
    }

    void use_view(Desk& desk, const MapSurface& surface) override {
        const world::World* world = desk.live.world.get();
        if (world == nullptr || !world->route) return;
        if (!dragged_) points_m_ = desk.scene().route.points_m;
        if (points_m_.empty()) points_m_ = world::control_points_of(*world->route);
        const std::optional<std::size_t> pointed = surface.point_at_cursor(points_m_);
        if (pointed) ImGui::SetMouseCursor(ImGuiMouseCursor_Hand);
        if (surface.pressed && pointed) {
            dragged_ = pointed;
            before_drag_m_ = points_m_;
        }
        const bool holds_point = surface.held && dragged_ && surface.pointer;
        if (holds_point && ImGui::IsMouseDragging(ImGuiMouseButton_Left, 2)) {
            pull(*surface.pointer - before_drag_m_[*dragged_], desk.input.shift(), world->ground().size_m());
        }
        const bool moved = surface.released && std::exchange(dragged_, std::nullopt) && points_m_ != before_drag_m_;
        const bool removed = surface.right_clicked && pointed && points_m_.size() > 2;
        if (removed) points_m_.erase(points_m_.begin() + static_cast<std::ptrdiff_t>(*pointed));
        if (moved || removed) {
            for (Vec2& point_m : points_m_) point_m = glm::round(point_m);
            desk.scene().route.points_m = points_m_;
            desk.changed("route points");
        }
        draw(surface, *world->route, dragged_ ? dragged_ : pointed);
    }

    [[nodiscard]] std::string_view tool_hint(const Desk& desk) const override {
        return has_route(desk.scene()) ? "Drag a point of the route; with Shift it moves alone. Right-click removes it."
                                       : "";
    }
    [[nodiscard]] bool has_charts(const Desk& desk) const override { return has_route(desk.scene()); }

    void show_charts(Desk& desk) override {
        const float third_px = ui::share_of_row(3);
        workout_.show_charts(desk, {third_px * 0.92f, ImGui::GetContentRegionAvail().y});
        show_cost_chart(desk, ui::vec(ImGui::GetContentRegionAvail()));
    }

private:
    /// Neighbours follow part of the way, since a route cannot turn sharply.
    void pull(Vec2 shift_m, bool alone, Vec2 map_size_m) {
        const float reach = alone ? 1 : 1.5f + glm::length(shift_m) / 50;
        for (std::size_t index = 0; index < points_m_.size(); ++index) {
            const float away = std::abs(static_cast<float>(index) - static_cast<float>(*dragged_));
            const Vec2 pulled_m = before_drag_m_[index] + shift_m * smooth_step(reach, 0, away);
            points_m_[index] = glm::clamp(pulled_m, Vec2(0), glm::floor(map_size_m));
        }
    }

    void draw(const MapSurface& surface, const world::Route& route, std::optional<std::size_t> lit) const {
        draw_route(surface, route, target_color);
        if (dragged_) surface.line(points_m_, palette::text, 2, 4);
        for (std::size_t index = points_m_.size(); index-- > 0;) {
            surface.marker(fmt::format("point {}", index + 1), points_m_[index],
                           index == 0 ? palette::good : palette::text, index == lit, index == 0 ? "Start" : "");
        }
    }

    static void show_figures(const Desk& desk) {
        if (!desk.live.is_final()) return;
        const Report& report = desk.live.world->report;
        const auto height_m = report.number("route.worst_height_error_m");
        const auto grade_pct = report.number("route.grade_error_p95_pct");
        if (!height_m || !grade_pct) return;
        ui::note(fmt::format("The ground is within {:.2f} m of the workout's height, and within {:.2f} points of its "
                             "incline for 95% of the way.",
                             *height_m, *grade_pct));
    }

    WorkoutEditor workout_;
    FlatMap map_;
    std::vector<Vec2> points_m_;
    std::vector<Vec2> before_drag_m_;
    std::optional<std::size_t> dragged_;
};

} // namespace

std::unique_ptr<Panel> make_route_panel() { return std::make_unique<RoutePanel>(); }

} // namespace ts::desktop
