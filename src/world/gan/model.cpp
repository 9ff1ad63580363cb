// The layout of the networks. landform.cpp, doubling.cpp and the trainer use the weights in this order.
#include "world/gan/model.hpp"

#include "core/random.hpp"
#include "platform/folders.hpp"

namespace ts::world {
namespace {

/// A generator's last layer makes the four cells into which each of its own splits.
constexpr int split_cells = 4;
/// Two slopes and the curvature.
constexpr int shape_channels = 3;

Network doubling_layout(const std::vector<int>& layer_channels) {
    Network network;
    int inputs = shape_channels + noise_planes;
    for (const int channels : layer_channels) {
        network.push_back({{channels, inputs, 3, 3}});
        inputs = channels;
    }
    network.push_back({{split_cells, inputs, 3, 3}});
    return network;
}

Network landform_generator_layout(const GanRecipe& recipe) {
    int spread_values = 0;
    for (const int side : seed_octave_sides) spread_values += side * side;
    Network network(1);
    for (std::size_t scale = 0; scale < recipe.generator_channels.size(); ++scale) {
        const int side = (seed_grid_side << scale) + 2 * landform_rim;
        spread_values += side * side;
        const std::vector<int> channels(recipe.convolutions_per_scale, recipe.generator_channels[scale]);
        for (const Weights& layer : doubling_layout(channels)) network.push_back(layer);
    }
    network.front().shape = {spread_values, latent_size};
    return network;
}

GanState gan_layout(const Network& generator, const GanRecipe& recipe) {
    GanState state{.generator = generator, .average = generator, .generator_moments = {generator, generator}};
    int inputs = 1 + shape_channels;
    for (const int channels : recipe.discriminator_channels) {
        state.discriminator.push_back({{channels, inputs, 4, 4}});
        state.discriminator.push_back({{channels}});
        state.singular_vectors.push_back({{channels}});
        inputs = channels;
    }
    state.discriminator.push_back({{1, inputs, 1, 1}});
    state.discriminator_moments = {state.discriminator, state.discriminator};
    return state;
}

void draw_values(Weights& weights, float deviation, Random& random) {
    weights.values.resize(value_count(weights));
    for (float& value : weights.values) value = deviation * random.normal();
}

void randomise(GanState& state, Random random) {
    const auto is_bias = [](const Weights& weights) { return weights.shape.size() == 1; };
    for (Weights& weights : state.average) draw_values(weights, 1, random);
    for (Weights& weights : state.discriminator) {
        const auto inputs = static_cast<float>(value_count(weights)) / static_cast<float>(weights.shape[0]);
        draw_values(weights, is_bias(weights) ? 0 : 1 / std::sqrt(inputs), random);
    }
    for (Weights& weights : state.singular_vectors) draw_values(weights, 1, random);
    restart_optimisers(state);
}

} // namespace

std::size_t value_count(const Weights& weights) {
    std::size_t count = 1;
    for (const std::int64_t side : weights.shape) count *= static_cast<std::size_t>(side);
    return count;
}

void restart_optimisers(GanState& state) {
    state.generator = state.average;
    state.moment_steps = 0;
    for (Moments* moments : {&state.generator_moments, &state.discriminator_moments}) {
        for (Weights& weights : moments->first) weights.values.assign(value_count(weights), 0);
        moments->second = moments->first;
    }
}

GanModel model_layout(const TrainingSettings& settings) {
    return {settings, gan_layout(landform_generator_layout(settings.landform), settings.landform),
            gan_layout(doubling_layout(settings.detail.generator_channels), settings.detail)};
}

GanModel new_model(const TrainingSettings& settings) {
    GanModel model = model_layout(settings);
    randomise(model.landform, Random{derive_seed(settings.seed, 1)});
    randomise(model.detail, Random{derive_seed(settings.seed, 2)});
    return model;
}

Path shipped_model_file() { return platform::data_folder() / "models" / "terrain.gan"; }

} // namespace ts::world
