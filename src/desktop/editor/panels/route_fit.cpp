#include "desktop/editor/panels/route_fit.hpp"

#include <fmt/format.h>

#include "desktop/widgets/chart.hpp"
#include "desktop/widgets/controls.hpp"

namespace ts::desktop {
namespace {

/// Each step of the inversion, and then the costs before and after the land is reshaped.
std::vector<std::array<float, 3>> cost_history(const LiveWorld& live) {
    std::vector<std::array<float, 3>> steps = live.status.costs;
    if (!live.is_final()) return steps;
    for (const char* when : {"before_fit", "after_fit"}) {
        const auto cost = [&](const char* name) {
            return static_cast<float>(live.world->report.number(fmt::format("costs.{}.{}", when, name)).value_or(0));
        };
        steps.push_back({cost("elevation"), cost("smoothness"), cost("water")});
    }
    return steps;
}

} // namespace

void fit_button(Desk& desk, float width_px) {
    const bool flat = desk.scene().terrain.source == scene::TerrainSource::flat;
    ImGui::BeginDisabled(flat);
    const bool pressed = ui::button("Fit", ui::Tone::primary, {width_px, 0});
    ImGui::EndDisabled();
    ui::tooltip(flat ? "A flat terrain stays flat. Choose another source in the Terrain panel."
                     : "Reshapes the land until its slope along the route is the workout's. What you have sculpted "
                       "stays, as far as the workout allows.");
    if (!pressed) return;
    if (scene::Scene& scene = desk.scene(); scene.route.fit == scene::RouteFit::none) {
        scene.route.fit = scene::RouteFit::full;
        if (scene.terrain.source == scene::TerrainSource::gan && !scene.sculpt.strokes.empty()) {
            scene.gan.inversion_steps = 0;
            desk.say("The GAN's inversion is now off, since it would put other hills under your strokes.");
        }
        desk.changed("fit", false);
    } else {
        desk.live.rebuild(desk.scene(), false);
    }
}

void show_cost_chart(const Desk& desk, Vec2 size_px) {
    const auto steps = cost_history(desk.live);
    ui::expose_fact("cost steps", std::to_string(steps.size()));
    const float last = std::max(static_cast<float>(steps.size()) - 1, 1.0f);
    Chart chart("cost chart", size_px, {"Costs (%)", " steps", Vec2(0), Vec2(1.03f * last, 104)});
    const std::array colors{palette::accent, palette::good, palette::cool};
    std::string figures;
    for (int cost = 2; cost >= 0; --cost) {
        float largest = 1e-9f;
        for (const auto& step : steps) largest = std::max(largest, step.at(cost));
        std::vector<Vec2> curve;
        curve.reserve(steps.size());
        for (const auto& step : steps) curve.emplace_back(curve.size(), 100 * step.at(cost) / largest);
        // Thinner lines lie on thicker ones, so that equal curves all show.
        chart.line(curve, colors.at(cost), 2 + 1.5f * static_cast<float>(cost));
        chart.legend(cost_names.at(cost), colors.at(cost));
        if (steps.empty()) continue;
        figures.insert(0, fmt::format("{}: {:.4f} to {:.4f}\n", cost_names.at(cost), steps.front().at(cost),
                                      steps.back().at(cost)));
    }
    ui::tooltip("Each cost as a share of its largest value. The GAN is inverted step by step; the last step reshapes "
                "the land.",
                figures);
}

void draw_route(const MapSurface& surface, const world::Route& route, Color color) {
    const std::size_t stride = std::max<std::size_t>(route.points.size() / 1500, 4);
    std::vector<Vec2> line;
    for (std::size_t index = 0; index < route.points.size(); index += stride) {
        line.push_back(on_map(route.points[index].position));
    }
    line.push_back(on_map(route.points.back().position));
    surface.line(line, with_alpha(ui::backdrop, 0.6f), 5);
    surface.line(line, color, 3);
}

} // namespace ts::desktop
