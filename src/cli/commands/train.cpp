// `train`: trains the GANs until their steps are done or the user stops it, and goes on from there the next time.
#include <cstdio>

#include <fmt/format.h>

#include "cli/commands/commands.hpp"
#include "core/error.hpp"
#include "core/stopwatch.hpp"
#include "formats/pictures/image_file.hpp"
#include "platform/files.hpp"
#include "platform/process.hpp"
#include "platform/signals.hpp"
#include "training/comparison.hpp"
#include "training/sheet.hpp"
#include "training/training.hpp"
#include "world/gan/synthesis.hpp"

namespace ts::cli {
namespace {

constexpr double progress_every_s = 10;

Path beside_model(const Path& model_file, const std::string& ending) { return model_file.string() + ending; }

bool same_networks(const world::TrainingSettings& one, const world::TrainingSettings& other) {
    const world::GanModel first = world::model_layout(one);
    const world::GanModel second = world::model_layout(other);
    return first.landform == second.landform && first.detail == second.detail;
}

/// From the checkpoint if there is one, else from the model, else from nothing.
world::GanModel starting_model(const TrainArguments& arguments) {
    for (const Path& file : {beside_model(arguments.out, ".checkpoint"), arguments.out}) {
        if (!std::filesystem::exists(file)) continue;
        world::GanModel model = world::read_model(file);
        world::TrainingSettings settings =
            world::read_training_settings(model.settings, arguments.config, arguments.overrides);
        if (!same_networks(settings, model.settings)) {
            throw InputError(file.string(), "", "its networks have other sizes than these settings ask for",
                             "Give --out a new name to train from the start");
        }
        model.settings = std::move(settings);
        fmt::print(stderr, "Resuming {} after {} landform and {} detail steps.\n", file.string(), model.landform.steps,
                   model.detail.steps);
        return model;
    }
    return world::new_model(world::read_training_settings({}, arguments.config, arguments.overrides));
}

void save_training(const training::Training& training, const Path& out) {
    const world::GanModel model = training.model();
    platform::write_atomically(beside_model(out, ".checkpoint"),
                               world::model_bytes(model, world::ModelContents::checkpoint));
    platform::write_atomically(out, world::model_bytes(model, world::ModelContents::compact));
    const world::Synthesiser synthesiser = world::make_synthesiser(model);
    formats::write_png(
        beside_model(out, ".png"),
        training::hillshade_sheet({world::whole_land(synthesiser, 1), world::whole_land(synthesiser, 2)}, 2));
}

void print_training_progress(const training::Training& training, const world::TrainingSettings& settings) {
    const auto describe = [&](training::GanPart part, const world::GanRecipe& recipe) {
        const training::StepLosses losses = training.losses(part);
        return fmt::format("{}/{} (D {:.2f}, G {:.2f}, hollows {:.1f}%)", training.steps_done(part), recipe.steps,
                           losses.discriminator, losses.generator, 100 * losses.hollow_share);
    };
    const long left_s = std::lround(training.seconds_left());
    fmt::print(stderr, "landform {}, detail {}, {}:{:02}:{:02} left\n",
               describe(training::GanPart::landform, settings.landform),
               describe(training::GanPart::detail, settings.detail), left_s / 3600, left_s / 60 % 60, left_s % 60);
}

void train_until_stopped(training::Training& training, const world::TrainingSettings& settings, const Path& out) {
    Stopwatch since_saving;
    Stopwatch since_printing;
    while (!training.finished() && !platform::quit_requested()) {
        training.step();
        if (since_printing.seconds() >= progress_every_s) {
            print_training_progress(training, settings);
            since_printing = {};
        }
        if (since_saving.seconds() >= settings.save_every_s) {
            save_training(training, out);
            since_saving = {};
        }
    }
    print_training_progress(training, settings);
    save_training(training, out);
}

void measure_model(const TrainArguments& arguments) {
    const world::GanModel model = world::read_model(arguments.out);
    const training::Comparison comparison =
        training::compare_with_real_land(model, arguments.folder, arguments.validation);
    fmt::print("{} landform and {} detail steps, in {:.0f} core-minutes.\n\n{}", model.landform.steps,
               model.detail.steps, model.processor_s / 60, comparison.table);
    const Path picture = beside_model(arguments.out, ".compared.png");
    formats::write_png(picture, comparison.hillshades);
    fmt::print(stderr, "Hillshades are in {}.\n", picture.string());
}

} // namespace

int run_train(const TrainArguments& arguments) {
    if (!arguments.validation.empty()) {
        measure_model(arguments);
        return 0;
    }
    const world::GanModel model = starting_model(arguments);
    const training::Tiles tiles = training::read_tiles(arguments.folder);
    platform::keep_freed_memory(); // or every step would fault in its tensors anew
    training::Training training(model, tiles, arguments.folder);
    fmt::print(stderr, "Training on {} heightmaps with {}. Ctrl-C saves and stops.\n", tiles.size(),
               training.uses_cuda() ? "CUDA" : "the processor");
    platform::catch_quit_signals();
    save_training(training, arguments.out); // so that a folder that cannot be written fails at once
    train_until_stopped(training, model.settings, arguments.out);
    fmt::print("{} {}\n", training.finished() ? "Finished" : "Stopped; the same command resumes",
               arguments.out.string());
    return 0;
}

} // namespace ts::cli
