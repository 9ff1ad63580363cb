#include "formats/heightmaps/map_facts.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

namespace ts::formats {
namespace {

void scale_values(const MapFacts& facts, Samples& samples) {
    const double scale = facts.scale.value_or(1);
    const double offset = facts.offset.value_or(0);
    const bool is_scaled = scale != 1 || offset != 0;
    if (is_scaled) samples.white.reset(); // they are heights, then, and no greys
    if (!is_scaled && !facts.no_data) return;
    for (float& value : samples.values.cells) {
        const double height = value * scale + offset;
        // The mark is text, and may have more or fewer digits than the samples.
        const bool is_void = facts.no_data && std::abs(value - *facts.no_data) <= 1e-6 * std::abs(*facts.no_data);
        value = is_void || std::abs(height) > 1e30 ? void_sample : static_cast<float>(height);
    }
}

void put_north_at_top(GridAxes axes, Samples& samples) {
    Grid<float>& grid = samples.values;
    if (axes.next_col.y != 0 || axes.next_row.x != 0) {
        samples.notes.emplace_back("The grid is turned, so its top is not north.");
    }
    if (axes.next_row.y > 0) {
        flip_rows(grid);
        axes.next_row = -axes.next_row;
    }
    const bool is_mirrored = axes.next_col.x * axes.next_row.y > axes.next_col.y * axes.next_row.x;
    for (int row = 0; row < grid.rows && is_mirrored; ++row) std::reverse(&grid(row, 0), &grid(row, 0) + grid.cols);
}

void measure_cells(const GridAxes& axes, const CoordinateSystem& system, Samples& samples) {
    const double east = std::hypot(axes.next_col.x, axes.next_col.y);
    const double south = std::hypot(axes.next_row.x, axes.next_row.y);
    const glm::dvec2 middle =
        axes.corner + axes.next_col * (samples.values.cols / 2.0) + axes.next_row * (samples.values.rows / 2.0);

    const double unit_deg = system.angle_unit_deg;
    const bool could_be_angles = std::abs(middle.y * unit_deg) < 90 && std::abs(axes.corner.x * unit_deg) <= 360;
    const bool seems_degrees = system.kind == MapKind::unknown && south < 0.05;
    if (could_be_angles && (system.kind == MapKind::geographic || seems_degrees)) {
        samples.cell = cell_of_degrees(east * unit_deg, south * unit_deg, middle.y * unit_deg);
        if (seems_degrees) samples.cell_doubt = "The cell size is so small that it is taken to be in degrees.";
        return;
    }
    double unit_m = system.map_unit_m.value_or(1);
    if (system.kind == MapKind::mercator) unit_m /= std::cosh(middle.y * unit_m / equator_radius_m); // its stretch
    samples.cell = CellSize{east * unit_m, south * unit_m};
    if (system.map_unit_m) return;
    samples.cell_doubt = fmt::format("The unit of the cell size, {:.6g}, is not known, so metres are assumed.", east);
}

std::string name_of_unit(double unit_m) {
    if (is_foot(unit_m)) return "feet";
    return unit_m == 1 ? "metres" : fmt::format("units of {:.4g} m", unit_m);
}

void choose_height_unit(const MapFacts& facts, Samples& samples) {
    const std::optional<double> band_m = facts.band_unit_m;
    const std::optional<double> system_m = facts.system.height_unit_m;
    const double map_m = facts.system.kind == MapKind::geographic ? 1 : facts.system.map_unit_m.value_or(1);
    if (band_m && system_m) {
        // Where they agree, the system is the more exact about which foot it is.
        const bool agree = std::abs(*band_m / *system_m - 1) < 1e-3;
        samples.height_unit_m = agree ? *system_m : *band_m;
        if (agree) return;
        samples.height_doubt =
            fmt::format("Its heights are labelled as {0}, but its coordinate system has them in {1}. "
                        "They are taken for {0}.",
                        name_of_unit(*band_m), name_of_unit(*system_m));
    } else if (band_m || system_m) {
        samples.height_unit_m = band_m ? *band_m : *system_m;
    } else if (is_foot(map_m)) {
        samples.height_unit_m = map_m;
        samples.height_doubt = "The map is in feet, so heights are taken to be in feet too, though they have no unit.";
    } else {
        samples.height_doubt = no_height_unit;
    }
}

} // namespace

void apply_facts(const MapFacts& facts, Samples& samples) {
    scale_values(facts, samples);
    choose_height_unit(facts, samples);
    if (!facts.axes) return;
    put_north_at_top(*facts.axes, samples);
    measure_cells(*facts.axes, facts.system, samples);
}

} // namespace ts::formats
