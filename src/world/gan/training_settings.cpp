#include "world/gan/training_settings.hpp"

#include <variant>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "core/error.hpp"
#include "core/text.hpp"
#include "scene/scene_value.hpp"

namespace ts::world {
namespace {

struct TrainingKey {
    std::string name;
    std::variant<int*, float*, std::vector<int>*> field;
    scene::Limits limits;
    std::size_t max_count = 0; ///< of a list
};

struct KeySection {
    std::string name; ///< empty for the top level
    std::vector<TrainingKey> keys;
};

std::vector<TrainingKey> recipe_keys(GanRecipe& recipe, std::size_t max_generator_layers) {
    return {{"generator_channels", &recipe.generator_channels, {4, 512}, max_generator_layers},
            {"discriminator_channels", &recipe.discriminator_channels, {4, 512}, 7},
            {"steps", &recipe.steps, {0, 1e8}},
            {"batch", &recipe.batch, {2, 256}},
            {"generator_rate", &recipe.generator_rate, {0, 0.1}},
            {"discriminator_rate", &recipe.discriminator_rate, {0, 0.1}},
            {"final_rate_share", &recipe.final_rate_share, {0, 1}},
            {"beta1", &recipe.beta1, {0, 0.9999}},
            {"beta2", &recipe.beta2, {0, 0.9999}},
            {"average_steps", &recipe.average_steps, {1, 1e6}},
            {"hollow_weight", &recipe.hollow_weight, {0, 1000}},
            {"roughness_weight", &recipe.roughness_weight, {0, 1000}},
            {"reductions", &recipe.reductions, {1, 64}, 16},
            {"drained_share", &recipe.drained_share, {0.01, 1}}};
}

std::vector<KeySection> key_sections(TrainingSettings& settings) {
    KeySection landform{"landform", recipe_keys(settings.landform, 6)};
    landform.keys.push_back({"convolutions_per_scale", &settings.landform.convolutions_per_scale, {1, 8}});
    KeySection detail{"detail", recipe_keys(settings.detail, 12)};
    detail.keys.push_back({"crop_side", &settings.detail_crop_side, {16, 512}});
    detail.keys.push_back({"match_weight", &settings.detail.match_weight, {0, 1000}});
    detail.keys.push_back({"generated_share", &settings.detail.generated_share, {0, 0.5}});
    const KeySection top{"",
                         {{"seed", &settings.seed, {0, 2e9}},
                          {"threads", &settings.threads, {0, 1024}},
                          {"save_every_s", &settings.save_every_s, {0, 86400}},
                          {"crops", &settings.crops, {1, 1e6}}}};
    return {top, landform, detail};
}

void read_key(const TrainingKey& key, const scene::SceneValue& value) {
    if (int* const* whole = std::get_if<int*>(&key.field)) {
        **whole = value.whole_number(key.limits);
    } else if (float* const* number = std::get_if<float*>(&key.field)) {
        **number = value.number(key.limits);
    } else {
        std::vector<int>& list = *std::get<std::vector<int>*>(key.field);
        list.clear();
        for (const scene::SceneValue& item : value.list(key.max_count)) list.push_back(item.whole_number(key.limits));
        if (list.empty()) value.fail("the list is empty", "Give it at least one number");
    }
}

/// "landform.batch=16" as {"landform": {"batch": 16}}.
formats::Json override_json(const std::string& assignment) {
    const std::size_t equals = assignment.find('=');
    if (equals == std::string::npos) {
        throw InputError("--set", "", excerpt(assignment) + " has no value", "Write it as in landform.batch=16");
    }
    const std::string name = assignment.substr(0, equals);
    const formats::Json value = formats::parse_json(assignment.substr(equals + 1), "--set " + name);
    const std::size_t dot = name.find('.');
    formats::Json document = formats::Json::object();
    (dot == std::string::npos ? document[name] : document[name.substr(0, dot)][name.substr(dot + 1)]) = value;
    return document;
}

void check_sizes(const TrainingSettings& settings, const std::string& file) {
    if (settings.detail_crop_side % 2 != 0) {
        throw InputError(file, "detail.crop_side", "it is odd", "Give an even number");
    }
    const auto check_depth = [&](const std::string& part, const GanRecipe& recipe, int side) {
        if (side >> recipe.discriminator_channels.size() > 0) return;
        throw InputError(file, part + ".discriminator_channels",
                         fmt::format("each layer halves the picture, and it is only {} cells wide", side),
                         "Use fewer layers");
    };
    check_depth("landform", settings.landform, landform_side(settings));
    check_depth("detail", settings.detail, settings.detail_crop_side - 8);
}

} // namespace

void apply_training_keys(TrainingSettings& settings, const formats::Json& document, const Path& file) {
    const scene::SceneValue root(document, file, "");
    for (const KeySection& section : key_sections(settings)) {
        const std::optional<scene::SceneValue> object = section.name.empty() ? root : root.find(section.name);
        if (!object) continue;
        std::vector<std::string> names;
        if (section.name.empty()) names = {"landform", "detail"};
        for (const TrainingKey& key : section.keys) names.push_back(key.name);
        object->expect_keys(names);
        for (const TrainingKey& key : section.keys) {
            if (const std::optional<scene::SceneValue> value = object->find(key.name)) read_key(key, *value);
        }
    }
}

TrainingSettings read_training_settings(TrainingSettings settings, const Path& config,
                                        std::span<const std::string> overrides) {
    if (!config.empty()) apply_training_keys(settings, formats::read_json(config, megabyte), config);
    for (const std::string& assignment : overrides) apply_training_keys(settings, override_json(assignment), "--set");
    check_sizes(settings, config.empty() ? "--set" : config.string());
    return settings;
}

formats::Json training_json(TrainingSettings settings) {
    formats::Json document = formats::Json::object();
    for (const KeySection& section : key_sections(settings)) {
        formats::Json& object = section.name.empty() ? document : document[section.name];
        for (const TrainingKey& key : section.keys) {
            if (float* const* number = std::get_if<float*>(&key.field)) {
                object[key.name] = *parse_number(fmt::format("{}", **number)); // 0.1, not 0.10000000149
            } else {
                std::visit([&](const auto* field) { object[key.name] = *field; }, key.field);
            }
        }
    }
    return document;
}

} // namespace ts::world
