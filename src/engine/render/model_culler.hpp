// Chooses which copies of which models to draw, and at what detail. It knows no Vulkan, and allocates only when made.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/frame.hpp"
#include "core/scenery.hpp"
#include "engine/render/frustum.hpp"
#include "engine/render/shader_data.hpp"

namespace ts::engine {

inline constexpr std::size_t max_props = 4096;

/// One level of one model: its place among the vertices and indices of all, and the copies picked for this pass.
struct Batch {
    std::uint32_t first_index = 0;
    std::uint32_t index_count = 0;
    std::int32_t first_vertex = 0;
    bool cutout = false;
    std::vector<std::uint32_t> picks;
};

class ModelCuller {
public:
    /// `detail` scales every model's distances. Fills `geometry` and `placements` with what the batches refer to.
    ModelCuller(const Scenery& scenery, float detail, Mesh& geometry, std::vector<Placement>& placements);

    /// Picks for the eyes, which are `altitude_m` above the ground. Writes the props' placements to `prop_placements`.
    void pick_visible(const Frustum& view, float altitude_m, std::span<const Prop> props, Placement* prop_placements);
    /// Picks whatever could shade a point within `radius_m` of `centre`.
    void pick_shadow_casters(Vec3 centre, float radius_m, Vec3 toward_light);

    [[nodiscard]] std::span<const Batch> batches() const { return batches_; }
    /// The most picks that the two passes of a frame can make together.
    [[nodiscard]] std::size_t max_picks() const { return 3 * copies_.size() + 2 * max_props; }

private:
    struct ModelInfo {
        std::uint32_t first_batch = 0;
        std::vector<float> until_m;
        int shadow_lod = -1;
        Vec3 centre{0};
        float radius_m = 0;
    };
    struct Copy {
        Vec3 centre;
        float radius_m;
        float reach_m;
        ModelId model;
        std::uint32_t placement;
    };
    /// A square of the map, whose copies are sorted with the farthest seen first.
    struct Cell {
        Vec3 low{1e30f};
        Vec3 high{-1e30f};
        std::uint32_t first = 0;
        std::uint32_t end = 0;
    };

    void add_model(const Model& model, float detail, Mesh& geometry);
    void sort_into_cells(Vec2 map_size_m);
    void pick(const ModelInfo& model, float distance_m, float reach_m, std::uint32_t placement);
    template <typename Visit>
    void for_cells_near(Vec3 point, float radius_m, Visit visit) const;

    std::vector<ModelInfo> models_; ///< the scenery's, then the shapes
    std::size_t first_shape_ = 0;
    std::vector<Batch> batches_;
    std::vector<Copy> copies_;
    Grid<Cell> cells_;
    float max_reach_m_ = 0;
    float max_radius_m_ = 0;
};

} // namespace ts::engine
