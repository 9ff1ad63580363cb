#include "scene/fields.hpp"

#include <nlohmann/json.hpp>

namespace ts::scene {
namespace {

struct FieldReader {
    const SceneValue& value;
    Limits limits;

    void operator()(bool* field) const { *field = value.flag(); }
    void operator()(int* field) const { *field = value.whole_number(limits); }
    void operator()(float* field) const { *field = value.number(limits); }
    void operator()(Vec2* field) const { *field = value.point(limits); }
    void operator()(std::string* field) const { *field = value.is_null() ? "" : value.text(); }
    void operator()(Path* field) const { *field = value.is_null() ? Path() : value.path(); }
    void operator()(std::uint64_t* field) const {
        *field =
            value.json().is_number_unsigned() ? value.json().get<std::uint64_t>() : value.whole_number({0, 2147483647});
    }
    template <typename T>
    void operator()(std::optional<T>* field) const {
        field->reset();
        if (!value.is_null()) (*this)(&field->emplace());
    }
    template <typename T>
    void operator()(std::vector<T>* field) const {
        field->clear();
        if (value.is_null()) return;
        for (const SceneValue& item : value.list(std::is_same_v<T, Path> ? max_paths_in_key : max_points_in_key)) {
            FieldReader{item, limits}(&field->emplace_back());
        }
    }
    void operator()(const ChoiceField& field) const { field.set(value.choice(field.names)); }
    void operator()(const StructuredField& field) const { field.read(value); }
};

struct FieldWriter {
    const Path& folder;

    template <typename T>
    formats::Json operator()(T* field) const {
        return *field;
    }
    formats::Json operator()(Vec2* field) const { return formats::Json::array({field->x, field->y}); }
    formats::Json operator()(Path* field) const {
        return field->empty() ? formats::Json() : formats::Json(path_text(*field, folder));
    }
    template <typename T>
    formats::Json operator()(std::optional<T>* field) const {
        return *field ? (*this)(&**field) : formats::Json();
    }
    template <typename T>
    formats::Json operator()(std::vector<T>* field) const {
        formats::Json items = formats::Json::array();
        for (T& item : *field) items.push_back((*this)(&item));
        return items;
    }
    formats::Json operator()(const ChoiceField& field) const { return field.names.at(field.get()); }
    formats::Json operator()(const StructuredField& field) const { return field.write(folder); }
};

struct FieldSchema {
    Limits limits;

    [[nodiscard]] formats::Json bounded(const char* type) const {
        return {{"type", type}, {"minimum", limits.low}, {"maximum", limits.high}};
    }
    static formats::Json or_null(formats::Json schema) {
        schema["type"] = formats::Json::array({schema["type"], "null"});
        return schema;
    }
    /// Within a structure, the reader takes a null for a key that was left out.
    static void allow_null_for_optional_keys(formats::Json& schema) {
        if (schema.contains("items")) allow_null_for_optional_keys(schema["items"]);
        if (schema.contains("anyOf"))
            for (formats::Json& choice : schema["anyOf"]) allow_null_for_optional_keys(choice);
        if (!schema.contains("properties")) return;
        const formats::Json required = schema.value("required", formats::Json::array());
        for (auto key = schema["properties"].begin(); key != schema["properties"].end(); ++key) {
            allow_null_for_optional_keys(*key);
            if (std::find(required.begin(), required.end(), key.key()) == required.end()) *key = or_null(*key);
        }
    }

    formats::Json operator()(bool* /*field*/) const { return {{"type", "boolean"}}; }
    formats::Json operator()(int* /*field*/) const { return bounded("integer"); }
    formats::Json operator()(float* /*field*/) const { return bounded("number"); }
    formats::Json operator()(Vec2* /*field*/) const {
        return {{"type", "array"}, {"items", bounded("number")}, {"minItems", 2}, {"maxItems", 2}};
    }
    formats::Json operator()(std::string* /*field*/) const { return or_null({{"type", "string"}}); }
    formats::Json operator()(Path* /*field*/) const { return or_null({{"type", "string"}}); }
    formats::Json operator()(std::uint64_t* /*field*/) const { return {{"type", "integer"}, {"minimum", 0}}; }
    template <typename T>
    formats::Json operator()(std::optional<T>* /*field*/) const {
        return or_null((*this)(static_cast<T*>(nullptr)));
    }
    template <typename T>
    formats::Json operator()(std::vector<T>* /*field*/) const {
        return or_null({{"type", "array"},
                        {"items", (*this)(static_cast<T*>(nullptr))},
                        {"maxItems", std::is_same_v<T, Path> ? max_paths_in_key : max_points_in_key}});
    }
    formats::Json operator()(const ChoiceField& field) const { return {{"enum", field.names}}; }
    formats::Json operator()(const StructuredField& field) const {
        formats::Json schema = formats::parse_json(field.schema, "the schema of a key");
        allow_null_for_optional_keys(schema);
        return or_null(std::move(schema));
    }
};

} // namespace

void read_field(const SceneKey& key, const SceneValue& value) { std::visit(FieldReader{value, key.limits}, key.field); }

formats::Json field_json(const SceneKey& key, const Path& folder) { return std::visit(FieldWriter{folder}, key.field); }

formats::Json field_schema(const SceneKey& key) { return std::visit(FieldSchema{key.limits}, key.field); }

} // namespace ts::scene
