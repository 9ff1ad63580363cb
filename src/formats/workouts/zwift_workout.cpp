#include <cmath>

#include <fmt/core.h>

#include "core/text.hpp"
#include "formats/workouts/workout_builder.hpp"
#include "formats/workouts/xml_programs.hpp"

namespace ts::formats {
namespace {

bool is_believable_pace(std::optional<double> seconds_per_km) {
    return seconds_per_km >= 120 && seconds_per_km <= 1800;
}

class ZwiftReader {
public:
    ZwiftReader(const XmlFile& xml, const WorkoutSettings& settings)
        : xml_(xml), settings_(settings), builder_{xml.name()} {}

    Workout read() {
        const std::string sport = lower_case(child_text(xml_.root(), "sportType"));
        if (sport != "run") {
            xml_.fail(xml_.root(),
                      sport.empty() ? "it has no sportType, so it is for a bike"
                                    : fmt::format("its sportType is {}, so its Power is not a speed", excerpt(sport)),
                      "Use a workout with <sportType>run</sportType>");
        }
        const pugi::xml_node blocks = child_named(xml_.root(), "workout");
        survey(blocks);
        for (const pugi::xml_node block : blocks.children()) read_block(block);
        return std::move(builder_.workout);
    }

private:
    /// The units depend on the file as a whole.
    void survey(pugi::xml_node blocks) {
        double steepest = 0;
        bool has_paces = false;
        bool has_powers = false;
        for (const pugi::xml_node block : blocks.children()) {
            for (const char* name : {"Incline", "OnIncline", "OffIncline"})
                steepest = std::max(steepest, std::abs(xml_.attribute_number(block, name).value_or(0)));
            for (const char* name : {"Power", "PowerLow", "OnPower", "PowerOnLow"})
                has_powers = has_powers || !attribute_text(block, name).empty();
            has_paces = has_paces || is_believable_pace(xml_.attribute_number(block, "pace"));
        }
        incline_factor_ = steepest <= 0.4 ? 100 : 1;
        if (steepest > 0)
            builder_.note(steepest <= 0.4 ? "Inclines were read as fractions." : "Inclines were read as percent.");
        paces_are_seconds_ = has_paces && !has_powers;
        if (paces_are_seconds_)
            builder_.note("There is no Power, so each pace was read as seconds per km, rests included.");
        const std::string duration_type = lower_case(child_text(xml_.root(), "durationType"));
        timed_ = duration_type.empty() ? paces_are_seconds_ : duration_type == "time";
        if (duration_type.empty())
            builder_.note(
                fmt::format("There is no durationType, so durations were read as {}.", timed_ ? "seconds" : "metres"));
        const std::optional<double> threshold = xml_.child_number(xml_.root(), "thresholdSecPerKm");
        reference_kmh_ = is_believable_pace(threshold) ? 3600 / *threshold : settings_.reference_speed_kmh;
        if (has_powers && !is_believable_pace(threshold)) {
            builder_.note(
                fmt::format("A Power of 1 was taken as {:g} km/h (workout.reference_speed_kmh).", reference_kmh_));
        }
    }

    /// The names of one effort's attributes.
    struct Effort {
        const char* duration;
        const char* power;
        const char* power_low;
        const char* power_high;
        const char* incline;
    };

    void read_block(pugi::xml_node block) {
        constexpr Effort whole{"Duration", "Power", "PowerLow", "PowerHigh", "Incline"};
        if (is_named(block, "IntervalsT")) {
            const std::size_t first = builder_.workout.steps.size();
            add_effort(block, {"OnDuration", "OnPower", "PowerOnLow", "PowerOnHigh", "OnIncline"}, false);
            add_effort(block, {"OffDuration", "OffPower", "PowerOffLow", "PowerOffHigh", "OffIncline"}, false);
            builder_.repeat(first, xml_.attribute_number(block, "Repeat").value_or(1), xml_.place(block));
        } else if (is_named(block, "Warmup") || is_named(block, "Cooldown") || is_named(block, "Ramp")) {
            add_effort(block, whole, true);
        } else if (is_named(block, "SteadyState") || is_named(block, "SolidState") || is_named(block, "FreeRide") ||
                   is_named(block, "FreeRun") || is_named(block, "MaxEffort")) {
            add_effort(block, whole, false);
        } else if (!attribute_text(block, "Duration").empty() && !is_named(block, "textevent") &&
                   !is_named(block, "TextNotification")) {
            builder_.note("Blocks of unknown kinds were left out.");
        }
    }

    void add_effort(pugi::xml_node block, const Effort& names, bool is_ramp) {
        const std::optional<double> length = xml_.attribute_number(block, names.duration);
        if (!length) xml_.fail(block, fmt::format("the block has no {}", names.duration), "Add it");
        StatedStep step{timed_ ? length : std::nullopt, *length};
        step.incline_pct =
            incline_factor_ *
            xml_.attribute_number(block, names.incline).value_or(xml_.attribute_number(block, "Incline").value_or(0));
        const std::optional<double> power = xml_.attribute_number(block, names.power);
        const std::optional<double> low = xml_.attribute_number(block, names.power_low);
        const double high = xml_.attribute_number(block, names.power_high).value_or(low.value_or(0));
        const std::optional<double> pace = xml_.attribute_number(block, "pace");
        if (low && is_ramp) {
            step.speed_kmh = *low * reference_kmh_;
            builder_.add_ramp(step, high * reference_kmh_, xml_.place(block));
            return;
        }
        if (power || low) {
            step.speed_kmh = power.value_or((low.value_or(0) + high) / 2) * reference_kmh_;
        } else if (paces_are_seconds_ && is_believable_pace(pace)) {
            step.speed_kmh = 3600 / *pace;
        } else {
            step.speed_kmh = builder_.assumed_speed_kmh(settings_);
        }
        builder_.add(step, xml_.place(block));
    }

    const XmlFile& xml_;
    const WorkoutSettings& settings_;
    WorkoutBuilder builder_;
    double incline_factor_ = 1;
    double reference_kmh_ = 0;
    bool paces_are_seconds_ = false; ///< a dialect of some converters; in Zwift's own, `pace` picks a race distance
    bool timed_ = false;
};

} // namespace

Workout read_zwift_workout(const XmlFile& xml, const WorkoutSettings& settings) {
    return ZwiftReader(xml, settings).read();
}

} // namespace ts::formats
