#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "scene/keys.hpp"
#include "scene/scene.hpp"
#include "scene/scene_value.hpp"

namespace ts::scene {
namespace {

const std::vector<std::string> brush_names = {"raise", "lower", "smooth", "flatten"};
constexpr Limits stroke_place_m{-100'000, 100'000};

Stroke read_stroke(const SceneValue& value) {
    value.expect_keys({"brush", "radius_m", "height_m", "strength", "points_m"});
    Stroke stroke;
    stroke.brush = static_cast<Brush>(value.required("brush").choice(brush_names));
    if (const auto radius = value.find("radius_m")) {
        stroke.radius_m = radius->number({Stroke::min_radius_m, Stroke::max_radius_m});
    }
    if (const auto height = value.find("height_m")) stroke.height_m = height->number({0, Stroke::max_height_m});
    if (const auto strength = value.find("strength")) stroke.strength = strength->number({0, 1});
    const SceneValue points = value.required("points_m");
    for (const SceneValue& point : points.list(Stroke::max_points)) {
        stroke.points_m.push_back(point.point(stroke_place_m));
    }
    if (stroke.points_m.empty()) points.fail("the stroke has no points", "Give at least one, such as [[400, 250]].");
    return stroke;
}

formats::Json stroke_json(const Stroke& stroke) {
    // Through its shortest text, a float is written as 0.1 and not as 0.10000000149.
    const auto number = [](float value) { return formats::Json::parse(fmt::format("{}", value)); };
    const bool moves_by_height = stroke.brush == Brush::raise || stroke.brush == Brush::lower;
    formats::Json json;
    json["brush"] = brush_names[static_cast<std::size_t>(stroke.brush)];
    json["radius_m"] = number(stroke.radius_m);
    if (moves_by_height) json["height_m"] = number(stroke.height_m);
    if (!moves_by_height) json["strength"] = number(stroke.strength);
    for (const Vec2 point : stroke.points_m) {
        json["points_m"].push_back(formats::Json::array({number(point.x), number(point.y)}));
    }
    return json;
}

std::string strokes_schema() {
    return fmt::format(R"({{"type": "array", "maxItems": {}, "items": {{
        "type": "object", "additionalProperties": false, "required": ["brush", "points_m"], "properties": {{
            "brush": {{"enum": ["raise", "lower", "smooth", "flatten"]}},
            "radius_m": {{"type": "number", "minimum": {}, "maximum": {}}},
            "height_m": {{"type": "number", "minimum": 0, "maximum": {}}},
            "strength": {{"type": "number", "minimum": 0, "maximum": 1}},
            "points_m": {{"type": "array", "minItems": 1, "maxItems": {}, "items": {{
                "type": "array", "minItems": 2, "maxItems": 2, "items": {{"type": "number"}}}}}}}}}}}})",
                       SculptSettings::max_strokes, Stroke::min_radius_m, Stroke::max_radius_m, Stroke::max_height_m,
                       Stroke::max_points);
}

} // namespace

void add_sculpt_keys(Scene& scene, std::vector<SceneKey>& keys) {
    std::vector<Stroke>& strokes = scene.sculpt.strokes;
    const auto read = [&strokes](const SceneValue& value) {
        strokes.clear();
        if (value.is_null()) return;
        for (const SceneValue& item : value.list(SculptSettings::max_strokes)) strokes.push_back(read_stroke(item));
    };
    const auto write = [&strokes](const Path& /*folder*/) {
        formats::Json list = formats::Json::array();
        for (const Stroke& stroke : strokes) list.push_back(stroke_json(stroke));
        return list;
    };
    keys.push_back(
        {"sculpt.strokes", StructuredField{read, write, strokes_schema()},
         "Brush strokes, applied in order before the land is fitted to the route. Each has a `brush` (raise, "
         "lower, smooth or flatten), a `radius_m`, and `points_m`, a list of [x, z]. Raise and lower move "
         "the ground by `height_m`. Smooth and flatten have a `strength` from 0 to 1, and flatten levels to "
         "the height of its first point."});
}

} // namespace ts::scene
