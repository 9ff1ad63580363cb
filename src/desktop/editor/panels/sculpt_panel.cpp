// The terrain brushes, and the error analysis that goes with them.
#include "desktop/editor/panels/error_analysis.hpp"
#include "desktop/widgets/controls.hpp"
#include "world/terrain/brushes.hpp"

namespace ts::desktop {
namespace {

const std::vector<std::string> brush_labels{"Raise", "Lower", "Smooth", "Flatten"};

class SculptPanel final : public Panel {
public:
    void show(Desk& desk) override {
        scene::Scene& scene = desk.scene();
        ui::heading("Brush");
        show_brush();
        ui::label("Strokes", "Strokes are saved in the scene, and applied before the land is fitted to the route.");
        ImGui::Text("%zu", scene.sculpt.strokes.size());
        ImGui::SameLine(0, ui::px(16));
        ImGui::BeginDisabled(scene.sculpt.strokes.empty());
        if (ui::button("Remove all")) {
            scene.sculpt.strokes.clear();
            desk.changed("remove all strokes");
        }
        ImGui::EndDisabled();

        ui::heading("Error analysis");
        if (!desk.live.world || !desk.live.world->route) {
            ui::note("With a workout from the Route panel, this compares your land with the hills that it asks for.");
            return;
        }
        bool by_hand = scene.route.fit == scene::RouteFit::none;
        if (ui::checkbox("by hand", by_hand, "Match the workout by hand")) {
            scene.route.fit = by_hand ? scene::RouteFit::none : scene::RouteFit::full;
            desk.changed("route.fit");
        }
        ui::note(by_hand ? "Nothing is fitted until you press Fit." : "The land is fitted again after each stroke.");
        analysis_.show(desk);
    }

    void use_view(Desk& desk, const MapSurface& view) override {
        const world::World* world = desk.live.world.get();
        if (world == nullptr) return;
        if (view.pressed && view.pointer) begin_stroke(desk);
        if (view.held && view.pointer && base_) extend_stroke(desk, *view.pointer);
        if (view.released && base_) end_stroke(desk);
        if (world->route) analysis_.draw_paths(desk, view);
        if (!view.pointer) return;
        view.ring(*view.pointer, brush_.radius_m, palette::text);
        if (desk.input.pressed_key == GLFW_KEY_LEFT_BRACKET) resize_brush(0.8f);
        if (desk.input.pressed_key == GLFW_KEY_RIGHT_BRACKET) resize_brush(1.25f);
    }

    [[nodiscard]] std::string_view tool_hint(const Desk& /*desk*/) const override {
        return "Drag to sculpt. Shift swaps raise and lower; [ and ] size the brush.";
    }
    [[nodiscard]] bool has_charts(const Desk& /*desk*/) const override { return analysis_.has_result(); }
    void show_charts(Desk& /*desk*/) override {
        if (analysis_.has_result()) analysis_.show_chart();
    }
    void leave(Desk& /*desk*/) override { analysis_.stop_clock(); }

private:
    void show_brush() {
        int chosen = static_cast<int>(brush_.brush);
        if (ui::segmented("brush", chosen, brush_labels)) brush_.brush = static_cast<scene::Brush>(chosen);
        ui::label("Radius (m)", "The brush fades to nothing at this distance.");
        ui::number("brush radius", brush_.radius_m, {scene::Stroke::min_radius_m, scene::Stroke::max_radius_m});
        if (brush_.brush == scene::Brush::raise || brush_.brush == scene::Brush::lower) {
            ui::label("Height (m)", "How far one stroke moves the ground under its middle.");
            ui::number("brush height", brush_.height_m, {0, scene::Stroke::max_height_m});
        } else {
            ui::label("Strength", "Flatten levels to the height at which the stroke begins.", "0 to 1");
            ui::number("brush strength", brush_.strength, {0, 1});
        }
    }

    void resize_brush(float factor) {
        const float radius_m = brush_.radius_m * factor;
        brush_.radius_m = std::clamp(factor > 1 ? std::ceil(radius_m) : std::floor(radius_m),
                                     scene::Stroke::min_radius_m, scene::Stroke::max_radius_m);
    }

    void begin_stroke(const Desk& desk) {
        stroke_ = brush_;
        if (desk.input.shift() && brush_.brush == scene::Brush::raise) stroke_.brush = scene::Brush::lower;
        if (desk.input.shift() && brush_.brush == scene::Brush::lower) stroke_.brush = scene::Brush::raise;
        // Strokes that come faster than builds pile up in the preview.
        base_ = desk.live.view.shown_ground();
    }

    void extend_stroke(Desk& desk, Vec2 point_m) {
        std::vector<Vec2>& points_m = stroke_.points_m;
        const bool far_enough = points_m.empty() || glm::distance(points_m.back(), point_m) > stroke_.radius_m / 5;
        if (!far_enough || points_m.size() == scene::Stroke::max_points) return;
        points_m.push_back(glm::round(point_m * 10.0f) / 10.0f);
        Heightfield ground = *base_;
        world::apply_stroke(ground, stroke_);
        desk.live.view.preview_ground(std::move(ground));
    }

    void end_stroke(Desk& desk) {
        base_.reset();
        desk.scene().sculpt.strokes.push_back(stroke_);
        desk.changed(brush_labels[static_cast<std::size_t>(stroke_.brush)] + " stroke", false);
    }

    scene::Stroke brush_{scene::Brush::raise, 80, 12, 0.8f};
    scene::Stroke stroke_;
    std::optional<Heightfield> base_; ///< the ground as it was when the stroke under way began
    ErrorAnalysis analysis_;
};

} // namespace

std::unique_ptr<Panel> make_sculpt_panel() { return std::make_unique<SculptPanel>(); }

} // namespace ts::desktop
