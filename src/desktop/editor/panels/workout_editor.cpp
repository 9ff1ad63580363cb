#include "desktop/editor/panels/workout_editor.hpp"

#include <fmt/format.h>

#include "core/error.hpp"
#include "core/text.hpp"
#include "core/units.hpp"
#include "desktop/document/scene_edits.hpp"
#include "desktop/document/scene_paths.hpp"
#include "desktop/widgets/chart.hpp"
#include "desktop/widgets/controls.hpp"
#include "formats/workouts/workout_file.hpp"
#include "scene/scene_file.hpp"

namespace ts::desktop {

/// One quantity of the steps, as it is shown.
struct WorkoutEditor::Lane {
    const char* id;
    const char* title;
    double WorkoutStep::* member;
    double scale;
    scene::Limits limits;
    scene::Limits least_range;
    double drag_step;
    Color color;
};

std::optional<double> typed_duration_s(std::string_view text) {
    double seconds = 0;
    for (const std::string_view part : split(text, ':')) {
        const std::optional<double> number = ui::typed_number(part);
        if (!number || *number < 0) return std::nullopt;
        seconds = seconds * 60 + *number;
    }
    return seconds;
}

std::string duration_text(double seconds) {
    const auto tenths = std::llround(seconds * 10);
    return fmt::format("{}:{:02}{}", tenths / 600, tenths / 10 % 60,
                       tenths % 10 ? fmt::format(".{}", tenths % 10) : "");
}

void WorkoutEditor::follow(const Desk& desk) {
    const scene::Scene& scene = desk.scene();
    if (scene.route.workout.empty()) {
        // The mode's own workout, if it has one.
        const world::World* world = desk.live.world.get();
        const bool known = world != nullptr && world->workout && world->scene.route.workout.empty();
        if (!dragged_) workout_ = known ? *world->workout : Workout{};
        source_.clear();
        return;
    }
    scene::Scene reading;
    reading.workout = scene.workout;
    const std::string source =
        stamp_of(scene.route.workout) + scene::scene_text(reading, scene::SceneDetail::changed_keys);
    if (std::exchange(source_, source) == source) return;
    dragged_.reset();
    try {
        workout_ = formats::read_workout(scene.route.workout, scene.workout);
    } catch (const InputError&) {
        workout_ = {}; // the build shows the same error
    }
}

void WorkoutEditor::store(Desk& desk) {
    if (desk.attempt([&] { set_workout(*desk.document, workout_); })) desk.changed("workout");
    source_.clear();
}

bool WorkoutEditor::show_row(Desk& desk, int index) {
    WorkoutStep& step = workout_.steps[index];
    bool changed = false;
    const auto cell = [&](const char* column, const std::string& shown, auto read, double& value, double scale) {
        ImGui::TableNextColumn();
        ImGui::SetNextItemWidth(-FLT_MIN);
        const auto typed = ui::text_box(fmt::format("step {} {}", index + 1, column).c_str(), shown);
        if (!typed) return;
        const std::optional<double> number = read(*typed);
        if (!number)
            desk.complain(
                fmt::format("Step {}: {} is no {}. Write it like {}.", index + 1, excerpt(*typed), column, shown));
        if (number) value = *number / scale;
        changed |= number.has_value();
    };
    ImGui::TableNextColumn();
    ImGui::AlignTextToFramePadding();
    ImGui::TextDisabled("%d", index + 1);
    cell("time", duration_text(step.duration_s), typed_duration_s, step.duration_s, 1);
    cell("speed", fmt::format("{:.3g}", step.speed_mps * kmh_per_mps), ui::typed_number, step.speed_mps, kmh_per_mps);
    cell("incline", fmt::format("{:.3g}", step.grade * 100), ui::typed_number, step.grade, 100);

    ImGui::TableNextColumn();
    const Vec2 size_px(ImGui::GetFrameHeight());
    const bool repeat = ui::button(fmt::format("+##step {} repeat", index + 1).c_str(), ui::Tone::plain, size_px);
    ui::tooltip("Add a step like this one after it");
    ImGui::SameLine(0, ui::px(3));
    ImGui::BeginDisabled(workout_.steps.size() == 1);
    const bool remove = ui::button(fmt::format("×##step {} remove", index + 1).c_str(), ui::Tone::plain, size_px);
    ImGui::EndDisabled();
    ui::tooltip("Remove this step");
    if (repeat) workout_.steps.insert(workout_.steps.begin() + index, WorkoutStep(step));
    if (remove) workout_.steps.erase(workout_.steps.begin() + index);
    return changed || repeat || remove;
}

void WorkoutEditor::show_table(Desk& desk) {
    follow(desk);
    if (workout_.steps.empty()) return;
    const WorkoutTotals totals = totals_of(workout_);
    const std::string summary =
        fmt::format("{} min, {:.2f} km, {:.0f} m of climb", duration_text(std::round(totals.duration_s)),
                    totals.distance_m / 1000, totals.climb_m);
    ui::note(summary);
    ui::expose_fact("workout", summary);

    const float row_px = ImGui::GetFrameHeight() + 2 * ImGui::GetStyle().CellPadding.y;
    const float rows = std::min(static_cast<float>(workout_.steps.size()), 6.5f);
    if (!ImGui::BeginTable("steps", 5, ImGuiTableFlags_ScrollY, {0, (rows + 1) * row_px})) return;
    ImGui::TableSetupScrollFreeze(0, 1);
    ImGui::TableSetupColumn("Step", ImGuiTableColumnFlags_WidthFixed, ui::px(36));
    for (const char* title : {"min:s", "km/h", "Incline %"})
        ImGui::TableSetupColumn(title, ImGuiTableColumnFlags_WidthStretch);
    ImGui::TableSetupColumn("", ImGuiTableColumnFlags_WidthFixed, 2 * ImGui::GetFrameHeight() + ui::px(3));
    ImGui::TableHeadersRow();
    bool changed = false;
    ImGuiListClipper clipper;
    clipper.Begin(static_cast<int>(workout_.steps.size()), row_px);
    while (clipper.Step()) {
        for (int index = clipper.DisplayStart; index < clipper.DisplayEnd; ++index) {
            ImGui::TableNextRow();
            if (index < std::ssize(workout_.steps)) changed |= show_row(desk, index);
        }
    }
    ImGui::EndTable();
    if (changed) store(desk);
    for (const std::string& note : workout_.notes) ui::note(note);
}

void WorkoutEditor::show_lane(Desk& desk, const Lane& lane, Vec2 size_px) {
    std::vector<Vec2> outline;
    float minutes = 0;
    for (const WorkoutStep& step : workout_.steps) {
        outline.emplace_back(minutes, step.*lane.member * lane.scale);
        minutes += static_cast<float>(step.duration_s / 60);
        outline.emplace_back(minutes, step.*lane.member * lane.scale);
    }
    ChartAxes axes{lane.title, " min", Vec2(0, lane.least_range.low), Vec2(minutes, lane.least_range.high)};
    include_heights(axes, outline);
    axes.high.y += 2;
    // The scale holds still under a drag, or the bar would run from the cursor.
    if (dragged_ && dragged_lane_ == &lane) axes = drag_axes_;
    const Chart chart(lane.id, size_px, axes);

    const Vec2 cursor = chart.at_cursor();
    const auto after = std::ranges::upper_bound(outline, cursor.x, {}, [](Vec2 point) { return point.x; });
    const std::size_t pointed = std::min<std::size_t>((after - outline.begin()) / 2, workout_.steps.size() - 1);
    if (ImGui::IsItemActivated()) {
        dragged_ = pointed;
        dragged_lane_ = &lane;
        drag_axes_ = axes;
    }
    const std::size_t lit = dragged_.value_or(pointed);
    const bool in_use = ImGui::IsItemActive() || ImGui::IsItemHovered();
    for (std::size_t step = 0; step < workout_.steps.size(); ++step) {
        const float alpha = in_use && step == lit ? 0.4f : 0.1f;
        chart.box({outline[2 * step].x, 0}, outline[2 * step + 1], with_alpha(lane.color, alpha));
    }
    chart.line(outline, lane.color);

    double& value = workout_.steps[lit].*lane.member;
    if (ImGui::IsItemActive() && dragged_ && ImGui::IsMouseDragging(ImGuiMouseButton_Left, 2)) {
        const double stepped = std::round(cursor.y / lane.drag_step) * lane.drag_step;
        value = std::clamp(stepped, lane.limits.low, lane.limits.high) / lane.scale;
        drag_changed_ = true;
    }
    if (in_use) ImGui::SetTooltip("Step %zu: %.3g. Drag up or down.", lit + 1, value * lane.scale);
    if (!ImGui::IsItemDeactivated()) return;
    dragged_.reset();
    if (std::exchange(drag_changed_, false)) store(desk);
}

void WorkoutEditor::show_charts(Desk& desk, Vec2 size_px) {
    static constexpr Lane incline{
        "incline chart", "Incline (%)", &WorkoutStep::grade, 100, {-max_workout_incline_pct, max_workout_incline_pct},
        {-3, 10},        0.5,           palette::accent};
    static constexpr Lane speed{
        "speed chart", "Speed (km/h)", &WorkoutStep::speed_mps, kmh_per_mps, {0, max_workout_speed_kmh}, {0, 8},
        0.1,           palette::good};
    follow(desk);
    if (workout_.steps.empty()) return;
    show_lane(desk, incline, size_px);
    ImGui::SameLine();
    show_lane(desk, speed, size_px);
    ImGui::SameLine();
}

} // namespace ts::desktop
