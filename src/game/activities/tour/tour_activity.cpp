#include "game/activities/tour/tour_activity.hpp"

#include <algorithm>
#include <cassert>
#include <iterator>

#include <fmt/format.h>

#include "draw/canvas.hpp"
#include "game/activities/tour/stops.hpp"
#include "game/ambience.hpp"
#include "game/survey/marker.hpp"
#include "game/survey/study_context.hpp"
#include "game/widgets/hands.hpp"
#include "game/widgets/notice.hpp"
#include "world/world.hpp"

namespace ts::game {
namespace {

constexpr float teleport_fade_s = 0.3f;
/// Black for this long after the jump, so that even a slow display shows no frame of both places.
constexpr float dark_s = 0.15f;
/// A last stop with no slides has no marker to wait for either.
constexpr float last_look_s = 5;

class TourActivity final : public Activity {
public:
    TourActivity(const world::World& world, const StudyContext& study, EventSink& events)
        : world_(world), survey_(study.survey), events_(events), places_(place_stops(world)), sets_(study.script.stops),
          marker_(world.scene.study.words, events) {
        assert(!places_.empty());
        while (sets_.size() < places_.size()) sets_.push_back({.stop = std::to_string(sets_.size() + 1)});
        for (std::size_t index = 0; index < sets_.size(); ++index)
            if (sets_[index].stop == study.progress.stop) stop_ = index;
        // After a tutorial, the jump to the first stop is the practice.
        practising_ = world.scene.study.tutorial && study.progress.stop.empty();
        rig_ = practising_ ? place_near(world, places_.front()) : places_[stop_];
        ambience_ = ambience_at(world, rig_.origin_m);
    }

    [[nodiscard]] Rig rig() const override { return rig_; }
    [[nodiscard]] bool finished() const override { return step_ == Step::done; }
    void set_paused(bool paused) override { paused_ = paused; }

    void request_end() override {
        survey_.abandon();
        step_ = Step::ending;
    }

    void tick(const Input& input, Frame& frame) override {
        frame.rig = rig_;
        if (paused_) {
            draw_notice(frame, notice_pose(input.head.position, yaw_of(input.head)), world_.scene.study.words.paused,
                        palette::cool);
        } else {
            step_s_ += input.dt_s;
            advance(input, frame);
        }
        frame.rig = rig_;
        frame.fade = fade_;
        frame.ambience = ambience_;
    }

    void autopilot(Input& input) override {
        SimulatedParticipant& participant = survey_.participant();
        participant.hold_head(input);
        const Vec3 marker_m = transform(inverse(rig_.pose()), marker_.target_m());
        if (step_ == Step::choosing && participant.turn_to(input, marker_m) && step_s_ > 1) {
            participant.point_at(input, marker_m);
        } else {
            survey_.autopilot(input);
        }
    }

    void describe(std::string& status) const override {
        fmt::format_to(std::back_inserter(status), "{}stop {} of {}{}",
                       step_ == Step::choosing ? "marker shown for " : "", stop_ + 1, places_.size(),
                       survey_.busy() ? ", " : "");
        survey_.describe(status);
    }

private:
    enum class Step { starting, choosing, leaving, arriving, answering, ending, done };

    void enter(Step step) {
        step_ = step;
        step_s_ = 0;
    }

    void advance(const Input& input, Frame& frame) {
        switch (step_) {
        case Step::starting: start(input); break;
        case Step::choosing:
            if (marker_.tick(input, frame)) leave(frame);
            break;
        case Step::leaving:
            fade_ = std::min(1.0f, step_s_ / teleport_fade_s);
            if (fade_ == 1) arrive(input);
            break;
        case Step::arriving:
            fade_ = std::min(fade_, std::clamp(1 - (step_s_ - dark_s) / teleport_fade_s, 0.0f, 1.0f));
            if (fade_ == 0) begin_slides();
            break;
        case Step::answering:
            survey_.tick(input, frame);
            if (!survey_.busy()) go_on();
            break;
        case Step::ending:
            fade_ = std::max(0.0f, fade_ - input.dt_s / teleport_fade_s);
            survey_.tick(input, frame);
            if (!survey_.busy() && fade_ == 0) enter(Step::done);
            break;
        case Step::done: break;
        }
    }

    void start(const Input& input) {
        const bool in_place = glm::length(on_map(input.head.position)) < 0.3f && std::abs(yaw_of(input.head)) < 0.3f;
        if (practising_) {
            show_marker();
        } else if (in_place) {
            arrive_at(rig_);
        } else {
            enter(Step::leaving);
        }
    }

    void show_marker() {
        marker_.show(places_[stop_].origin_m, !sets_[stop_].slides.empty());
        events_.event("marker_shown", sets_[stop_].stop);
        enter(Step::choosing);
    }

    void leave(Frame& frame) {
        events_.event(study::event_name::teleport, sets_[stop_].stop);
        frame.sounds.push_back({Sound::teleport});
        for (const int hand : {left_hand, right_hand}) buzz(frame, hand, 0.5f);
        enter(Step::leaving);
    }

    /// Everyone lands on the same spot and sees the same view, wherever they stand in the room.
    void arrive(const Input& input) { arrive_at(rig_under(input.head, places_[stop_])); }

    void arrive_at(const Rig& rig) {
        rig_ = rig;
        ambience_ = ambience_at(world_, places_[stop_].origin_m);
        events_.event(study::event_name::current_stop, sets_[stop_].stop);
        if (!sets_[stop_].slides.empty()) events_.event("question_marker", sets_[stop_].stop);
        enter(Step::arriving);
    }

    void begin_slides() {
        survey_.begin(sets_[stop_]);
        enter(Step::answering);
    }

    void go_on() {
        if (stop_ + 1 < places_.size()) {
            ++stop_;
            show_marker();
        } else if (!sets_[stop_].slides.empty() || step_s_ > last_look_s) {
            enter(Step::done);
        }
    }

    const world::World& world_;
    Survey& survey_;
    EventSink& events_;
    std::vector<Rig> places_;
    std::vector<study::SlideSet> sets_;
    Marker marker_;
    Rig rig_;
    Ambience ambience_;
    std::size_t stop_ = 0; ///< where the participant is, or is about to jump to
    Step step_ = Step::starting;
    float step_s_ = 0;
    float fade_ = 0;
    bool practising_ = false;
    bool paused_ = false;
};

} // namespace

std::unique_ptr<Activity> make_tour_activity(const ActivityContext& context) {
    assert(context.study != nullptr);
    return std::make_unique<TourActivity>(context.world, *context.study, context.events);
}

void start_tour_near(scene::Scene& scene, const world::World& world, const Rig& place) {
    std::vector<scene::Stop>& stops = scene.study.stops;
    const auto away_m = [&](const scene::Stop& stop) {
        return glm::distance(stop_point_m(stop, world).value_or(Vec2(0)), on_map(place.origin_m));
    };
    stops.erase(stops.begin(), std::ranges::min_element(stops, {}, away_m));
}

} // namespace ts::game
