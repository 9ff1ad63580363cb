#include "engine/render/model_culler.hpp"

#include <stdexcept>

#include "engine/render/shapes.hpp"

namespace ts::engine {
namespace {

constexpr float cull_cell_m = 48;
/// The last part of a level's range, over which it dissolves into the next.
constexpr float dissolve_share = 0.08f;
/// Models seen from at least this far are the landscape, and stay in view from the air.
constexpr float landmark_reach_m = 120;
/// How far toward the sun a caster can stand and still be drawn into the shadow map.
constexpr float longest_shadow_m = 30;

std::array<Vec4, 3> rows_of(const Mat4& matrix) {
    const Mat4 rows = glm::transpose(matrix);
    return {rows[0], rows[1], rows[2]};
}

float largest_scale(Vec3 scale) { return std::max({std::abs(scale.x), std::abs(scale.y), std::abs(scale.z)}); }

int cell_of(float position_m, int cells) {
    return static_cast<int>(std::clamp(position_m / cull_cell_m, 0.0f, static_cast<float>(cells - 1)));
}

} // namespace

ModelCuller::ModelCuller(const Scenery& scenery, float detail, Mesh& geometry, std::vector<Placement>& placements) {
    for (const Model& model : scenery.models) add_model(model, detail, geometry);
    first_shape_ = models_.size();
    for (int shape = 0; shape < static_cast<int>(Shape::count); ++shape) {
        add_model({.lods = {{shape_mesh(static_cast<Shape>(shape))}}}, 1, geometry);
    }

    std::vector<std::size_t> copies_of(models_.size(), max_props);
    placements.reserve(scenery.instances.size());
    copies_.reserve(scenery.instances.size());
    for (const Instance& instance : scenery.instances) {
        if (instance.model >= first_shape_) throw std::logic_error("an instance names a model that the scenery lacks");
        const ModelInfo& model = models_[instance.model];
        if (model.until_m.empty()) continue;
        const Mat4 matrix = placement_of(instance);
        Copy copy{Vec3(matrix * Vec4(model.centre, 1)),
                  model.radius_m * largest_scale(instance.scale) * (1 + glm::length(instance.slope)),
                  model.until_m.back(), instance.model, static_cast<std::uint32_t>(placements.size())};
        if (instance.draped) {
            copy.centre.y += height_at(scenery.ground, on_map(copy.centre));
            copy.radius_m *= 1.1f + glm::length(gradient_at(scenery.ground, on_map(copy.centre)));
        }
        placements.push_back({rows_of(matrix), instance.tint,
                              instance.texture_offset | (instance.draped ? Placement::draped_flag : 0), 0,
                              scenery.models[instance.model].grows_in ? copy.reach_m : 0});
        copies_.push_back(copy);
        ++copies_of[instance.model];
        max_reach_m_ = std::max(max_reach_m_, copy.reach_m);
        max_radius_m_ = std::max(max_radius_m_, copy.radius_m);
    }
    for (std::size_t model = 0; model < models_.size(); ++model) {
        for (std::size_t lod = 0; lod < models_[model].until_m.size(); ++lod) {
            batches_[models_[model].first_batch + lod].picks.reserve(copies_of[model]);
        }
    }
    sort_into_cells(glm::max(scenery.ground.size_m(), Vec2(0)));
}

void ModelCuller::add_model(const Model& model, float detail, Mesh& geometry) {
    ModelInfo& info = models_.emplace_back();
    info.first_batch = static_cast<std::uint32_t>(batches_.size());
    info.shadow_lod = std::min(model.shadow_lod, static_cast<int>(model.lods.size()) - 1);
    SolidBounds box;
    for (const auto& [mesh, until_m] : model.lods) {
        batches_.push_back({static_cast<std::uint32_t>(geometry.indices.size()),
                            static_cast<std::uint32_t>(mesh.indices.size()),
                            static_cast<std::int32_t>(geometry.vertices.size()),
                            model.cutout,
                            {}});
        geometry.vertices.insert(geometry.vertices.end(), mesh.vertices.begin(), mesh.vertices.end());
        geometry.indices.insert(geometry.indices.end(), mesh.indices.begin(), mesh.indices.end());
        info.until_m.push_back(until_m * detail);
        box.include(mesh);
    }
    if (box.empty()) return;
    constexpr float sway_m = 0.3f;
    info.centre = (box.low + box.high) / 2.0f;
    info.radius_m = glm::distance(box.low, box.high) / 2 + sway_m;
}

void ModelCuller::sort_into_cells(Vec2 map_size_m) {
    cells_ =
        Grid<Cell>(static_cast<int>(map_size_m.y / cull_cell_m) + 1, static_cast<int>(map_size_m.x / cull_cell_m) + 1);
    const auto cell_index = [&](const Copy& copy) {
        return cells_.index(cell_of(copy.centre.z, cells_.rows), cell_of(copy.centre.x, cells_.cols));
    };
    std::ranges::sort(copies_, {},
                      [&](const Copy& copy) { return std::tuple(cell_index(copy), -copy.reach_m, copy.placement); });
    for (std::uint32_t index = 0; index < copies_.size(); ++index) {
        const Copy& copy = copies_[index];
        Cell& cell = cells_.cells[cell_index(copy)];
        if (cell.end == 0) cell.first = index;
        cell.end = index + 1;
        cell.low = glm::min(cell.low, copy.centre - copy.radius_m);
        cell.high = glm::max(cell.high, copy.centre + copy.radius_m);
    }
}

template <typename Visit>
void ModelCuller::for_cells_near(Vec3 point, float radius_m, Visit visit) const {
    // Outward from the point, so that near things are drawn first and hide what is behind them before it is shaded.
    const auto outward = [radius_m](float position_m, int cells, auto each) {
        const int own = cell_of(position_m, cells);
        for (int index = own; index <= cell_of(position_m + radius_m, cells); ++index) each(index);
        for (int index = own - 1; index >= cell_of(position_m - radius_m, cells); --index) each(index);
    };
    outward(point.z, cells_.rows, [&](int row) {
        outward(point.x, cells_.cols, [&](int col) {
            const Cell& cell = cells_(row, col);
            if (cell.end > cell.first) visit(cell, std::span(copies_).subspan(cell.first, cell.end - cell.first));
        });
    });
}

void ModelCuller::pick(const ModelInfo& model, float distance_m, float reach_m, std::uint32_t placement) {
    const std::size_t last = model.until_m.size() - 1;
    std::size_t lod = 0;
    while (lod < last && distance_m >= model.until_m[lod]) ++lod;
    const float left = (1 - distance_m / (lod == last ? reach_m : model.until_m[lod])) / dissolve_share;
    const std::uint32_t samples = left > 0.75f ? pick::all_samples : (2U << static_cast<int>(left * 4)) - 1;
    batches_[model.first_batch + lod].picks.push_back(placement | samples << pick::samples_shift);
    if (samples != pick::all_samples && lod < last) {
        batches_[model.first_batch + lod + 1].picks.push_back(placement | ~samples << pick::samples_shift);
    }
}

void ModelCuller::pick_visible(const Frustum& view, float altitude_m, std::span<const Prop> props,
                               Placement* prop_placements) {
    for (Batch& batch : batches_) batch.picks.clear();
    const Vec3 eye = view.centre();
    const float aerial_reach_m = std::max(altitude_m - 30, 0.0f) * 2.5f;
    const auto reach_of = [&](float reach_m) {
        return reach_m < landmark_reach_m ? reach_m : reach_m + aerial_reach_m;
    };
    for_cells_near(eye, reach_of(max_reach_m_), [&](const Cell& cell, std::span<const Copy> copies) {
        const float nearest_m = distance_to_box(eye, cell.low, cell.high);
        if (nearest_m >= reach_of(copies.front().reach_m) || !view.sees_box(cell.low, cell.high)) return;
        for (const Copy& copy : copies) {
            const float reach_m = reach_of(copy.reach_m);
            if (nearest_m >= reach_m) break;
            const float distance_m = glm::distance(eye, copy.centre);
            if (distance_m < reach_m && view.sees_sphere(copy.centre, copy.radius_m)) {
                pick(models_[copy.model], distance_m, reach_m, copy.placement);
            }
        }
    });

    std::uint32_t placed = 0;
    for (const Prop& prop : props) {
        if (placed == max_props) break;
        if (prop.shape == Shape::model && prop.model >= first_shape_) continue;
        const ModelInfo& model =
            models_[prop.shape == Shape::model ? prop.model : first_shape_ + static_cast<std::size_t>(prop.shape)];
        const Vec3 centre = transform(prop.pose, model.centre * prop.scale);
        const float distance_m = glm::distance(eye, centre);
        const bool in_reach = !model.until_m.empty() && distance_m < model.until_m.back();
        if (!in_reach || !view.sees_sphere(centre, model.radius_m * largest_scale(prop.scale))) continue;
        Mat4 matrix = glm::mat4_cast(prop.pose.orientation);
        for (int axis = 0; axis < 3; ++axis) matrix[axis] *= prop.scale[axis];
        matrix[3] = Vec4(view.to_local(fine_position(prop.pose)), 1);
        prop_placements[placed] = {rows_of(matrix), prop.tint, 0, prop.glow, 0};
        pick(model, distance_m, model.until_m.back(), placed++ | pick::prop_flag);
    }
}

void ModelCuller::pick_shadow_casters(Vec3 centre, float radius_m, Vec3 toward_light) {
    for (Batch& batch : batches_) batch.picks.clear();
    for_cells_near(
        centre, radius_m + longest_shadow_m + max_radius_m_, [&](const Cell& /*cell*/, std::span<const Copy> copies) {
            for (const Copy& copy : copies) {
                const ModelInfo& model = models_[copy.model];
                if (model.shadow_lod < 0) continue;
                const float along_m = std::clamp(glm::dot(copy.centre - centre, toward_light), 0.0f, longest_shadow_m);
                // Small things that are not drawn from afar need no shadow there either.
                if (glm::distance(copy.centre, centre + toward_light * along_m) >
                    std::min(radius_m, copy.reach_m) + copy.radius_m / 2)
                    continue;
                batches_[model.first_batch + model.shadow_lod].picks.push_back(copy.placement);
            }
        });
}

} // namespace ts::engine
