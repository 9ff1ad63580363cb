#include "training/training.hpp"

#include <fmt/format.h>

#include "core/error.hpp"
#include "core/parallel.hpp"
#include "core/stopwatch.hpp"
#include "platform/processor_time.hpp"
#include "world/terrain/flow_tree.hpp"

namespace ts::training {
namespace {

std::vector<float> normal_values(int count, Random& random) {
    std::vector<float> values(count);
    for (float& value : values) value = random.normal();
    return values;
}

void append_cells(std::vector<float>& values, const Grid<float>& grid) {
    values.insert(values.end(), grid.cells.begin(), grid.cells.end());
}

} // namespace

std::vector<int> spill_cells(const Grid<float>& heights) {
    const world::FlowTree tree = world::flow_tree(heights);
    std::vector<int> spills(heights.cells.size());
    world::tree_order(heights, tree).from_outlets([&](int cell) {
        const int downstream = tree.parent[cell] == cell ? cell : spills[tree.parent[cell]];
        spills[cell] = heights.cells[downstream] > heights.cells[cell] ? downstream : cell;
    });
    return spills;
}

Training::Training(world::GanModel model, const Tiles& tiles, const Path& folder)
    : tiles_(tiles), settings_(std::move(model.settings)), processor_s_(model.processor_s) {
    const auto enrol = [&](GanPart part, const world::GanRecipe& recipe, const world::GanState& state, int side) {
        Pupil pupil{.recipe = recipe, .steps = state.steps};
        pupil.crops = choose_crops(tiles, side, recipe, settings_.crops, Random{derive_seed(settings_.seed, part)});
        if (pupil.crops.empty()) {
            const int needed = side * *std::min_element(recipe.reductions.begin(), recipe.reductions.end());
            throw InputError(folder.string(), "", fmt::format("no heightmap has {0} x {0} cells of hilly land", needed),
                             fmt::format("Add larger or hillier ones, or lower {}.reductions",
                                         part == GanPart::landform ? "landform" : "detail"));
        }
        const int threads = settings_.threads > 0 ? settings_.threads : thread_count();
        pupil.trainer = torch_module().make_trainer(part, recipe, state, spill_cells, threads);
        return pupil;
    };
    pupils_ = {enrol(GanPart::landform, settings_.landform, model.landform, world::landform_side(settings_)),
               enrol(GanPart::detail, settings_.detail, model.detail, settings_.detail_crop_side)};
}

bool Training::finished() const {
    return pupils_[0].steps >= pupils_[0].recipe.steps && pupils_[1].steps >= pupils_[1].recipe.steps;
}

TrainingBatch Training::next_batch(GanPart part) const {
    const Pupil& learner = pupil(part);
    Random random{derive_seed(settings_.seed, part, learner.steps)};
    TrainingBatch batch{.side = learner.crops.front().side};
    for (int i = 0; i < learner.recipe.batch; ++i) {
        const Crop& crop = learner.crops[random.below(static_cast<int>(learner.crops.size()))];
        append_cells(batch.real, cut_crop(tiles_[crop.tile], crop, random.below(crop_orientations)));
    }
    const int random_values =
        part == GanPart::landform ? world::latent_size : world::noise_planes * batch.side * batch.side / 4;
    batch.random = normal_values(learner.recipe.batch * random_values, random);
    if (part == GanPart::detail) add_generated_crops(batch, random);
    return batch;
}

// The detail network's first input will be a generated landform, whose hollows it can learn to open.
void Training::add_generated_crops(TrainingBatch& batch, Random& random) const {
    const int side = batch.side / 2;
    const int room = world::landform_side(settings_) - side + 1;
    const auto count = static_cast<int>(settings_.detail.generated_share * static_cast<float>(settings_.detail.batch));
    for (int i = 0; i < count && room > 0; ++i) {
        const Grid<float> landform =
            pupil(GanPart::landform).trainer->landform(normal_values(world::latent_size, random));
        const Crop crop{.top = random.below(room), .left = random.below(room), .side = side};
        append_cells(batch.generated, cut_crop(landform, crop, random.below(crop_orientations)));
    }
}

void Training::step() {
    const auto share_done = [](const Pupil& one) {
        return one.steps < one.recipe.steps ? static_cast<double>(one.steps) / one.recipe.steps : 1.0;
    };
    const GanPart part = share_done(pupils_[0]) <= share_done(pupils_[1]) ? GanPart::landform : GanPart::detail;
    Pupil& learner = pupils_[static_cast<std::size_t>(part)];

    const Stopwatch watch;
    const double start_s = platform::process_processor_s();
    const StepLosses now = learner.trainer->step(next_batch(part));
    if (!std::isfinite(now.discriminator + now.generator)) {
        throw std::runtime_error("training diverged. Lower the rates, and it will resume from the last checkpoint.");
    }
    processor_s_ += platform::process_processor_s() - start_s;
    learner.seconds_here += watch.seconds();
    ++learner.steps;

    const float share = 1 / static_cast<float>(std::min(++learner.steps_here, 100));
    learner.losses = {std::lerp(learner.losses.discriminator, now.discriminator, share),
                      std::lerp(learner.losses.generator, now.generator, share),
                      std::lerp(learner.losses.hollow_share, now.hollow_share, share)};
}

double Training::seconds_left() const {
    const double any_step_s = (pupils_[0].seconds_here + pupils_[1].seconds_here) /
                              std::max(1, pupils_[0].steps_here + pupils_[1].steps_here);
    double seconds = 0;
    for (const Pupil& one : pupils_) {
        const double step_s = one.steps_here > 0 ? one.seconds_here / one.steps_here : any_step_s;
        seconds += std::max(0, one.recipe.steps - one.steps) * step_s;
    }
    return seconds;
}

world::GanModel Training::model() const {
    return {settings_, pupils_[0].trainer->state(), pupils_[1].trainer->state(), processor_s_};
}

} // namespace ts::training
