#include "game/activities/treadmill/panels.hpp"

#include "game/activities/treadmill/hud.hpp"

namespace ts::game {
namespace {

constexpr float panel_distance_m = 2;
constexpr float panel_half_width_m = 0.85f;
constexpr float panel_margin_m = 0.08f;

struct Message {
    std::string_view title;
    std::string_view body;
    std::string_view action = {}; ///< what a press does
    Color color = palette::accent;
    float held_share = 0;
    float figures_m = 0; ///< room to leave under the title
};

draw::Canvas panel_canvas(Frame& frame, const Pose& eyes) {
    return {frame, compose(eyes, {{0, 0.08f, -panel_distance_m}}), Layer::on_top};
}

/// Gives the top of the room left for figures.
float draw_message(const draw::Canvas& canvas, const Message& message, draw::Align align = draw::Align::centre) {
    const float wrap_m = 2 * (panel_half_width_m - panel_margin_m);
    const draw::TextStyle title{0.1f, message.color, draw::Align::centre, wrap_m};
    const draw::TextStyle body{0.056f, palette::text, align, wrap_m};
    const draw::TextStyle action{0.054f, palette::text, draw::Align::centre};
    const float title_m = draw::text_height_m(message.title, title) + 0.02f;
    const float body_m = message.body.empty() ? 0 : draw::text_height_m(message.body, body);
    const float button_m = message.action.empty() ? 0 : 0.16f;
    const Vec2 half(panel_half_width_m, (title_m + message.figures_m + body_m + button_m) / 2 + 0.06f);
    canvas.rect(-half, half, palette::panel, 0.06f);
    if (message.color == palette::danger) canvas.outline(-half, half, 0.014f, palette::danger, 0.06f);
    const float top_m = half.y - 0.05f;
    canvas.text({0, top_m}, message.title, title);
    canvas.text({align == draw::Align::left ? -wrap_m / 2 : 0, top_m - title_m - message.figures_m}, message.body,
                body);
    if (button_m > 0) {
        const Vec2 low(-wrap_m / 2, -half.y + 0.06f);
        const Vec2 high(wrap_m / 2, low.y + 0.115f);
        canvas.rect(low, high, palette::raised, 0.0575f);
        if (message.held_share > 0) {
            canvas.rect(low, {std::lerp(low.x + 0.115f, high.x, std::min(message.held_share, 1.0f)), high.y},
                        with_alpha(palette::accent, 0.5f), 0.0575f);
        }
        canvas.text({0, (low.y + high.y + draw::text_height_m(message.action, action)) / 2}, message.action, action);
    }
    return top_m - title_m;
}

ShortText press_to(const PanelFacts& facts, std::string_view deed) {
    return ShortText("{} to {}", facts.headset ? "Pull a trigger" : "Press Space", deed);
}

ShortText raise_to(const PanelFacts& facts, std::string_view deed) {
    return facts.headset ? ShortText("Pull a trigger at eye level to {}", deed) : press_to(facts, deed);
}

ShortText setting_of(const PanelFacts& facts) {
    const UnitSystem units = unit_system(facts.settings.units);
    return ShortText("{:.1f} {} and {:.1f}% incline", units.speed_of(facts.step.speed_kmh), units.speed,
                     facts.step.incline_pct);
}

void draw_notice(const draw::Canvas& canvas, const PanelFacts& facts) {
    constexpr std::string_view notice =
        "Headsets are not designed for running or for treadmills, and you cannot see the belt.\n\n"
        "•  Hold the handrails all the time.\n"
        "•  Clip on the safety key.\n"
        "•  Have a second person at the console.\n"
        "•  Stop at once if you feel dizzy or unwell.\n\n"
        "Now stand in the middle of the belt, and face straight along it: that sets which way is forward.";
    draw_message(
        canvas,
        {facts.flow.has_started() ? "Face forward again" : "Before your first step", notice, press_to(facts, "agree")},
        draw::Align::left);
}

void draw_ready(const draw::Canvas& canvas, const PanelFacts& facts) {
    const BeltState& belt = facts.belt;
    const bool resumes = facts.flow.has_started();
    const ShortText rest("Rest {}", std::string_view(clock_reading(std::ceil(facts.rest_left_s))));
    std::string_view title = resumes ? "Paused" : "Ready";
    if (facts.rest_left_s > 0 && resumes) title = rest;
    if (belt.reading.stop_cause == StopCause::safety_key) title = "The safety key is out";

    if (!belt.reading.live && !belt.reading.quiet) {
        draw_message(canvas, {"Looking for the treadmill",
                              belt.problem.empty() ? "Switch it on, and close other apps that use it." : belt.problem});
    } else if (facts.flow.is_paused()) {
        draw_message(canvas, {"Paused", "The researcher has paused the run. Keep the belt stopped."});
    } else if (belt.is_manual()) {
        const ShortText body("{}When the countdown ends, start the belt at {}.",
                             resumes ? "Stop the belt if it is moving. " : "", std::string_view(setting_of(facts)));
        draw_message(canvas, {title, body, raise_to(facts, "count down")});
    } else if (belt.awaits_confirmation) {
        const UnitSystem units = unit_system(facts.settings.units);
        const ShortText body("The game will start the belt and change its speed, up to {:.1f} {}. Hold the handrails. "
                             "{}",
                             units.speed_of(facts.settings.max_speed_kmh), units.speed,
                             belt.reading.live
                                 ? "To keep the speed yourself, start at the console instead."
                                 : "The treadmill does not say whether it stands: go on only if it does.");
        draw_message(canvas, {title, body,
                              facts.headset ? "Hold a trigger at eye level to start" : "Press Space to let it start",
                              palette::accent, facts.flow.held_share()});
    } else if (belt.is_simulated()) {
        draw_message(canvas, {title, "This belt is simulated. W and S change its speed.", raise_to(facts, "start it")});
    } else {
        draw_message(canvas, {title, "Start the belt at the console. The world moves with it."});
    }
}

void draw_countdown(const draw::Canvas& canvas, const PanelFacts& facts) {
    const ShortText manual("Start the belt at {}.", std::string_view(setting_of(facts)));
    const std::string_view body =
        facts.belt.is_manual() ? std::string_view(manual) : "The belt is about to start. Hold the handrails.";
    const float top_m = draw_message(canvas, {"Get ready", body, press_to(facts, "cancel"), palette::accent, 0, 0.36f});
    const float left_s = std::ceil(static_cast<float>(facts.settings.countdown_s) - facts.flow.phase_s());
    canvas.text({0, top_m + 0.04f}, ShortText("{:.0f}", std::max(left_s, 1.0f)),
                {0.28f, palette::text, draw::Align::centre});
}

/// Nothing hides the trail, unless the person must act.
void draw_running(const draw::Canvas& canvas, const PanelFacts& facts) {
    if (!facts.belt.reading.live) {
        draw_message(canvas, {"No data from the treadmill",
                              "The belt may still be moving. Hold the handrails, and stop it at the console. The "
                              "game is reconnecting.",
                              {},
                              palette::danger});
    } else if (facts.flow.is_alarm()) {
        draw_message(canvas, {"Stop the belt", fault_text(facts.belt.fault), {}, palette::danger});
    }
}

void draw_quiet(const draw::Canvas& canvas, const PanelFacts& facts) {
    const ShortText action("{} if it stands", facts.headset ? "Hold a trigger at eye level" : "Press Space");
    draw_message(
        canvas,
        {"The treadmill has gone quiet",
         "It has not said that the belt stopped. If it is moving, hold the handrails, and stop it at the console.",
         action, palette::danger});
}

std::string_view cause_text(Interruption cause) {
    switch (cause) {
    case Interruption::focus: return "The headset has left the game.";
    case Interruption::tracking: return "The headset has lost track of the room.";
    case Interruption::recentred: return "The headset was recentred, so the outline may be wrong.";
    case Interruption::researcher: return "The researcher has paused the run.";
    case Interruption::ending: return "The run has been ended.";
    case Interruption::person:
    case Interruption::none: break;
    }
    return "The run is paused.";
}

bool stops_by_itself(const BeltState& belt) {
    const bool obeys = belt.fault == BeltFault::none || belt.fault == BeltFault::stopped_on_stall;
    return !belt.is_manual() && belt.can_stop && obeys;
}

void draw_halting(const draw::Canvas& canvas, const PanelFacts& facts) {
    const ShortText body("{} Hold the handrails. {}", cause_text(facts.flow.interruption()),
                         stops_by_itself(facts.belt) ? "If the belt does not slow down, stop it at the console."
                                                     : "The game cannot stop it for you.");
    const bool asks = facts.flow.phase() == RunPhase::ending && facts.flow.needs_word_of_stop();
    const ShortText action = press_to(facts, "say that it has stopped");
    if (is_heard_to_stand(facts.belt)) {
        draw_message(canvas, {"The belt has stopped", cause_text(facts.flow.interruption())});
    } else {
        draw_message(canvas, {"Stop the belt", body, asks ? std::string_view(action) : "", palette::danger});
    }
}

/// Two rows of three figures.
void draw_summary(const draw::Canvas& canvas, float top_m, const PanelFacts& facts) {
    const UnitSystem units = unit_system(facts.settings.units);
    const formats::ActivityTotals& totals = facts.totals;
    int index = 0;
    const auto add = [&](std::string_view value, std::string_view caption) {
        const int row = index / 3;
        draw_figure(canvas, {0.5f * static_cast<float>(index % 3 - 1), top_m - 0.21f * static_cast<float>(row)}, value,
                    caption, 0.11f);
        ++index;
    };
    add(ShortText("{:.2f}", units.distance_of(totals.distance_m)), units.distance);
    add(clock_reading(totals.moving_s), "moving");
    add(ShortText("{:.0f}", units.short_distance_of(totals.climb_m)), ShortText("{} climbed", units.short_distance));
    add(ShortText("{:.1f}", units.speed_of(kmh_per_mps * totals.distance_m / std::max(totals.moving_s, 1.0))),
        ShortText("mean {}", units.speed));
    add(ShortText("{:.0f}", totals.energy_kcal), "kcal, estimated");
    add(totals.mean_heart_bpm > 0 ? ShortText("{}", totals.mean_heart_bpm) : ShortText("–"), "mean bpm");
}

void draw_finish(const draw::Canvas& canvas, const PanelFacts& facts) {
    const bool moving = facts.belt.reading.moving();
    std::string_view body = "Take the headset off before you step down.";
    if (!is_heard_to_stand(facts.belt)) {
        body = moving && stops_by_itself(facts.belt) ? "The belt is stopping. Hold the handrails."
                                                     : "Stop the belt at the console.";
    }
    const ShortText action = press_to(facts, facts.flow.needs_word_of_stop() ? "say that it has stopped" : "go on");
    const float figures_m = facts.settings.finish ? 0.44f : 0;
    const float top_m =
        draw_message(canvas, {"Finished", body, moving ? "" : std::string_view(action), palette::good, 0, figures_m});
    if (facts.settings.finish) draw_summary(canvas, top_m, facts);
}

} // namespace

void draw_phase_panel(Frame& frame, const Pose& eyes, const PanelFacts& facts) {
    const draw::Canvas canvas = panel_canvas(frame, eyes);
    const RunPhase phase = facts.flow.phase();
    const bool waits_for_belt = phase == RunPhase::ready || phase == RunPhase::running || phase == RunPhase::halting;
    if (waits_for_belt && is_quiet_unexplained(facts.belt)) return draw_quiet(canvas, facts);
    switch (phase) {
    case RunPhase::notice: draw_notice(canvas, facts); break;
    case RunPhase::ready: draw_ready(canvas, facts); break;
    case RunPhase::countdown: draw_countdown(canvas, facts); break;
    case RunPhase::halting:
    case RunPhase::ending: draw_halting(canvas, facts); break;
    case RunPhase::finish: draw_finish(canvas, facts); break;
    case RunPhase::over: break;
    case RunPhase::running: draw_running(canvas, facts); break;
    }
}

void draw_questions_wait(Frame& frame, const Pose& eyes, bool belt_unheard, bool headset) {
    const ShortText action("{} to say that it has stopped", headset ? "Hold a trigger" : "Press Space");
    draw_message(panel_canvas(frame, eyes), {"Stop the belt", "The questions wait until it stands still.",
                                             belt_unheard ? action : std::string_view(), palette::danger});
}

} // namespace ts::game
