// The two GANs as plain data. One makes a landform from the latent vector; the other doubles any land's resolution.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

namespace ts::world {

inline constexpr int latent_size = 128;
/// The landform grows from a square of this side, with a rim of spare cells around it at every scale.
inline constexpr int seed_grid_side = 8;
inline constexpr int landform_rim = 2;
inline constexpr std::array<int, 3> seed_octave_sides{3, 6, seed_grid_side + 2 * landform_rim};
/// Planes of noise from which a doubling network invents what the coarser land does not say.
inline constexpr int noise_planes = 2;

struct Weights {
    std::vector<std::int64_t> shape;
    std::vector<float> values;

    bool operator==(const Weights&) const = default;
};

/// In the order in which a forward pass uses them; model.cpp lays them out.
using Network = std::vector<Weights>;

/// Adam's running means of the gradient and of its square.
struct Moments {
    Network first;
    Network second;

    bool operator==(const Moments&) const = default;
};

/// All that one GAN has learnt.
struct GanState {
    Network generator;
    Network average; ///< of the generator over its last steps; this one makes the land
    Network discriminator;
    Network singular_vectors; ///< spectral normalisation's estimate for each layer of the discriminator
    Moments generator_moments;
    Moments discriminator_moments;
    int steps = 0;
    int moment_steps = 0; ///< since the moments were last zero

    bool operator==(const GanState&) const = default;
};

/// How one GAN is built and trained. docs/gan.md explains each key.
struct GanRecipe {
    std::vector<int> generator_channels;
    std::vector<int> discriminator_channels;
    int convolutions_per_scale = 1; ///< of the landform's generator
    int steps = 0;
    int batch = 8;
    float generator_rate = 0.0025f;
    float discriminator_rate = 0.0001f;
    float final_rate_share = 1; ///< both rates fall evenly to this share of themselves at the last step
    float beta1 = 0;
    float beta2 = 0.99f;
    float average_steps = 300;
    float hollow_weight = 0;
    float roughness_weight = 0;
    float match_weight = 0;    ///< of the detail GAN
    float generated_share = 0; ///< of the detail GAN
    std::vector<int> reductions;
    float drained_share = 1;
};

/// What the rates are multiplied by after `steps_done` steps.
[[nodiscard]] inline double rate_share(const GanRecipe& recipe, int steps_done) {
    const double progress = steps_done < recipe.steps ? static_cast<double>(steps_done) / recipe.steps : 1;
    return 1 + (recipe.final_rate_share - 1.0) * progress;
}

} // namespace ts::world
