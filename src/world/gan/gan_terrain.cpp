#include "world/gan/gan_terrain.hpp"

#include <numeric>

#include "core/error.hpp"
#include "world/gan/inversion.hpp"
#include "world/route/costs.hpp"

namespace ts::world {
namespace {

/// Beyond this the detail network would be inventing land far finer than any that it has seen.
constexpr int max_doublings = 4;
/// The landform's outermost cells are shaped by its padding.
constexpr int unused_rim_cells = 2;
/// How far a route can climb on a landform with ease, in its units.
constexpr float easy_climb_units = 9;

float route_relief_m(const Route& route) {
    const auto [lowest, highest] =
        std::minmax_element(route.points.begin(), route.points.end(),
                            [](const RoutePoint& a, const RoutePoint& b) { return a.position.y < b.position.y; });
    return highest->position.y - lowest->position.y;
}

/// Hills keep their slopes, and grow wider and higher until they cover the map and can hold the route's climb.
float landform_cell_for(const GanRequest& request, int landform_side) {
    const float to_cover_m = request.size_m / static_cast<float>(landform_side - 1 - 2 * unused_rim_cells);
    float cell_m = std::max(request.settings.landform_cell_m, to_cover_m);
    if (request.route != nullptr) {
        const float to_climb_m = route_relief_m(*request.route) / easy_climb_units / (request.settings.slope_pct / 100);
        cell_m = std::max(cell_m, std::min(to_climb_m, request.size_m / 12));
    }
    return cell_m;
}

struct GanLayout {
    Refinement refinement;
    LandformScale scale;
};

GanLayout lay_out_landform(const GanRequest& request, int landform_side) {
    const float map_cell_m = request.size_m / static_cast<float>(request.resolution - 1);
    float fine_cell_m = landform_cell_for(request, landform_side);
    Refinement refinement{.seed = request.seed, .doublings = 0, .strength = request.settings.detail};
    for (; fine_cell_m > 2.2f * map_cell_m && refinement.doublings < max_doublings; fine_cell_m /= 2) {
        ++refinement.doublings;
    }
    // The cell is adjusted a little, so that the finest level's corners are the map's.
    refinement.side = 2 * std::max(1, static_cast<int>(std::lround((request.size_m / fine_cell_m + 1) / 2)));
    const float cell_m = std::ldexp(request.size_m / static_cast<float>(refinement.side - 1), refinement.doublings);
    return {refinement, {cell_m, cell_m * request.settings.slope_pct / 100}};
}

/// Asks for no more detail than the heights along the route depend on.
Refinement along_route(Refinement refinement, const GanRequest& request) {
    const float cells_per_m = static_cast<float>(refinement.side - 1) / request.size_m;
    // A height is read from the map's cells round it, and each of those is resampled from two cells to either side.
    const float per_map_cell = static_cast<float>(refinement.side - 1) / static_cast<float>(request.resolution - 1);
    constexpr float spacing = 0.5f;
    refinement.focus_radius = per_map_cell + 2 * std::max(per_map_cell, 1.0f) + 2 * spacing;
    for (const RoutePoint& point : request.route->points) {
        const Vec2 place =
            (glm::clamp(on_map(point.position), 0.0f, request.size_m) - request.size_m / 2) * cells_per_m;
        if (refinement.focus.empty() || glm::distance(place, refinement.focus.back()) > spacing) {
            refinement.focus.push_back(place);
        }
    }
    return refinement;
}

void scale_heights(Grid<float>& land, float unit_m, const Path& model_file) {
    constexpr float impossible_units = 1e4f;
    for (float& height : land.cells) {
        if (!(std::abs(height) < impossible_units)) {
            throw InputError(model_file.string(), "", "the model makes heights that no land has",
                             "Train it again with lower rates, or leave gan.model out to use the shipped one");
        }
        height *= unit_m;
    }
}

void raise_ground(Heightfield& ground, float by_m) {
    for (float& height_m : ground.heights_m.cells) height_m += by_m;
}

/// The costs leave a constant offset free, and this spends it.
void move_to_route(Heightfield& ground, const Route& route) { raise_ground(ground, -median_offset_m(ground, route)); }

void report_first_costs(Heightfield ground, const GanRequest& request, Report& report) {
    move_to_route(ground, *request.route);
    report_costs(report, "before_inversion", route_costs(ground, *request.route, request.water_level_m));
}

/// Lifts the ground where a dip would put under water a part of the route that is meant to be dry.
void keep_route_dry(Heightfield& ground, const Route& route, float water_level_m) {
    constexpr float freeboard_m = 0.5f;
    float lift_m = 0;
    for (const RoutePoint& point : route.points) {
        const float wanted_m = std::min(water_level_m + freeboard_m, point.position.y);
        if (point.position.y > water_level_m)
            lift_m = std::max(lift_m, wanted_m - height_at(ground, on_map(point.position)));
    }
    raise_ground(ground, lift_m);
}

} // namespace

Heightfield generate_gan_terrain(const GanRequest& request, Report& report, const Progress& progress) {
    const Path& named = request.settings.model;
    const Path model_file = named.empty() ? shipped_model_file() : named;
    const Synthesiser synthesiser = make_synthesiser(read_model(model_file));
    const GanLayout layout = lay_out_landform(request, synthesiser.landform_side);
    report.set("gan.landform_cell_m", layout.scale.cell_m);
    const auto ground_from = [&](const Grid<float>& landform, const Refinement& refinement, const Progress& told) {
        Grid<float> land = refine_land(synthesiser, landform, refinement, told);
        scale_heights(land, layout.scale.unit_m, model_file);
        return Heightfield{resample(land, request.resolution, request.resolution),
                           request.size_m / static_cast<float>(request.resolution - 1)};
    };

    std::vector<float> latent = latent_of_seed(request.seed);
    const bool inverts = request.route != nullptr && request.settings.inversion_steps > 0;
    if (inverts) {
        const Refinement partly = along_route(layout.refinement, request);
        const GroundMaker make_ground = [&](const Grid<float>& landform) { return ground_from(landform, partly, {}); };
        report_first_costs(make_ground(run_landform(synthesiser.landform, latent)), request, report);
        latent = invert_latent(synthesiser, request, layout.scale, make_ground, progress);
        // Training drew latent vectors for which this is close to 1.
        const float squares = std::inner_product(latent.begin(), latent.end(), latent.begin(), 0.0f);
        report.set("gan.latent_rms", std::sqrt(squares / latent_size));
    }

    Heightfield ground = ground_from(run_landform(synthesiser.landform, latent), layout.refinement, progress);
    if (request.route == nullptr) {
        const std::vector<float>& cells = ground.heights_m.cells;
        const double mean_m = std::accumulate(cells.begin(), cells.end(), 0.0) / static_cast<double>(cells.size());
        raise_ground(ground, static_cast<float>(-mean_m));
        return ground;
    }
    const Route& route = *request.route;
    if (!inverts) report_first_costs(ground, request, report);
    move_to_route(ground, route);
    if (request.water_level_m) keep_route_dry(ground, route, *request.water_level_m);
    report_costs(report, "after_inversion", route_costs(ground, route, request.water_level_m));
    return ground;
}

} // namespace ts::world
