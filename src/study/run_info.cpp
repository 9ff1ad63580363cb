#include "study/run_info.hpp"

#include <array>

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "core/error.hpp"
#include "core/version.hpp"
#include "formats/text/json.hpp"
#include "platform/files.hpp"

namespace ts::study {
namespace {

constexpr std::size_t max_info_bytes = 64 * megabyte;
constexpr std::array<std::string_view, 7> run_end_names{"unknown",     "finished",       "time_limit", "researcher",
                                                        "interrupted", "display_closed", "error"};

formats::Json question_json(const RecordedQuestion& question) {
    const scene::Slide& slide = question.slide;
    formats::Json object = {{"questionnaire", question.key.questionnaire},
                            {"stop", question.key.stop},
                            {"id", slide.id},
                            {"scale", {slide.scale->low, slide.scale->high}}};
    if (!slide.low.empty()) object["low"] = slide.low;
    if (!slide.high.empty()) object["high"] = slide.high;
    if (!slide.labels.empty()) object["labels"] = slide.labels;
    if (!slide.score.empty()) object["score"] = slide.score;
    if (slide.reversed) object["reversed"] = true;
    return object;
}

RecordedQuestion question_from(const formats::Json& object) {
    const auto end_of_scale = [&](int end) { return std::clamp(object.at("scale").at(end).get<int>(), -1000, 1000); };
    scene::Slide slide{.id = object.value("id", ""),
                       .scale = scene::Scale{end_of_scale(0), end_of_scale(1)},
                       .low = object.value("low", ""),
                       .high = object.value("high", ""),
                       .labels = object.value("labels", std::vector<std::string>()),
                       .score = object.value("score", ""),
                       .reversed = object.value("reversed", false)};
    return {{object.value("questionnaire", ""), object.value("stop", ""), slide.id}, slide};
}

Vec2 map_point_from(const formats::Json& pair) { return {pair.at(0).get<float>(), pair.at(1).get<float>()}; }

RunInfo info_from(const formats::Json& object) {
    RunInfo info;
    info.participant = object.value("participant", "");
    info.study = object.value("study", "");
    info.condition = object.value("condition", "");
    info.condition_order = object.value("condition_order", std::vector<std::string>());
    if (object.contains("square_row")) info.square_row = object["square_row"].get<int>();
    info.sitting = object.value("sitting", "");
    info.started = object.value("started", "");
    info.mode = object.value("mode", "");
    info.display = object.value("display", "");
    info.treadmill = object.value("treadmill", "");
    info.control = object.value("control", "");
    info.speedup = object.value("speedup", 1.0);
    info.simulated = object.value("simulated", false);
    info.completed = object.value("completed", false);
    const auto* ended = std::find(run_end_names.begin(), run_end_names.end(), object.value("ended", ""));
    if (ended != run_end_names.end()) info.ended = static_cast<RunEnd>(ended - run_end_names.begin());
    info.error = object.value("error", "");
    info.frames = object.value("frames", std::uint64_t{0});
    info.duration_s = object.value("duration_s", 0.0);
    info.resumes = object.value("resumes", 0);
    if (object.contains("map"))
        info.map = {map_point_from(object["map"].at("north_west_m")), map_point_from(object["map"].at("size_m"))};
    if (object.contains("questions"))
        for (const formats::Json& question : object["questions"]) info.questions.push_back(question_from(question));
    if (object.contains("scene")) info.scene_json = object["scene"].dump();
    info.checksum = object.value("checksum", "");
    for (const formats::Json& file : object.value("files", formats::Json::array()))
        info.files.push_back({file.value("key", ""), file.value("name", ""), file.value("checksum", "")});
    info.written_by_play = object.contains("versions");
    return info;
}

} // namespace

std::string_view name_of(RunEnd end) { return run_end_names.at(static_cast<std::size_t>(end)); }

void write_run_info(const Path& run_folder, const RunInfo& info) {
    formats::Json object = formats::Json::object();
    object["versions"] = {{"format", run_format_version}, {"terrastride", program_version()}};
    object["participant"] = info.participant;
    object["study"] = info.study;
    object["condition"] = info.condition;
    object["condition_order"] = info.condition_order;
    if (info.square_row) object["square_row"] = *info.square_row;
    object["sitting"] = info.sitting;
    object["started"] = info.started;
    object["mode"] = info.mode;
    object["display"] = info.display;
    if (!info.treadmill.empty()) {
        object["treadmill"] = info.treadmill;
        object["control"] = info.control;
    }
    object["speedup"] = info.speedup;
    object["simulated"] = info.simulated;
    object["completed"] = info.completed;
    object["ended"] = name_of(info.ended);
    if (!info.error.empty()) object["error"] = info.error;
    object["frames"] = info.frames;
    object["duration_s"] = std::round(info.duration_s * 1000) / 1000;
    object["resumes"] = info.resumes;
    if (const auto& map = info.map) {
        object["map"] = {{"north_west_m", {map->north_west_m.x, map->north_west_m.y}},
                         {"size_m", {map->size_m.x, map->size_m.y}}};
    }
    if (!info.checksum.empty()) {
        object["checksum"] = info.checksum;
        object["files"] = formats::Json::array();
        for (const InputFile& file : info.files)
            object["files"].push_back({{"key", file.key}, {"name", file.name}, {"checksum", file.checksum}});
    }
    object["scene"] = formats::parse_json(info.scene_json, "the scene");
    object["questions"] = formats::Json::array();
    for (const RecordedQuestion& question : info.questions) object["questions"].push_back(question_json(question));
    platform::write_atomically(run_folder / "run.json", formats::json_text(object));
}

RunInfo read_run_info(const Path& run_folder) {
    const Path file = run_folder / "run.json";
    const formats::Json object = formats::read_json(file, max_info_bytes);
    try {
        const int format = object.value("versions", formats::Json::object()).value("format", run_format_version);
        if (format > run_format_version)
            throw InputError(file.string(), "versions.format", fmt::format("format {} is newer than ours", format),
                             "Use the version of Terrastride that wrote it");
        return info_from(object);
    } catch (const formats::Json::exception& error) {
        throw InputError(file.string(), "", std::string("it is not as play wrote it: ") + error.what(),
                         "Restore it from a copy");
    }
}

} // namespace ts::study
