// The keys under "study". Mistakes that span several keys, such as a repeated id, are found in study/questionnaires.
#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "core/text.hpp"
#include "scene/keys.hpp"
#include "scene/scene.hpp"
#include "scene/scene_value.hpp"

namespace ts::scene {
namespace {

constexpr std::size_t max_stops = 1000;
constexpr std::size_t max_slides = 500;
constexpr std::size_t max_questionnaires = 50;
constexpr std::size_t max_conditions = 32;
constexpr std::size_t max_name_bytes = 100;
constexpr std::size_t max_label_bytes = 200;
constexpr int max_scale_values = 101;

std::string read_study_name(const SceneValue& value) {
    std::string name(trim(value.text(max_name_bytes)));
    if (name.empty()) value.fail("the name is empty", "Give it a short name");
    if (std::any_of(name.begin(), name.end(), [](unsigned char byte) { return byte < ' '; }))
        value.fail("the name has a line break or a tab", "Keep it on one line");
    return name;
}

template <typename Read>
auto read_each(const SceneValue& list, std::size_t max_count, Read read) {
    std::vector<decltype(read(list))> items;
    for (const SceneValue& item : list.list(max_count)) items.push_back(read(item));
    return items;
}

template <typename Item, typename Write>
formats::Json write_each(const std::vector<Item>& items, Write write) {
    formats::Json list = formats::Json::array();
    for (const Item& item : items) list.push_back(write(item));
    return list;
}

glm::ivec2 read_whole_pair(const SceneValue& value, Limits limits, const std::string& example) {
    const std::vector<SceneValue> pair = value.list(2);
    if (pair.size() != 2) value.fail("it needs two whole numbers", "Write it like " + example);
    return {pair[0].whole_number(limits), pair[1].whole_number(limits)};
}

Scale read_scale(const SceneValue& value) {
    const glm::ivec2 ends = read_whole_pair(value, {-1000, 1000}, "[1, 7]");
    const Scale scale{ends.x, ends.y};
    if (scale.count() < 2) value.fail("the scale does not rise", "Put the lowest value first, as in [1, 7]");
    if (scale.count() > max_scale_values)
        value.fail(fmt::format("the scale has {} values, and the limit is {}", scale.count(), max_scale_values),
                   "Use a shorter one, such as [0, 100]");
    return scale;
}

/// The keys that a questionnaire may set for all its questions.
void read_slider(const SceneValue& value, Slide& slide) {
    const auto read_label = [](const SceneValue& label) { return label.text(max_label_bytes); };
    if (const auto scale = value.find("scale")) {
        slide.scale = read_scale(*scale);
        slide.labels.clear();
    }
    if (const auto low = value.find("low")) slide.low = read_label(*low);
    if (const auto high = value.find("high")) slide.high = read_label(*high);
    if (const auto labels = value.find("labels")) slide.labels = read_each(*labels, max_scale_values, read_label);
}

Slide read_slide(const SceneValue& value, const Slide& usual_question) {
    value.expect_keys({"id", "text", "scale", "low", "high", "labels", "button", "score", "reversed"});
    Slide slide;
    if (const auto id = value.find("id")) {
        slide = usual_question;
        slide.id = read_study_name(*id);
    }
    slide.text = value.required("text").text();
    read_slider(value, slide);
    if (const auto button = value.find("button")) slide.button = button->text(max_label_bytes);
    if (const auto score = value.find("score")) slide.score = read_study_name(*score);
    if (const auto reversed = value.find("reversed")) slide.reversed = reversed->flag();
    return slide;
}

std::vector<Slide> read_slides(const SceneValue& list, const Slide& usual_question = {}) {
    return read_each(list, max_slides, [&](const SceneValue& slide) { return read_slide(slide, usual_question); });
}

void put_unless_empty(formats::Json& object, const char* key, const std::string& text) {
    if (!text.empty()) object[key] = text;
}

formats::Json write_slide(const Slide& slide) {
    formats::Json object = formats::Json::object();
    put_unless_empty(object, "id", slide.id);
    object["text"] = slide.text;
    if (slide.scale) object["scale"] = {slide.scale->low, slide.scale->high};
    put_unless_empty(object, "low", slide.low);
    put_unless_empty(object, "high", slide.high);
    if (!slide.labels.empty()) object["labels"] = slide.labels;
    put_unless_empty(object, "button", slide.button);
    put_unless_empty(object, "score", slide.score);
    if (slide.reversed) object["reversed"] = true;
    return object;
}

Questionnaire read_questionnaire(const SceneValue& value) {
    if (value.is_text()) return {read_study_name(value), {}};
    if (value.json().contains("text"))
        value.fail("a slide stands where a questionnaire belongs", R"(Wrap it: {"name": "mine", "slides": [...]})");
    value.expect_keys({"name", "slides", "scale", "low", "high", "labels"});
    Slide usual_question;
    read_slider(value, usual_question);
    Questionnaire questionnaire{read_study_name(value.required("name")),
                                read_slides(value.required("slides"), usual_question)};
    if (questionnaire.slides.empty()) value.fail("the questionnaire has no slides", "Add one, or remove it");
    return questionnaire;
}

formats::Json write_questionnaire(const Questionnaire& questionnaire) {
    if (questionnaire.slides.empty()) return questionnaire.name;
    return {{"name", questionnaire.name}, {"slides", write_each(questionnaire.slides, write_slide)}};
}

Stop read_stop(const SceneValue& value) {
    value.expect_keys({"name", "tile", "at_m", "yaw_deg", "slides", "ask"});
    Stop stop;
    if (const auto name = value.find("name")) stop.name = read_study_name(*name);
    if (const auto tile = value.find("tile")) stop.tile = read_whole_pair(*tile, {0, 8191}, "[column, row]");
    if (const auto point = value.find("at_m")) stop.at_m = point->point({0, 1e6});
    if (stop.tile.has_value() == stop.at_m.has_value())
        value.fail("a stop needs exactly one place", R"(Give either "tile": [column, row] or "at_m": [x, z])");
    if (const auto yaw = value.find("yaw_deg")) stop.yaw_deg = yaw->number({-360, 360});
    if (const auto slides = value.find("slides")) stop.slides = read_slides(*slides);
    if (const auto ask = value.find("ask")) stop.ask = read_each(*ask, max_questionnaires, read_study_name);
    return stop;
}

/// The double with the float's shortest digits, so that 0.1f is written as 0.1.
double as_typed(float number) { return parse_number(fmt::format("{}", number)).value_or(0); }

formats::Json write_stop(const Stop& stop) {
    formats::Json object = formats::Json::object();
    put_unless_empty(object, "name", stop.name);
    if (stop.tile) object["tile"] = {stop.tile->x, stop.tile->y};
    if (stop.at_m) object["at_m"] = {as_typed(stop.at_m->x), as_typed(stop.at_m->y)};
    if (stop.yaw_deg) object["yaw_deg"] = as_typed(*stop.yaw_deg);
    if (!stop.slides.empty()) object["slides"] = write_each(stop.slides, write_slide);
    if (!stop.ask.empty()) object["ask"] = stop.ask;
    return object;
}

Condition read_condition(const SceneValue& value) {
    value.expect_keys({"name", "set"});
    Condition condition{read_study_name(value.required("name"))};
    if (const auto changes = value.find("set")) {
        if (!changes->json().is_object())
            changes->fail("it is no set of scene keys", R"(Write it like {"look.time_of_day_h": 18})");
        condition.changes_json = changes->json().dump();
    }
    return condition;
}

formats::Json write_condition(const Condition& condition) {
    return {{"name", condition.name}, {"set", formats::parse_json(condition.changes_json, condition.name)}};
}

std::string pair_schema(std::string_view type) {
    return fmt::format(R"({{"type": "array", "items": {{"type": "{}"}}, "minItems": 2, "maxItems": 2}})", type);
}

std::string object_schema(std::string_view required, const std::string& properties) {
    return fmt::format(R"({{"type": "object", "additionalProperties": false, "required": [{}], "properties": {{{}}}}})",
                       required, properties);
}

std::string list_schema(const std::string& item, std::size_t max_count) {
    return fmt::format(R"({{"type": "array", "maxItems": {}, "items": {}}})", max_count, item);
}

std::string slider_properties() {
    return R"("low": {"type": "string"}, "high": {"type": "string"},
              "labels": {"type": "array", "items": {"type": "string"}}, "scale": )" +
           pair_schema("integer");
}

std::string slides_property() {
    const std::string properties = R"("id": {"type": "string"}, "text": {"type": "string"},
        "button": {"type": "string"}, "score": {"type": "string"}, "reversed": {"type": "boolean"}, )";
    return R"("slides": )" + list_schema(object_schema(R"("text")", properties + slider_properties()), max_slides);
}

std::string questionnaire_schema() {
    const std::string properties = R"("name": {"type": "string"}, )" + slides_property() + ", " + slider_properties();
    return R"({"anyOf": [{"type": "string"}, )" + object_schema(R"("name", "slides")", properties) + "]}";
}

std::string stop_schema() {
    return object_schema("", fmt::format(R"("name": {{"type": "string"}}, "tile": {}, "at_m": {},
        "yaw_deg": {{"type": "number"}}, "ask": {{"type": "array", "items": {{"type": "string"}}}}, {})",
                                         pair_schema("integer"), pair_schema("number"), slides_property()));
}

template <typename Item>
StructuredField study_list(std::vector<Item>& items, std::size_t max_count, Item (*read)(const SceneValue&),
                           formats::Json (*write)(const Item&), const std::string& item_schema) {
    return {[&items, max_count, read](const SceneValue& list) {
                items = list.is_null() ? std::vector<Item>() : read_each(list, max_count, read);
            },
            [&items, write](const Path&) { return write_each(items, write); }, list_schema(item_schema, max_count)};
}

StructuredField questionnaire_list(std::vector<Questionnaire>& items) {
    return study_list(items, max_questionnaires, read_questionnaire, write_questionnaire, questionnaire_schema());
}

} // namespace

void add_study_keys(Scene& scene, std::vector<SceneKey>& keys) {
    StudySettings& study = scene.study;
    keys.push_back({"study.tutorial", &study.tutorial,
                    "Teaches the button, the slider and, on a tour, the teleport, before anything else."});
    keys.push_back({"study.questionnaires", questionnaire_list(study.questionnaires),
                    "Up to 50 questionnaires of your own, each with a name and up to 500 slides, to be asked by name "
                    "before, after or at a stop."});
    keys.push_back({"study.before", questionnaire_list(study.before),
                    "Questionnaires asked before the activity: \"ssq\", a name from study.questionnaires, or a name "
                    "and slides."});
    keys.push_back({"study.stops", study_list(study.stops, max_stops, read_stop, write_stop, stop_schema()),
                    "Up to 1000 places of a tour, in order, each with a tile or a point and any slides. Left out, a "
                    "tour picks its own."});
    keys.push_back({"study.after", questionnaire_list(study.after),
                    "Questionnaires asked after the activity, written like study.before."});
    keys.push_back({"study.conditions",
                    study_list(study.conditions, max_conditions, read_condition, write_condition,
                               object_schema(R"("name")", R"("name": {"type": "string"}, "set": {"type": "object"})")),
                    "Up to 32 variations, each a name and the scene keys that it sets. A participant plays them all, "
                    "in the order of a balanced Latin square."});
    keys.push_back({"study.duration_s",
                    &study.duration_s,
                    "Ends the activity after this long, pauses not counted, and goes on to the questionnaires. Left "
                    "out, the activity ends by its own rules.",
                    "s",
                    {1, 43200}});
    keys.push_back({"study.track_hz",
                    &study.track_hz,
                    "Rows of track.csv in each second, as far as the display's frame rate allows.",
                    "Hz",
                    {15, 120}});

    StudyWords& words = study.words;
    keys.push_back({"study.words.next", &words.next, "On the podium's button, unless a slide has its own."});
    keys.push_back({"study.words.choose", &words.choose, "Shown when the button is pressed with no answer chosen."});
    keys.push_back({"study.words.teleport", &words.teleport, "Says how to reach the next stop."});
    keys.push_back({"study.words.stay", &words.stay, "Shown to someone who walks toward the marker."});
    keys.push_back({"study.words.paused", &words.paused, "Shown while the researcher pauses a tour or a podium."});
    keys.push_back({"study.words.wait", &words.wait, "Shown between two conditions."});
    keys.push_back({"study.words.thanks", &words.thanks, "Shown at the end of a study."});
}

} // namespace ts::scene
