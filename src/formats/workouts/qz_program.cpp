#include <algorithm>

#include <fmt/core.h>

#include "core/text.hpp"
#include "formats/workouts/workout_builder.hpp"
#include "formats/workouts/xml_programs.hpp"

namespace ts::formats {
namespace {

constexpr int max_repeat_depth = 8;

struct QzReader {
    const XmlFile& xml;
    const WorkoutSettings& settings;
    WorkoutBuilder builder;
    double incline_pct = 0; ///< a row that names none leaves the deck where it is

    /// QZ writes -1 for a value that is not set.
    [[nodiscard]] std::optional<double> if_set(pugi::xml_node row, std::string_view name) const {
        const std::optional<double> value = xml.attribute_number(row, name);
        return value == -1.0 ? std::nullopt : value;
    }

    void read_row(pugi::xml_node row) {
        const std::string_view duration = attribute_text(row, "duration");
        StatedStep step{parse_clock(duration), 1000 * if_set(row, "distance").value_or(0)};
        if (!step.duration_s && (!duration.empty() || step.distance_m == 0)) {
            xml.fail(row,
                     duration.empty() ? "the row has no duration or distance"
                                      : fmt::format("the duration {} is not a time", excerpt(duration)),
                     "Write duration=\"00:05:00\", or a distance in km");
        }
        if (step.distance_m != 0) step.duration_s.reset();
        const std::optional<double> inclination = xml.attribute_number(row, "inclination");
        if (inclination > -100) incline_pct = *inclination; // and -200 for an incline that is not
        step.incline_pct = incline_pct;

        const std::optional<double> from_kmh = if_set(row, "speedfrom");
        const std::optional<double> speed_kmh = from_kmh ? from_kmh : if_set(row, "speed");
        if (speed_kmh) {
            step.speed_kmh = *speed_kmh;
        } else {
            const double least_kmh = std::max(builder.assumed_speed_kmh(settings), if_set(row, "minspeed").value_or(0));
            step.speed_kmh = std::min(least_kmh, if_set(row, "maxspeed").value_or(least_kmh));
        }
        builder.add_ramp(step, if_set(row, "speedto").value_or(step.speed_kmh), xml.place(row));
    }

    void read_rows(pugi::xml_node parent, int depth) {
        for (const pugi::xml_node node : parent.children()) {
            if (is_named(node, "row")) read_row(node);
            if (!is_named(node, "repeat")) continue;
            if (depth == max_repeat_depth)
                xml.fail(node, fmt::format("repeats are nested more than {} deep", max_repeat_depth), "Nest fewer");
            const std::size_t first = builder.workout.steps.size();
            const std::string place = xml.place(node);
            read_rows(node, depth + 1);
            builder.repeat(first, xml.attribute_number(node, "times").value_or(1), place);
        }
    }
};

} // namespace

Workout read_qz_program(const XmlFile& xml, const WorkoutSettings& settings) {
    const auto has_speed_or_incline = [](pugi::xml_node node) {
        return std::ranges::any_of(std::array{"speed", "speedfrom", "inclination", "zonehr", "hrmin"},
                                   [&](const char* name) { return !attribute_text(node, name).empty(); });
    };
    if (!xml.root().find_node(has_speed_or_incline)) {
        xml.fail(xml.root(), "no row has a speed or an inclination, so the program is not for a treadmill",
                 "Use a treadmill program");
    }
    QzReader reader{xml, settings, {xml.name()}};
    reader.read_rows(xml.root(), 0);
    return std::move(reader.builder.workout);
}

} // namespace ts::formats
