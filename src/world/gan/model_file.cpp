// A model file is one line that names the format, one line of JSON, the weights as little-endian 32-bit floats in the
// order of model.cpp, and a 64-bit FNV-1a checksum of all that. It holds no code, and needs no library to read it.
#include <algorithm>
#include <bit>
#include <cmath>
#include <cstring>

#include <nlohmann/json.hpp>

#include "core/error.hpp"
#include "platform/files.hpp"
#include "scene/scene_value.hpp"
#include "world/gan/model.hpp"

namespace ts::world {
namespace {

static_assert(std::endian::native == std::endian::little);

constexpr std::string_view format_name = "terrastride-gan ";
constexpr std::string_view first_line = "terrastride-gan 1\n";

std::uint64_t checksum(std::string_view bytes) {
    std::uint64_t sum = 0xcbf29ce484222325ULL;
    for (const char byte : bytes) sum = (sum ^ static_cast<unsigned char>(byte)) * 0x100000001b3ULL;
    return sum;
}

/// In the order of the file.
template <typename Model, typename Visit>
void for_each_stored(Model& model, ModelContents contents, Visit visit) {
    for (auto* gan : {&model.landform, &model.detail}) {
        std::vector networks{&gan->average, &gan->discriminator, &gan->singular_vectors};
        if (contents == ModelContents::checkpoint) {
            networks.insert(networks.end(),
                            {&gan->generator, &gan->generator_moments.first, &gan->generator_moments.second,
                             &gan->discriminator_moments.first, &gan->discriminator_moments.second});
        }
        for (auto* network : networks) std::for_each(network->begin(), network->end(), visit);
    }
}

[[noreturn]] void refuse_model(const Path& file, const std::string& cause) {
    throw InputError(file.string(), "", cause,
                     "Restore the file, name another model, or leave gan.model out to use the shipped one");
}

/// What lies between the first line and the checksum.
std::string_view checked_body(std::string_view bytes, const Path& file) {
    if (!bytes.starts_with(format_name)) refuse_model(file, "this is not a model that the train command wrote");
    std::uint64_t stored = 0;
    if (bytes.size() < first_line.size() + sizeof stored) refuse_model(file, "the model is damaged: it is cut short");
    std::memcpy(&stored, bytes.data() + bytes.size() - sizeof stored, sizeof stored);
    bytes.remove_suffix(sizeof stored);
    if (stored != checksum(bytes)) refuse_model(file, "the model is damaged: its checksum does not match");
    if (!bytes.starts_with(first_line)) refuse_model(file, "the model is from a later version of Terrastride");
    return bytes.substr(first_line.size());
}

void read_weights(GanModel& model, ModelContents contents, std::string_view bytes, const Path& file) {
    for_each_stored(model, contents, [&](Weights& weights) {
        const std::size_t size = value_count(weights) * sizeof(float);
        if (bytes.size() < size) refuse_model(file, "the model is damaged: it has fewer weights than its networks");
        weights.values.resize(value_count(weights));
        std::memcpy(weights.values.data(), bytes.data(), size);
        bytes.remove_prefix(size);
        for (const float value : weights.values) {
            if (!std::isfinite(value)) refuse_model(file, "the model is damaged: a weight is not a number");
        }
    });
    if (!bytes.empty()) refuse_model(file, "the model is damaged: it has more weights than its networks");
}

} // namespace

std::string with_checksum(std::string bytes) {
    const std::uint64_t sum = checksum(bytes);
    bytes.append(reinterpret_cast<const char*>(&sum), sizeof sum);
    return bytes;
}

std::string model_bytes(const GanModel& model, ModelContents contents) {
    const formats::Json header{{"checkpoint", contents == ModelContents::checkpoint},
                               {"landform_steps", model.landform.steps},
                               {"detail_steps", model.detail.steps},
                               {"landform_moment_steps", model.landform.moment_steps},
                               {"detail_moment_steps", model.detail.moment_steps},
                               {"processor_s", std::round(model.processor_s)},
                               {"settings", training_json(model.settings)}};
    std::string bytes = std::string(first_line) + header.dump() + "\n";
    for_each_stored(model, contents, [&](const Weights& weights) {
        bytes.append(reinterpret_cast<const char*>(weights.values.data()), weights.values.size() * sizeof(float));
    });
    return with_checksum(std::move(bytes));
}

GanModel read_model(const Path& file) {
    const std::string bytes = platform::read_bytes(file, max_model_bytes);
    const std::string_view body = checked_body(bytes, file);
    const std::size_t header_end = body.substr(0, megabyte).find('\n');
    if (header_end == std::string_view::npos) refuse_model(file, "the model is damaged: it has no header");
    const formats::Json document = formats::parse_json(body.substr(0, header_end), file.string());
    const scene::SceneValue header(document, file, "");

    TrainingSettings settings;
    apply_training_keys(settings, header.required("settings").json(), file);
    GanModel model = model_layout(settings);
    const bool is_checkpoint = header.required("checkpoint").flag();
    read_weights(model, is_checkpoint ? ModelContents::checkpoint : ModelContents::compact, body.substr(header_end + 1),
                 file);

    const auto read_progress = [&](GanState& state, const std::string& part) {
        state.steps = header.required(part + "_steps").whole_number({0, 1e9});
        state.moment_steps = header.required(part + "_moment_steps").whole_number({0, 1e9});
        if (!is_checkpoint) restart_optimisers(state);
    };
    read_progress(model.landform, "landform");
    read_progress(model.detail, "detail");
    model.processor_s = header.required("processor_s").number({0, 1e12});
    return model;
}

} // namespace ts::world
