// Tells the formats apart, and holds every workout to the same limits.
#include <algorithm>
#include <cmath>
#include <limits>

#include <fmt/core.h>

#include "core/error.hpp"
#include "core/text.hpp"
#include "core/units.hpp"
#include "core/workout.hpp"
#include "formats/archives/zip.hpp"
#include "formats/text/encoding.hpp"
#include "formats/text/known_formats.hpp"
#include "formats/workouts/csv_workout.hpp"
#include "formats/workouts/garmin_recording.hpp"
#include "formats/workouts/map_routes.hpp"
#include "formats/workouts/workout_file.hpp"
#include "formats/workouts/xml_programs.hpp"
#include "formats/workouts/xml_recordings.hpp"
#include "platform/files.hpp"

namespace ts::formats {
namespace {

constexpr std::size_t max_workout_text_bytes = 20 * megabyte;

Workout read_xml_workout(const XmlFile& xml, const WorkoutSettings& settings) {
    if (is_named(xml.root(), "gpx")) return workout_from(read_gpx(xml), xml.name(), settings);
    if (is_named(xml.root(), "TrainingCenterDatabase")) return workout_from(read_tcx(xml), xml.name(), settings);
    if (is_named(xml.root(), "kml")) return workout_from(read_kml(xml), xml.name(), settings);
    if (is_named(xml.root(), "workout_file")) return read_zwift_workout(xml, settings);
    if (is_named(xml.root(), "rows")) return read_qz_program(xml, settings);
    xml.fail(xml.root(), excerpt(xml.root().name()) + " does not begin any workout that we know",
             "Use CSV, ZWO, QZ's XML, GPX, TCX, FIT, KML or GeoJSON");
}

Workout parse_text_workout(std::string_view bytes, const std::string& file, const WorkoutSettings& settings) {
    if (bytes.size() > max_workout_text_bytes) {
        throw InputError(file, "", fmt::format("the file is over {} MB", max_workout_text_bytes / megabyte),
                         "Export a part of the route, or export it as FIT");
    }
    std::string text = decode_text(bytes, file, LegacyText::western);
    const std::string_view content = trim(text);
    if (content.empty()) throw InputError(file, "", "the file is empty", "Save the workout again");
    if (content.starts_with('<')) return read_xml_workout(XmlFile(std::move(text), file), settings);
    const bool is_json_list = content.starts_with('[') && trim(content.substr(1)).find_first_of("[{") == 0;
    const bool has_json_comment = content.find_first_of('/') == 0 && content.find("\"coordinates\"") != content.npos;
    if (content.starts_with('{') || is_json_list || has_json_comment)
        return workout_from(parse_geojson_route(text, file), file, settings);
    return parse_csv_workout(text, file);
}

/// The first KML file in a KMZ is its map, and any others are what that links to. Nothing for another archive.
std::optional<Workout> parse_kmz_workout(std::string_view bytes, const std::string& file,
                                         const WorkoutSettings& settings) {
    const ZipArchive archive(bytes, file);
    for (const ZipEntry& entry : archive.entries()) {
        if (!lower_case(entry.name).ends_with(".kml")) continue;
        return parse_text_workout(archive.unpack(entry, max_workout_text_bytes),
                                  fmt::format("{}: {}", file, excerpt(entry.name)), settings);
    }
    return {};
}

Workout parse_any_format(std::string_view bytes, const std::string& file, const WorkoutSettings& settings) {
    if (is_garmin_file(bytes)) return workout_from(parse_garmin_recording(bytes, file), file, settings);
    if (is_zip(bytes) && lower_case(bytes).find(".kml") != std::string::npos) {
        if (std::optional<Workout> workout = parse_kmz_workout(bytes, file, settings)) return std::move(*workout);
    }
    const std::optional<KnownFormat> format = known_format(bytes, file);
    if (format && format->use != KnownFormat::Use::workout) refuse_format(file, *format, "a workout");
    return parse_text_workout(bytes, file, settings);
}

/// Keeps what lies between two distances of belt.
void cut_to(std::vector<WorkoutStep>& steps, double from_m, double to_m) {
    std::vector<WorkoutStep> kept;
    double start_m = 0;
    for (WorkoutStep step : steps) {
        const double end_m = start_m + step.duration_s * step.speed_mps;
        const double inside_m = std::min(end_m, to_m) - std::max(start_m, from_m);
        if (step.speed_mps > 0) step.duration_s = inside_m / step.speed_mps;
        if (step.speed_mps > 0 ? inside_m > 1e-6 : inside_m >= 0) kept.push_back(step);
        start_m = end_m;
    }
    steps = std::move(kept);
}

void require_runnable(const Workout& workout, const std::string& file) {
    const WorkoutTotals totals = totals_of(workout);
    if (totals.distance_m < min_workout_distance_m) {
        throw InputError(file, "",
                         fmt::format("there is nothing to run: the workout covers {:.1f} m", totals.distance_m),
                         fmt::format("Give it steps that cover at least {} m", min_workout_distance_m));
    }
    if (totals.distance_m > max_workout_distance_m || totals.duration_s > max_workout_duration_s) {
        throw InputError(
            file, "",
            fmt::format("the workout covers {:.1f} km in {:.1f} hours, and the limits are {} km and {} hours",
                        totals.distance_m / 1000, totals.duration_s / 3600, max_workout_distance_m / 1000,
                        max_workout_duration_s / 3600),
            "Check its units, or take a part with workout.from_m and workout.to_m");
    }
}

} // namespace

bool looks_like_workout(const Path& file) {
    const std::string extension = extension_of(file);
    for (const char* known : {".csv", ".tsv", ".txt", ".zwo", ".xml", ".gpx", ".tcx", ".fit", ".kml", ".kmz",
                              ".geojson", ".erg", ".mrc", ".pwx", ".fitlog", ".xlsx", ".xls", ".ods"}) {
        if (extension == known) return true;
    }
    return false;
}

Workout read_workout(const Path& file, const WorkoutSettings& settings) {
    return parse_workout(platform::read_bytes(file, max_workout_bytes), file.string(), settings);
}

Workout parse_workout(std::string_view bytes, const std::string& file, const WorkoutSettings& settings) {
    Workout workout = parse_any_format(bytes, file, settings);
    if (settings.from_m > 0 || settings.to_m) {
        const double whole_m = totals_of(workout).distance_m;
        cut_to(workout.steps, settings.from_m, settings.to_m.value_or(std::numeric_limits<float>::max()));
        const double kept_m = totals_of(workout).distance_m;
        if (kept_m < min_workout_distance_m && whole_m >= min_workout_distance_m) {
            throw InputError(
                file, "",
                fmt::format("workout.from_m and workout.to_m leave {:.0f} m of its {:.0f} m", kept_m, whole_m),
                "Choose a part that lies within the workout");
        }
        workout.notes.push_back(fmt::format("{:.0f} m of the file's {:.0f} m are used.", kept_m, whole_m));
    }
    require_runnable(workout, file);
    return workout;
}

std::string workout_csv(const Workout& workout) {
    std::string text = "duration_s,speed_kmh,incline_pct\n";
    for (const WorkoutStep& step : workout.steps) {
        text += fmt::format("{:.7g},{:.7g},{:.7g}\n", step.duration_s, step.speed_mps * kmh_per_mps, step.grade * 100);
    }
    return text;
}

} // namespace ts::formats
