#pragma once

#include <optional>
#include <vector>

#include "core/math.hpp"
#include "core/path.hpp"

namespace ts::scene {

enum class Redirection { none, center, apf, planned };

/// What the planner believes about the path ahead.
enum class Prediction { model, equal, straight };

/// How far the world may differ from the room. Each gain is virtual motion over real motion.
struct GainLimits {
    float translation_min = 0.86f;
    float translation_max = 1.26f;
    float rotation_min = 0.67f;
    float rotation_max = 1.25f;
    float curvature_radius_m = 7.5f;
};

/// Walking on foot in a room. scene/walk_keys.cpp has each key's limits and meaning.
struct WalkSettings {
    static constexpr float smallest_room_m = 2;
    static constexpr float largest_room_m = 100;

    std::optional<Vec2> room_m;
    Redirection redirection = Redirection::planned;
    GainLimits gains;
    float reset_margin_m = 0.5f;
    float replan_s = 0.5f;
    Prediction prediction = Prediction::model;

    Path floor;
    float floor_scale = 1;
    float wall_height_m = 2.8f;
    float z_res_m = 1;

    std::optional<Vec2> start_m;
    std::optional<float> start_yaw_deg;
    std::vector<Vec2> targets;
    bool show_targets = true;
    std::optional<float> distance_m;

    float snap_turn_deg = 30;
    bool overlays = false;
};

} // namespace ts::scene
