#include "game/session/scene_check.hpp"

#include <map>
#include <set>

#include <fmt/format.h>

#include "core/error.hpp"
#include "core/floor.hpp"
#include "core/text.hpp"
#include "draw/font.hpp"
#include "formats/heightmaps/heightmap_file.hpp"
#include "formats/meshes/floor_file.hpp"
#include "formats/workouts/workout_file.hpp"
#include "game/activities/tour/stops.hpp"
#include "game/survey/podium_view.hpp"
#include "scene/keys.hpp"
#include "scene/modes.hpp"
#include "scene/scene_file.hpp"
#include "study/gather.hpp"
#include "study/lookalikes.hpp"
#include "study/script.hpp"
#include "world/city/city_layers.hpp"
#include "world/city/tile_rules.hpp"
#include "world/city/town_scenery.hpp"
#include "world/gan/model.hpp"
#include "world/sea/coast_mask.hpp"
#include "world/world.hpp"

namespace ts::game {
namespace {

void add_note(std::vector<std::string>& notes, std::string note) {
    if (std::find(notes.begin(), notes.end(), note) == notes.end()) notes.push_back(std::move(note));
}

void check_files_exist(scene::Scene scene) {
    for (const scene::SceneKey& key : scene::scene_keys(scene)) {
        std::vector<Path> files;
        if (const auto* one = std::get_if<Path*>(&key.field)) files = {**one};
        if (const auto* many = std::get_if<std::vector<Path>*>(&key.field)) files = **many;
        for (const Path& file : files) {
            std::error_code ignored;
            if (!file.empty() && !std::filesystem::exists(file, ignored))
                throw InputError(scene.file.string(), key.name, "the file " + file.string() + " is missing",
                                 "Correct its path, which is relative to the scene file");
        }
    }
}

/// Reading them is quick, and spares a participant a sitting that fails at its second world.
void check_land_files(const scene::Scene& scene) {
    const scene::TerrainSettings& terrain = scene.terrain;
    if (terrain.source == scene::TerrainSource::file && !terrain.file.empty())
        static_cast<void>(formats::read_heightmap(terrain.file, terrain.file_scale()));
    if (terrain.source == scene::TerrainSource::gan && !scene.gan.model.empty())
        static_cast<void>(world::read_model(scene.gan.model));
    if (!scene.sea.coast.empty()) {
        const int side = terrain.resolution.value_or(512);
        static_cast<void>(world::read_coast_mask(scene.sea.coast, side, side, scene.sea.invert));
    }
    if (!scene.walk.floor.empty()) static_cast<void>(formats::read_floor(scene.walk.floor, scene.walk.floor_scale));
}

void check_characters(std::string_view words, const scene::Scene& scene, const std::string& place) {
    for (std::string_view rest = words; !rest.empty();) {
        const char32_t character = take_character(rest);
        if (character == U'\n' || draw::font_has(character)) continue;
        std::string shown;
        append_character(shown, character);
        throw InputError(scene.file.string(), place,
                         fmt::format("the font lacks the character {} (U+{:04X}) in {}", excerpt(shown),
                                     static_cast<std::uint32_t>(character), excerpt(words)),
                         "Replace it; Latin, Greek and Cyrillic are covered");
    }
}

void check_words(scene::Scene scene) {
    const study::StudyScript script = study::make_script(scene.study, scene.file.string());
    for (const study::SlideSet* set : script.all_sets()) {
        for (std::size_t index = 0; index < set->slides.size(); ++index) {
            const scene::Slide& slide = set->slides[index];
            const std::string place = fmt::format("{}.slides[{}]", set->place, index);
            for (const auto* words : {&slide.text, &slide.low, &slide.high, &slide.button})
                check_characters(*words, scene, place);
            for (const std::string& label : slide.labels) check_characters(label, scene, place);
            if (const std::string_view key = overflowing_key(slide); !key.empty())
                throw InputError(scene.file.string(), fmt::format("{}.{}", place, key),
                                 "the words do not fit on the podium at a size that a headset can show",
                                 "Shorten them, or spread them over two slides");
        }
    }
    for (const scene::SceneKey& key : scene::scene_keys(scene))
        if (key.name.starts_with("study.words.")) check_characters(*std::get<std::string*>(key.field), scene, key.name);
}

void note_listed_labels(const study::StudyScript& script, std::vector<std::string>& notes) {
    for (const study::SlideSet* set : script.all_sets()) {
        const auto slide = std::ranges::find_if(set->slides, lists_labels_on_board);
        if (slide == set->slides.end()) continue;
        const auto others = std::count_if(slide + 1, set->slides.end(), lists_labels_on_board);
        add_note(notes,
                 fmt::format("The labels of the question {}{} do not fit under the slider, so the board lists them.",
                             excerpt(slide->id), others > 0 ? fmt::format(" and of {} more", others) : ""));
    }
}

/// What would spoil the tables, though every slide can be shown.
void note_names_and_scales(const scene::Scene& scene, const study::StudyScript& script,
                           std::vector<std::string>& notes) {
    const std::vector<study::RecordedQuestion> questions = study::questions_of(script);
    for (std::string& note : study::lookalike_question_notes(questions)) add_note(notes, std::move(note));
    std::set<std::string> conditions;
    for (const scene::Condition& condition : scene.study.conditions) conditions.insert(condition.name);
    for (std::string& note : study::lookalike_notes(conditions, "conditions")) add_note(notes, std::move(note));

    std::map<std::pair<std::string, std::string>, std::set<std::string>> of_scores;
    std::map<std::pair<std::string, std::string>, std::set<std::string>> of_questions;
    for (const auto& [key, slide] : questions) {
        const std::string scale = study::scale_text(*slide.scale);
        if (!slide.score.empty()) of_scores[{key.questionnaire, slide.score}].insert(scale);
        of_questions[{key.questionnaire.substr(key.questionnaire.find('/') + 1), key.id}].insert(scale);
    }
    for (const auto& [score, scales] : of_scores) {
        if (scales.size() > 1)
            add_note(notes, fmt::format("The score {} is a mean of questions on unlike scales: {}.",
                                        excerpt(score.second), fmt::join(scales, ", and ")));
    }
    for (const auto& [question, scales] : of_questions) {
        if (scales.size() > 1)
            add_note(notes,
                     fmt::format("The question {} has another scale after than before, so the two are not compared.",
                                 excerpt(question.second)));
    }
}

void check_places(const scene::Scene& scene, bool may_build, std::vector<std::string>& notes) {
    world::check_city_settings(scene.city, !scene.route.workout.empty(), scene.file);
    std::optional<world::City> city;
    if (scene.city.has_grid()) {
        const world::CityLayers layers = world::read_city_layers(scene.city);
        city = world::lay_out_city(layers, scene.city, scene.seed, Vec2(0));
        for (std::string& note : world::unused_paint_notes(layers)) add_note(notes, std::move(note));
    }
    world::check_town_files(scene.city);
    if (!scene::needs_of(scene.mode).stops) return;
    const std::vector<scene::Stop>& stops = scene.study.stops;
    check_stop_tiles(stops, city ? &*city : nullptr, scene.file);
    if (may_build && std::any_of(stops.begin(), stops.end(), [](const scene::Stop& stop) { return !stop.tile; }))
        static_cast<void>(place_stops(world::build_world(scene)));
}

void check_variation(const scene::Scene& scene, bool for_play, bool may_build, std::vector<std::string>& notes) {
    check_files_exist(scene);
    const study::StudyScript script = study::make_script(scene.study, scene.file.string());
    note_names_and_scales(scene, script, notes);
    if (!for_play) note_listed_labels(script, notes);
    if (!scene.route.workout.empty()) static_cast<void>(formats::read_workout(scene.route.workout, scene.workout));
    if (may_build) check_land_files(scene);
    const scene::Needs needs = scene::needs_of(scene.mode);
    const bool names_water = !scene.sea.coast.empty() || scene.terrain.water_level_m;
    if (needs.water && !names_water)
        add_note(notes, "Swim mode needs water, and cannot be played until sea.coast or terrain.water_level_m is set.");
    check_places(scene, may_build, notes);
    if (!needs.stops && !scene.study.stops.empty())
        add_note(notes,
                 fmt::format("study.stops are visited only in mode tour, and this is {}.", scene::name_of(scene.mode)));
    try {
        check_words(scene);
    } catch (const InputError& error) {
        if (!for_play) throw;
        add_note(notes, error.what());
    }
}

std::vector<std::string> check_every_condition(const scene::Scene& scene, bool for_play) {
    std::vector<std::string> notes;
    const std::vector<scene::Condition>& conditions = scene.study.conditions;
    // A run with one world builds it next, and finds the same mistakes.
    if (conditions.empty()) check_variation(scene, for_play, !for_play, notes);
    for (std::size_t index = 0; index < conditions.size(); ++index) {
        const scene::Scene changed = scene_of_condition(scene, index);
        try {
            check_variation(changed, for_play, true, notes);
        } catch (const InputError& error) {
            throw InputError("", "in the condition " + excerpt(conditions[index].name), error.what(), "");
        }
    }
    return notes;
}

} // namespace

scene::Scene scene_of_condition(const scene::Scene& scene, std::size_t index) {
    const std::string place = fmt::format("study.conditions[{}].set", index);
    scene::Scene changed = scene::with_changes(scene, scene.study.conditions.at(index).changes_json, place);
    const auto same = [](const scene::Condition& one, const scene::Condition& other) { return one.name == other.name; };
    if (!std::equal(changed.study.conditions.begin(), changed.study.conditions.end(), scene.study.conditions.begin(),
                    scene.study.conditions.end(), same))
        throw InputError(scene.file.string(), place, "a condition changes study.conditions",
                         "List every combination as a condition of its own");
    return changed;
}

std::vector<std::string> check_scene(const scene::Scene& scene) { return check_every_condition(scene, false); }

std::vector<std::string> check_scene_for_play(const scene::Scene& scene) { return check_every_condition(scene, true); }

} // namespace ts::game
