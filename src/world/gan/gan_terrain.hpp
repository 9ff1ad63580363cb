// Land from the trained RaLSGAN, with its latent vector optimised until the land fits a route. See docs/gan.md.
#pragma once

#include <cstdint>
#include <optional>

#include "core/heightfield.hpp"
#include "core/progress.hpp"
#include "core/report.hpp"
#include "scene/gan_settings.hpp"
#include "world/route/route.hpp"

namespace ts::world {

/// For land that no exact fit will correct.
inline constexpr int latent_fit_tries = 5;

struct GanRequest {
    scene::GanSettings settings;
    std::uint64_t seed = 1;
    float size_m = 2000; ///< the side of the square map
    int resolution = 513;
    const Route* route = nullptr;       ///< in map coordinates; without one there is no inversion
    std::optional<float> water_level_m; ///< the route is kept above it
    /// A descent that stalls far from the route begins again elsewhere, up to this many in all.
    int inversion_tries = 1;
};

/// Without a route, the land's mean height is 0. With one, the land is shifted to lie at the route's own heights, as
/// nearly as the inversion reaches. Progress has the stage "inversion", with the values elevation, smoothness and
/// water, and then "terrain". The report gets those three under "costs.before_inversion" and "costs.after_inversion".
/// Throws InputError for a missing or damaged model.
[[nodiscard]] Heightfield generate_gan_terrain(const GanRequest& request, Report& report,
                                               const Progress& progress = {});

} // namespace ts::world
