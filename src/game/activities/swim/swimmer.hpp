// A body in the water, moved by the forces of forces.hpp in fixed steps.
//
// The paper's column has 98 N of lift to spare when it floats with its eyes out, which no stroke can overcome. So a
// swimmer who heads down breathes out, and breathes in again to come up.
#pragma once

#include <array>
#include <span>

#include "core/heightfield.hpp"
#include "scene/swim_settings.hpp"

namespace ts::game {

/// A hand, along the world's axes.
struct Paddle {
    bool trusted = false;
    Vec3 offset_m{0};     ///< from the eyes
    Vec3 velocity_mps{0}; ///< relative to the body
    Vec3 normal{0};
};

/// What the player is doing.
struct SwimEffort {
    std::array<Paddle, 2> hands;
    float kick_n = 0;
    float yaw_rad = 0;
    float pitch_rad = 0;    ///< of the body: it tilts strokes and kicks, and below 0 asks for a dive
    Vec2 walk{0};           ///< on the map, as a share of the wading speed
    bool must_rise = false; ///< out of breath
};

struct Boulder {
    Vec3 centre_m{0};
    float radius_m = 0;
};

struct Waters {
    const Heightfield& ground;
    float level_m = 0;
    std::span<const Boulder> boulders = {};
};

struct Swimmer {
    // A step of 2 mm would be lost in a float a few kilometres from the map's corner.
    glm::dvec3 eyes_m{0};
    glm::dvec3 view_lead_m{0}; ///< the first of the view's two lags
    glm::dvec3 view_m{0};
    Vec3 velocity_mps{0};
    Vec3 view_velocity_mps{0};
    float exhaled = 0;             ///< 1 during a dive
    float footing = 0;             ///< 1 when wading or ashore
    float effort_n = 0;            ///< the thrust of late
    float downward_n = 0;          ///< the hands' push toward the bed, of late
    std::array<float, 2> pull_n{}; ///< the water's force on each hand, averaged over the last advance
    float bump_mps = 0;            ///< the speed lost against the bed or a rock in the last advance
    double unspent_s = 0;
};

inline constexpr double swim_step_s = 1.0 / 240;
/// The swimmer stays this far inside the map.
inline constexpr float map_border_m = 2;

/// At rest at `point_m`: afloat, or standing where the water is shallow.
[[nodiscard]] Swimmer swimmer_at(Vec2 point_m, const Waters& waters, const scene::SwimSettings& settings);

void advance(Swimmer& swimmer, const SwimEffort& effort, float dt_s, const Waters& waters,
             const scene::SwimSettings& settings);

/// Where to draw from: it follows the eyes, without the surge of each stroke or the jitter of the fixed step.
[[nodiscard]] FinePoint view_point_m(const Swimmer& swimmer);

/// Moves the body and the view alike, as when the player steps across the room.
void shift(Swimmer& swimmer, Vec3 step_m);

} // namespace ts::game
