#include "game/activities/treadmill/trailside.hpp"

#include "draw/canvas.hpp"
#include "game/activities/treadmill/belt_space.hpp"
#include "game/activities/treadmill/pacer_figure.hpp"
#include "game/ambience.hpp"
#include "world/world.hpp"

namespace ts::game {
namespace {

/// The pacer is drawn this far ahead of its place, so that one who keeps pace can see it.
constexpr double pacer_lead_m = 6;
constexpr float pacer_left_m = 0.55f;
constexpr double pacer_sight_m = 300;

void letter_board(Frame& frame, const Pose& pose, Vec3 middle, std::string_view words, float size_m, float opacity) {
    if (opacity == 0) return;
    const draw::Canvas canvas{frame, compose(pose, {middle}), Layer::world, opacity};
    const draw::TextStyle style{size_m, palette::text, draw::Align::centre};
    canvas.text({0, draw::text_height_m(words, style) / 2}, words, style);
}

} // namespace

Trailside::Trailside(const world::World& world, const Trail& trail, const WorkoutPlan& plan,
                     const Path& participant_folder, EventSink& events)
    : world_(world), settings_(world.scene.treadmill), trail_(trail) {
    if (settings_.pacer != scene::Pacer::none) pace_ = pace_of(plan);
    if (settings_.pacer != scene::Pacer::last_run) return;
    const std::optional<Pace> last = last_pace(participant_folder, trail, pace_);
    events.event("pacer", last ? "last run" : "plan: no earlier run on this route");
    if (last) pace_ = *last;
}

void Trailside::advance(double distance_m, float speed_mps, double moving_s, float dt_s, Frame& frame) {
    const Pose feet = pose_on_trail(trail_, distance_m);
    letter_signs(distance_m, frame);
    if (!pace_.empty()) move_pacer(distance_m, moving_s, dt_s, frame);
    if (settings_.footsteps) sound_footsteps(speed_mps, dt_s, feet, frame);
    frame.ambience = ambience_at(world_, feet.position);
}

void Trailside::letter_signs(double distance_m, Frame& frame) const {
    const UnitSystem units = unit_system(settings_.units);
    const auto walked_m = static_cast<float>(distance_m);
    const int last = settings_.posts ? world::post_count(trail_.route, settings_.post_spacing_m) : 0;
    const int first = std::max(static_cast<int>(walked_m / settings_.post_spacing_m), 1);
    for (int post = first; post <= std::min(first + 2, last); ++post) {
        const float post_m = static_cast<float>(post) * settings_.post_spacing_m;
        letter_board(frame, world::post_pose(trail_.route, trail_.ground, post_m), world::post_board_m,
                     ShortText("{:.2f} {}", units.distance_of(post_m), units.distance), 0.19f,
                     smooth_step(80, 55, std::abs(post_m - walked_m)));
    }
    if (settings_.finish) {
        letter_board(frame, world::arch_pose(trail_.route, trail_.ground), world::arch_banner_m, "F I N I S H", 0.62f,
                     smooth_step(200, 140, trail_.length_m() - walked_m));
    }
}

void Trailside::move_pacer(double distance_m, double moving_s, float dt_s, Frame& frame) {
    const double before_m = pacer_m_.value_or(settings_.start_m);
    // The belt takes a moment to gather speed, and so does the pacer.
    const double paced_s = moving_s - 1.5 * std::tanh(moving_s / 1.5);
    pacer_m_ = distance_at(pace_, time_at(pace_, settings_.start_m) + paced_s);
    if (dt_s > 0)
        pacer_speed_mps_ =
            approach(pacer_speed_mps_, static_cast<float>(std::max(*pacer_m_ - before_m, 0.0)) / dt_s, 0.25f, dt_s);
    pacer_steps_ += cadence_hz(pacer_speed_mps_) * dt_s;
    const double drawn_m = *pacer_m_ + pacer_lead_m;
    if (std::abs(drawn_m - distance_m) > pacer_sight_m) return;
    // It gives way when passed, so that nobody on a belt feels the need to dodge.
    const float aside_m = smooth_step(5, 1.5f, static_cast<float>(std::abs(drawn_m - distance_m)));
    Pose feet = compose(pose_on_trail(trail_, drawn_m), {{-pacer_left_m - aside_m, 0, 0}});
    feet.position.y = height_at(trail_.ground, on_map(feet.position)) + (world_.city ? 0.04f : 0);
    draw_pacer(frame, feet, pacer_speed_mps_, pacer_steps_);
    // Props cast no shadows, and a figure without one floats.
    const draw::Canvas ground{frame, lying_on_slope(feet, at_metre(trail_.ground_pct, drawn_m))};
    for (const float radius_m : {0.42f, 0.33f, 0.24f}) ground.disc({0, 0}, radius_m, rgb(0x101820, 48));
}

void Trailside::sound_footsteps(float speed_mps, float dt_s, const Pose& feet, Frame& frame) {
    const auto taken = static_cast<long>(steps_);
    steps_ += cadence_hz(speed_mps) * dt_s;
    if (static_cast<long>(steps_) == taken) return;
    const Vec3 foot = transform(feet, {taken % 2 == 0 ? -0.12f : 0.12f, 0, -0.25f});
    frame.sounds.push_back(
        {world_.city ? Sound::footstep_paving : Sound::footstep_trail, foot, std::min(0.4f + 0.2f * speed_mps, 1.0f)});
}

} // namespace ts::game
