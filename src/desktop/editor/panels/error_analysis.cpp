#include "desktop/editor/panels/error_analysis.hpp"

#include <fmt/format.h>

#include "desktop/editor/panels/route_fit.hpp"
#include "desktop/editor/panels/workout_editor.hpp"
#include "desktop/widgets/chart.hpp"
#include "desktop/widgets/controls.hpp"
#include "platform/files.hpp"

namespace ts::desktop {

void ErrorAnalysis::stop_clock() {
    earlier_s_ = seconds();
    clock_.reset();
}

void ErrorAnalysis::analyse(const world::World& world) {
    const world::Route& route = *world.route;
    results_.push_back({seconds(), world.scene.sculpt.strokes.size(),
                        world::route_costs(world.ground(), route, world.water_level_m())});
    target_path_.clear();
    target_.clear();
    actual_.clear();
    constexpr int samples = 800;
    for (int sample = 0; sample <= samples; ++sample) {
        const world::RoutePoint point = world::route_at(route, route.length_m() * static_cast<float>(sample) / samples);
        target_path_.push_back(point.position);
        target_.emplace_back(point.distance_m, point.position.y);
        actual_.emplace_back(point.distance_m, height_at(world.ground(), on_map(point.position)));
    }
}

std::string ErrorAnalysis::table() const {
    std::string text = "analysis,time_s,strokes,elevation,smoothness,water\n";
    int number = 0;
    for (const auto& [time_s, strokes, costs] : results_) {
        text += fmt::format("{},{:.1f},{},{},{},{}\n", ++number, time_s, strokes, costs.elevation, costs.smoothness,
                            costs.water);
    }
    return text;
}

void ErrorAnalysis::show_errors() const {
    const std::array meanings{"The mean gap between the two paths, as a share of the map's range of height.",
                              "The RMS difference between the two paths' slopes, as rise over run.",
                              "The share of the route that is under water."};
    for (std::size_t cost = 0; cost < cost_names.size(); ++cost) {
        const float now = as_array(results_.back().costs).at(cost);
        ui::label(fmt::format("{} error", cost_names.at(cost)), meanings.at(cost));
        ImGui::Text("%.4f", now);
        ui::expose_fact(fmt::format("{} error", cost_names.at(cost)), fmt::format("{}", now));
        if (results_.size() < 2) continue;
        const float before = as_array(results_[results_.size() - 2].costs).at(cost);
        ImGui::SameLine();
        ImGui::TextColored(ui::im(now < before ? palette::good : palette::muted), "  was %.4f", before);
    }
}

void ErrorAnalysis::show(Desk& desk) {
    if (!clock_) clock_.emplace();
    const float half_px = ui::share_of_row(2);
    asked_ |= ui::button(asked_ ? "Waiting…##Analyse" : "Analyse errors##Analyse", ui::Tone::plain, {half_px, 0});
    ui::tooltip("Compares the ground along the route with what the workout asks for.");
    ImGui::SameLine();
    fit_button(desk, half_px);
    if (asked_ && !desk.live.status.busy()) {
        asked_ = false;
        if (desk.live.is_final() && desk.live.world->route) analyse(*desk.live.world);
    }

    if (has_result()) show_errors();
    ui::label("Time spent", "In this panel, since the scene was opened or the count was restarted.");
    ImGui::Text("%s min", duration_text(std::floor(seconds())).c_str());
    ui::label("Analyses");
    ImGui::Text("%zu", results_.size());
    ui::expose_fact("analyses", std::to_string(results_.size()));
    if (!has_result()) return;
    if (ui::button("Save analyses…##Save analyses", ui::Tone::plain, {half_px, 0})) {
        desk.files.ask({"Save the analyses",
                        FileRequest::Purpose::save,
                        {".csv"},
                        desk.own_folder(),
                        "analyses.csv",
                        [text = table()](const Path& file) { platform::write_atomically(file, text); }});
    }
    ImGui::SameLine();
    if (ui::button("Restart the count", ui::Tone::plain, {half_px, 0})) *this = {};
}

void ErrorAnalysis::show_chart() const {
    ChartAxes axes{
        "Height along the route (m), as last analysed", " m", target_.front(), {target_.back().x, target_.front().y}};
    include_heights(axes, target_);
    include_heights(axes, actual_);
    axes.low.y -= 2;
    axes.high.y += 2;
    Chart chart("profile chart", ui::vec(ImGui::GetContentRegionAvail()), axes);
    chart.line(target_, target_color, 4);
    chart.line(actual_, actual_color);
    chart.legend("Actual", actual_color);
    chart.legend("Target", target_color);
}

void ErrorAnalysis::draw_paths(const Desk& desk, const MapSurface& view) const {
    // The target floats above the ground or lies inside it, so it is drawn at its own height.
    std::vector<Vec2> indices(target_path_.size());
    for (std::size_t index = 0; index < indices.size(); ++index) indices[index].x = static_cast<float>(index);
    MapSurface in_air = view;
    in_air.to_screen = [&](Vec2 index) {
        return desk.live.view.to_screen(target_path_[static_cast<std::size_t>(index.x)]);
    };
    in_air.line(indices, target_color, 5);
    draw_route(view, *desk.live.world->route, actual_color);
}

} // namespace ts::desktop
