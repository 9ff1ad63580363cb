#include "game/activities/walk/walk_activity.hpp"

#include <fmt/format.h>

#include "core/short_text.hpp"
#include "game/activities/walk/key_walking.hpp"
#include "game/activities/walk/lanterns.hpp"
#include "game/activities/walk/teleport.hpp"
#include "game/activities/walk/walk_hud.hpp"
#include "game/activities/walk/walk_overlays.hpp"
#include "game/activities/walk/world_map.hpp"
#include "game/ambience.hpp"
#include "navigation/redirector.hpp"
#include "navigation/simulated_walker.hpp"
#include "world/world.hpp"

namespace ts::game {
namespace {

enum class Travel { on_foot, teleport, keys };

constexpr std::array<std::string_view, 3> travel_names{"on foot", "teleport", "keys"};
constexpr std::array<std::string_view, 3> travel_hints{
    "Walk as you always do. Near a real wall you will be asked to stop and turn.",
    "Push a stick forward to aim, and let go to jump there. Push it sideways to turn.",
    "W, A, S and D walk, and Shift hurries. The mouse or the arrow keys turn."};
constexpr std::array<std::string_view, 9> walk_columns{
    "room_x_m",         "room_z_m",      "room_yaw_deg",        "resets",  "resetting",
    "translation_gain", "rotation_gain", "curvature_deg_per_m", "walked_m"};

/// Looking at one's feet must not count as turning, so the crown of the head stands in for a gaze that points down.
navigation::Stance stance_of(const Pose& head) {
    const Vec3 gaze = forward_of(head), crown = head.orientation * up_axis;
    return {on_map(head.position), yaw_of(on_map(gaze - crown * gaze.y))};
}

struct WalkPreparation : Preparation {
    navigation::WalkMap map;
};

std::shared_ptr<const WalkPreparation> preparation_for(const world::World& world, const ActivityOptions& options) {
    return std::static_pointer_cast<const WalkPreparation>(options.prepared ? options.prepared
                                                                            : prepare_walk(world, {}));
}

class WalkActivity final : public Activity {
public:
    WalkActivity(const world::World& world, const ActivityOptions& options, EventSink& events)
        : world_(world), settings_(world.scene.walk), events_(events), prepared_(preparation_for(world, options)),
          map_(prepared_->map), pawn_(map_),
          redirector_(map_, settings_, navigation::PlanningThread::Place::own_thread), teleport_(world, map_, events),
          lanterns_(world, map_, events), floor_m_(floor_height_m(world, map_.footing, map_.start)) {
        if (options.autopilot) walker_.emplace(map_, world.scene.seed);
        navigation::reserve(view_, map_.footing.mesh);
        navigation::reserve(view_, map_.area.mesh);
    }

    [[nodiscard]] Rig rig() const override { return pawn_.rig(floor_m_); }
    [[nodiscard]] bool finished() const override { return finished_; }
    void set_paused(bool paused) override { paused_ = paused; }
    void request_end() override { finished_ = true; }

    void tick(const Input& input, Frame& frame) override {
        make_room_in(frame);
        head_ = input.head;
        choose_travel(input);
        frame.rig = rig();
        move(input, frame);
        follow_floor(input.dt_s);
        frame.rig = rig();
        playing_s_ += input.dt_s;
        gaze_yaw_rad_ -= approach(0, wrap_angle(gaze_yaw_rad_ - pawn_.real().yaw_rad), 0.1f, input.dt_s);

        frame.fade = std::max({frame.fade, teleport_.blink(), smooth_step(0.5f, 0, playing_s_)});
        if (lanterns_.tick(frame)) collected_at_s_ = playing_s_;
        if (settings_.overlays) {
            add_walk_overlays(frame, world_, map_, frame.head_in_world(), {.line_width_m = 0.05f, .range_m = 80});
        }
        sound_surroundings(frame);
        guide(input, frame);
        const bool far_enough = settings_.distance_m && pawn_.walked_m() >= *settings_.distance_m;
        if (far_enough && !finished_) {
            finished_ = true;
            frame.sounds.push_back({Sound::finish});
        }
    }

    void autopilot(Input& input) override {
        if (!walker_) walker_.emplace(map_, world_.scene.seed);
        const bool waits = paused_ || !input.focused;
        navigation::Stance real = waits ? pawn_.real() : walker_->step(pawn_, redirector_.reset(), input.dt_s);
        if (!room_for(input)) {
            const float stride_m = glm::distance(real.position_m, pawn_.real().position_m);
            input.hands[left_hand].stick = {0, stride_m / std::max(key_walking_speed_mps * input.dt_s, 1e-6f)};
            real.position_m = pawn_.real().position_m;
        }
        input.head = {at_height(real.position_m, standing_eye_height_m), yaw_rotation(real.yaw_rad)};
        input.head_tracked = true;
    }

    [[nodiscard]] bool at_rest(const Input& input, Frame& frame) override {
        if (const auto room = room_for(input); room && input.headset) draw_room_walls(frame, *room, Vec2(0));
        head_ = input.head;
        redirector_.interrupt();
        lost_track_ = true;
        return true;
    }

    [[nodiscard]] std::span<const std::string_view> track_columns() const override { return walk_columns; }

    void track_values(std::span<double> values) const override {
        const navigation::Gains& gains = redirector_.gains();
        const std::array<double, walk_columns.size()> row{head_.position.x,
                                                          head_.position.z,
                                                          glm::degrees(yaw_of(head_)),
                                                          static_cast<double>(redirector_.reset_count()),
                                                          redirector_.reset().active() ? 1.0 : 0.0,
                                                          gains.translation,
                                                          gains.rotation,
                                                          glm::degrees(gains.curvature_rad_m),
                                                          pawn_.walked_m()};
        std::copy(row.begin(), row.end(), values.begin());
    }

    void describe(std::string& status) const override {
        status.clear();
        fmt::format_to(std::back_inserter(status), "{:.0f} m", pawn_.walked_m());
        if (travel_ == Travel::on_foot) {
            fmt::format_to(std::back_inserter(status), ", {} resets, {:.1f} m from a wall", redirector_.reset_count(),
                           room_->clearance_m(pawn_.real().position_m));
        } else if (travel_ == Travel::teleport) {
            status += ", teleporting: no room is known";
        }
    }

private:
    /// For the most that a reset shows, so that the first one allocates no more than any other tick.
    static void make_room_in(Frame& frame) {
        frame.lines.reserve(1200);
        frame.quads.reserve(400);
        frame.sounds.reserve(8);
    }

    /// A play area that is too small to walk in is still the truth about the room, whatever the scene says.
    [[nodiscard]] std::optional<navigation::Room> room_for(const Input& input) const {
        const std::optional<Vec2> size_m = input.room_size_m ? input.room_size_m : settings_.room_m;
        if (!size_m || std::min(size_m->x, size_m->y) < scene::WalkSettings::smallest_room_m) return std::nullopt;
        return navigation::room_of(*size_m, settings_.reset_margin_m);
    }

    void choose_travel(const Input& input) {
        const std::optional<navigation::Room> room = room_for(input);
        Travel travel = input.headset && !walker_ ? Travel::teleport : Travel::keys;
        const bool has_feet = input.headset || walker_; // a person's, or the autopilot's
        if (room && has_feet) travel = Travel::on_foot;
        if (travel == travel_ && room == room_) return;
        travel_ = travel;
        room_ = room;
        teleport_.cancel();
        redirector_.interrupt();
        events_.event("travel", travel_names[static_cast<int>(travel)]);
        if (travel != Travel::on_foot) return;
        events_.event("room", ShortText("{:.2f} x {:.2f} m, from the {}", 2 * room->half_m.x, 2 * room->half_m.y,
                                        input.room_size_m ? "headset" : "scene"));
    }

    void move(const Input& input, Frame& frame) {
        const navigation::Stance real = stance_of(input.head);
        if (!input.head_tracked) {
            lost_track_ = true;
            return;
        }
        if (!started_ || input.recentred) {
            pawn_.place(pawn_.body(), pawn_.yaw_rad(), real);
            gaze_yaw_rad_ = real.yaw_rad;
            started_ = lost_track_ = true;
        }
        const bool playing = !paused_ && input.focused;
        if (travel_ == Travel::on_foot && playing && !lost_track_) {
            redirector_.tick(pawn_, real, *room_, input.dt_s, !input.headset);
        } else {
            redirector_.interrupt();
            pawn_.follow(real, {});
        }
        lost_track_ = false;
        if (!playing) {
            teleport_.cancel();
        } else if (travel_ == Travel::teleport) {
            teleport_.tick(input, pawn_, frame);
        } else if (travel_ == Travel::keys) {
            walk_by_keys(input, map_, pawn_, view_);
        }
    }

    /// With a lag that rounds off steps, but not across a teleport.
    void follow_floor(float dt_s) {
        const float under_m = floor_height_m(world_, map_.footing, pawn_.body());
        floor_m_ = teleport_.blink() == 1 ? under_m : approach(floor_m_, under_m, 0.1f, dt_s);
    }

    void sound_surroundings(Frame& frame) {
        constexpr double stride_m = 0.8;
        frame.ambience = ambience_at(world_, at_height(pawn_.head(), floor_m_));
        // A floor's site counts as built on, but nobody lives there.
        if (world_.floor) frame.ambience = {.wind = frame.ambience.wind, .birds = 0.4f};
        if (travel_ == Travel::teleport || pawn_.walked_m() < last_footstep_m_ + stride_m) return;
        last_footstep_m_ = pawn_.walked_m();
        const Sound sound = world_.city || world_.floor ? Sound::footstep_paving : Sound::footstep_trail;
        frame.sounds.push_back({sound, at_height(pawn_.head(), floor_m_), 0.5f});
    }

    /// Shows the most urgent thing that there is to say.
    void guide(const Input& input, Frame& frame) {
        const float in_wall = travel_ == Travel::keys ? 0 : wall_fade();
        frame.fade = std::max(frame.fade, in_wall);
        if (travel_ == Travel::on_foot) {
            draw_room_walls(frame, *room_, redirector_.velocity_mps());
            announce_reset(input.dt_s, frame);
            if (warn_of_room_edge(frame)) return;
        }
        if (redirector_.reset().active()) {
            draw_reset(frame, redirector_.reset(), gaze_yaw_rad_);
        } else if (in_wall == 1 && pawn_.depth_in_wall_m() > 0) {
            draw_notice(frame, gaze_yaw_rad_, "No way through", "Step back, the way of the arrow.", 1);
            draw_way_back(frame, glm::normalize(pawn_.body().point - pawn_.head()));
        } else if (playing_s_ < collected_at_s_ + 2.5f) {
            const bool all = lanterns_.collected() == lanterns_.count();
            draw_notice(frame, gaze_yaw_rad_, ShortText("Lantern {} of {}", lanterns_.collected(), lanterns_.count()),
                        all ? "You found them all." : "Look for the next.",
                        smooth_step(2.5f, 2, playing_s_ - collected_at_s_));
        } else if (!walker_ && !paused_ && teleport_.jumps() == 0) {
            const float unread =
                smooth_step(10, 9, playing_s_) * smooth_step(3, 2, static_cast<float>(pawn_.walked_m()));
            draw_notice(frame, gaze_yaw_rad_, "Have a look around", travel_hints[static_cast<int>(*travel_)], unread);
        }
    }

    /// 0 in the open, and 1 by the time the eyes are in a wall of the world.
    [[nodiscard]] float wall_fade() {
        const auto body = navigation::same_spot(map_.footing, pawn_.body(), map_.area);
        if (!body) return 0;
        const navigation::Trace reach = navigation::trace(map_.area.mesh, *body, pawn_.head());
        // A level's walkable area already keeps a body's radius from its walls.
        if (!map_.area.surface.empty()) {
            return smooth_step(0.05f, 0.2f, static_cast<float>(glm::distance(reach.end.point, pawn_.head())));
        }
        if (!reach.arrived()) return 1;
        navigation::look_around(map_.area.mesh, reach.end, view_);
        return smooth_step(0.15f, 0.03f, static_cast<float>(navigation::clearance_m(view_)));
    }

    /// The world dims, so that the panel stands out, and each step has its own sound and feel.
    void announce_reset(float dt_s, Frame& frame) {
        const navigation::Reset& reset = redirector_.reset();
        const bool held =
            reset.phase == navigation::Reset::Phase::stop || reset.phase == navigation::Reset::Phase::turn;
        dimming_ = approach(dimming_, held ? 1 : 0, 0.12f, dt_s);
        if (dimming_ < 0.01f) dimming_ = held ? dimming_ : 0;
        frame.fade = std::max(frame.fade, 0.35f * dimming_);
        frame.vignette = std::max(frame.vignette, 0.5f * dimming_);
        if (reset.phase == navigation::Reset::Phase::stop) frame.haptics.fill(0.8f);
        if (reset.phase == navigation::Reset::Phase::walk_on && reset.phase_s < 0.1f) frame.haptics.fill(0.3f);
        if (reset.phase == navigation::Reset::Phase::turn && std::fmod(reset.phase_s, 0.6f) > 0.5f) {
            frame.haptics[reset.turn_rad > 0 ? left_hand : right_hand] = 0.3f;
        }

        if (reset.phase == announced_) return;
        if (reset.phase == navigation::Reset::Phase::stop) {
            frame.sounds.push_back({Sound::warning});
            events_.event("reset", ShortText("{}", redirector_.reset_count()));
        } else if (reset.phase == navigation::Reset::Phase::turn) {
            frame.sounds.push_back({Sound::cue});
        } else if (reset.phase == navigation::Reset::Phase::walk_on) {
            frame.sounds.push_back({Sound::go, std::nullopt, 0.6f});
            events_.event("reset_done", ShortText("turned {:.0f} degrees", glm::degrees(reset.turn_rad)));
        } else if (announced_ != navigation::Reset::Phase::walk_on) {
            events_.event("reset_abandoned", "");
        }
        announced_ = reset.phase;
    }

    /// For someone who has walked on through a reset.
    bool warn_of_room_edge(Frame& frame) {
        const Vec2 position_m = pawn_.real().position_m;
        const bool at_edge = room_->clearance_m(position_m) < (at_edge_ ? 0.2f : 0.1f);
        if (at_edge && !at_edge_) {
            frame.sounds.push_back({Sound::alarm});
            events_.event("room_edge", "");
        }
        at_edge_ = at_edge;
        if (!at_edge) return false;
        frame.alarm = true;
        frame.fade = std::max(frame.fade, 0.9f);
        frame.haptics.fill(1);
        draw_notice(frame, gaze_yaw_rad_, "Stop: a real wall", "Step back into the room, the way of the arrow.", 1);
        draw_way_back(frame, navigation::turned_left(glm::normalize(-position_m), frame.rig.yaw_rad));
        return true;
    }

    const world::World& world_;
    const scene::WalkSettings& settings_;
    EventSink& events_;
    std::shared_ptr<const WalkPreparation> prepared_;
    const navigation::WalkMap& map_;
    navigation::WalkPawn pawn_;
    navigation::Redirector redirector_;
    Teleport teleport_;
    Lanterns lanterns_;
    std::optional<navigation::SimulatedWalker> walker_;
    navigation::View view_;

    std::optional<Travel> travel_;
    std::optional<navigation::Room> room_;
    Pose head_;
    float floor_m_;
    bool started_ = false;
    bool lost_track_ = false; ///< the head's last pose says nothing of its speed
    bool paused_ = false;
    bool finished_ = false;

    float playing_s_ = 0;
    float collected_at_s_ = -1e9f;
    double last_footstep_m_ = 0;
    float gaze_yaw_rad_ = 0;
    float dimming_ = 0;
    bool at_edge_ = false;
    navigation::Reset::Phase announced_ = navigation::Reset::Phase::none;
};

} // namespace

std::shared_ptr<const Preparation> prepare_walk(const world::World& world, const Progress& progress) {
    auto prepared = std::make_shared<WalkPreparation>();
    prepared->map = walk_map_of(world, progress);
    return prepared;
}

std::unique_ptr<Activity> make_walk_activity(const ActivityContext& context) {
    return std::make_unique<WalkActivity>(context.world, context.options, context.events);
}

void start_walk_near(scene::Scene& scene, const world::World& /*world*/, const Rig& place) {
    scene.walk.start_m = on_map(place.origin_m);
    scene.walk.start_yaw_deg = glm::degrees(place.yaw_rad);
}

} // namespace ts::game
