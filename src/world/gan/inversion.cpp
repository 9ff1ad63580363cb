#include "world/gan/inversion.hpp"

#include <array>

#include "core/random.hpp"
#include "world/gan/inversion_slope.hpp"
#include "world/route/costs.hpp"

namespace ts::world {
namespace {

constexpr int max_goal_points = 4000;
constexpr float first_rate = 0.4f;
constexpr float shore_margin_m = 1;

InversionGoal goal_of(const GanRequest& request, LandformScale scale, int landform_side) {
    const Route& route = *request.route;
    const int gaps = std::clamp(static_cast<int>(2 * route.length_m() / grade_window_m), 2, max_goal_points);
    const float gap_m = route.length_m() / static_cast<float>(gaps);

    InversionGoal goal;
    goal.cell_count = std::clamp(static_cast<int>(request.size_m / scale.cell_m) + 2, 2, landform_side);
    goal.first_cell = (landform_side - goal.cell_count) / 2;
    for (int i = 0; i <= gaps; ++i) {
        const Vec3 position = route_at(route, static_cast<float>(i) * gap_m).position;
        const Vec2 cell = (on_map(position) - request.size_m / 2) / scale.cell_m + (landform_side - 1) / 2.0f;
        goal.rows.push_back(cell.y);
        goal.cols.push_back(cell.x);
        goal.target.push_back(position.y / scale.unit_m);
    }
    goal.detail.resize(goal.target.size());
    goal.slope_points = std::clamp(static_cast<int>(std::lround(grade_window_m / gap_m)), 1, 2);
    goal.slope_per_unit = scale.unit_m / (static_cast<float>(goal.slope_points) * gap_m);
    if (request.water_level_m) goal.water_level = (*request.water_level_m + shore_margin_m) / scale.unit_m;
    goal.seed_latent = latent_of_seed(request.seed);
    goal.smoothness_weight = 2;
    goal.water_weight = 1;
    goal.prior_weight = 0.2f * request.settings.prior;
    return goal;
}

void measure_detail(InversionGoal& goal, const Grid<float>& landform, const Heightfield& ground, LandformScale scale) {
    for (std::size_t i = 0; i < goal.detail.size(); ++i) {
        const Vec2 from_middle = Vec2(goal.cols[i], goal.rows[i]) - (landform.rows - 1) / 2.0f;
        const float height_m = height_at(ground, from_middle * scale.cell_m + ground.size_m() / 2.0f);
        goal.detail[i] = height_m / scale.unit_m - sample_bilinear(landform, goal.rows[i], goal.cols[i]);
    }
}

/// Adam, with one scale for the whole vector: its entries are alike, and the steps then follow the gradient's
/// direction.
struct LatentDescent {
    std::vector<float> momentum = std::vector<float>(latent_size);
    float mean_square = 0;
    int steps = 0;

    void move(std::vector<float>& latent, const std::vector<float>& gradient, float rate) {
        constexpr float momentum_memory = 0.85f;
        constexpr float scale_memory = 0.9f;
        float squares = 0;
        for (const float value : gradient) squares += value * value;
        mean_square = std::lerp(squares / latent_size, mean_square, scale_memory);
        const auto taken = static_cast<float>(++steps);
        const float scale = std::sqrt(mean_square / (1 - std::pow(scale_memory, taken))) + 1e-12f;
        for (std::size_t i = 0; i < latent.size(); ++i) {
            momentum[i] = std::lerp(gradient[i], momentum[i], momentum_memory);
            latent[i] -= rate * momentum[i] / (1 - std::pow(momentum_memory, taken)) / scale;
        }
    }
};

struct LatentFit {
    std::vector<float> latent;
    float elevation = 0;
    float smoothness = 0;
};

/// Inside the paper's 0.05 and 0.07, with room for the detail that changes after it was measured.
bool is_close(const LatentFit& fit) { return fit.elevation <= 0.035f && fit.smoothness <= 0.06f; }

/// Halfway round from the seed's vector to an unrelated one, and as long as either.
std::vector<float> another_start(std::uint64_t seed, int attempt) {
    std::vector<float> start = latent_of_seed(seed);
    const std::vector<float> other = latent_of_seed(derive_seed(seed, attempt));
    for (std::size_t i = 0; i < start.size(); ++i) start[i] = (start[i] + other[i]) * std::sqrt(0.5f);
    return start;
}

} // namespace

std::vector<float> invert_latent(const Synthesiser& synthesiser, const GanRequest& request, LandformScale scale,
                                 const GroundMaker& make_ground, const Progress& progress) {
    LandformPass pass;
    const auto descend_from = [&](std::vector<float> latent) {
        InversionGoal goal = goal_of(request, scale, synthesiser.landform_side);
        LatentDescent descent;
        InversionSlope slope;
        const int steps = request.settings.inversion_steps;
        for (int step = 0; step < steps; ++step) {
            // By now the landform has nearly settled, and so has the detail that grows from it.
            if (step == steps * 2 / 3) {
                const Grid<float> landform = run_landform(synthesiser.landform, latent, pass);
                measure_detail(goal, landform, make_ground(landform), scale);
            }
            slope = inversion_slope(synthesiser.landform, latent, goal, pass);
            const float share_done = static_cast<float>(step) / static_cast<float>(steps);
            progress.report("inversion", share_done, std::array{slope.elevation, slope.smoothness, slope.water});
            descent.move(latent, slope.gradient, first_rate * (1 + std::cos(pi * share_done)) / 2);
        }
        return LatentFit{std::move(latent), slope.elevation, slope.smoothness};
    };

    LatentFit best = descend_from(latent_of_seed(request.seed));
    for (int attempt = 1; attempt < request.inversion_tries && !is_close(best); ++attempt) {
        LatentFit fit = descend_from(another_start(request.seed, attempt));
        if (is_close(fit) || fit.elevation + fit.smoothness < best.elevation + best.smoothness) best = std::move(fit);
    }
    return best.latent;
}

} // namespace ts::world
