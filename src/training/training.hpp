// Trains both GANs in turns. Each step's batch depends only on the seed and the step's number, so training that is
// stopped and resumed from a checkpoint gives the same weights as training that ran through.
#pragma once

#include <array>
#include <memory>

#include "training/tiles.hpp"
#include "training/torch_module.hpp"
#include "world/gan/model.hpp"

namespace ts::training {

class Training {
public:
    /// `tiles` must outlive it. Throws InputError, naming `folder`, if none of them can be used.
    Training(world::GanModel model, const Tiles& tiles, const Path& folder);

    [[nodiscard]] bool finished() const;
    /// One step of the GAN that has the larger share of its steps left. Throws if the losses are no longer numbers.
    void step();

    [[nodiscard]] int steps_done(GanPart part) const { return pupil(part).steps; }
    /// Averaged over the last hundred steps or so.
    [[nodiscard]] StepLosses losses(GanPart part) const { return pupil(part).losses; }
    /// At the pace of the steps so far.
    [[nodiscard]] double seconds_left() const;
    [[nodiscard]] bool uses_cuda() const { return pupils_[0].trainer->uses_cuda(); }
    [[nodiscard]] world::GanModel model() const;

private:
    struct Pupil {
        world::GanRecipe recipe;
        std::vector<Crop> crops;
        std::unique_ptr<Trainer> trainer;
        int steps = 0;
        int steps_here = 0; ///< since this object was made
        double seconds_here = 0;
        StepLosses losses;
    };

    [[nodiscard]] const Pupil& pupil(GanPart part) const { return pupils_[static_cast<std::size_t>(part)]; }
    [[nodiscard]] TrainingBatch next_batch(GanPart part) const;
    void add_generated_crops(TrainingBatch& batch, Random& random) const;

    const Tiles& tiles_;
    world::TrainingSettings settings_;
    double processor_s_;
    std::array<Pupil, 2> pupils_;
};

/// For each cell, the cell over which its water spills: itself, unless it lies in a hollow.
[[nodiscard]] std::vector<int> spill_cells(const Grid<float>& heights);

} // namespace ts::training
