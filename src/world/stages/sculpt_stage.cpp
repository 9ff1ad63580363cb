#include <fmt/core.h>

#include "core/error.hpp"
#include "world/stages/stages.hpp"
#include "world/terrain/brushes.hpp"

namespace ts::world {

void sculpt_stage(World& world, const Progress& progress) {
    constexpr double max_cells = 4e9;
    const std::vector<scene::Stroke>& strokes = world.scene.sculpt.strokes;
    double cells = 0;
    for (const scene::Stroke& stroke : strokes) cells += stroke_cost(world.ground(), stroke);
    if (cells > max_cells) {
        throw InputError(world.scene.file.string(), "sculpt.strokes",
                         fmt::format("the strokes pass over {:.1e} cells, and the limit is {:.0e}", cells, max_cells),
                         "Use fewer or narrower strokes, or a lower terrain.resolution.");
    }
    for (std::size_t index = 0; index < strokes.size(); ++index) {
        progress.report("sculpt", static_cast<float>(index) / static_cast<float>(strokes.size()));
        apply_stroke(world.scenery.ground, strokes[index]);
    }
}

} // namespace ts::world
