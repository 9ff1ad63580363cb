#include "formats/meshes/glb_writer.hpp"

#include <array>

#include <fmt/format.h>

#include "core/error.hpp"
#include "formats/pictures/image_file.hpp"

namespace ts::formats {
namespace {

// From the glTF 2.0 specification.
constexpr int gl_unsigned_short = 5123;
constexpr int gl_unsigned_int = 5125;
constexpr int gl_float = 5126;
constexpr int gl_vertex_buffer = 34962;
constexpr int gl_index_buffer = 34963;

void append_word(std::string& bytes, std::size_t value) {
    for (int shift = 0; shift < 32; shift += 8) bytes.push_back(static_cast<char>(value >> shift));
}

void pad_to_word(std::string& bytes, char filler) { bytes.resize((bytes.size() + 3) / 4 * 4, filler); }

} // namespace

Vec3 linear_light(Color color) {
    static const std::array<float, 256> table = [] {
        std::array<float, 256> values{};
        for (std::size_t i = 0; i < values.size(); ++i) {
            const float stored = static_cast<float>(i) / 255;
            values[i] =
                stored <= 0.04045f ? stored / 12.92f : std::min(1.0f, std::pow((stored + 0.055f) / 1.055f, 2.4f));
        }
        return values;
    }();
    return {table[color.r], table[color.g], table[color.b]};
}

std::string json_string(std::string_view text) {
    std::string quoted = "\"";
    for (const char byte : text) {
        const bool plain = static_cast<unsigned char>(byte) >= 0x20 && byte != '"' && byte != '\\';
        quoted += plain ? std::string(1, byte) : fmt::format("\\u{:04x}", static_cast<int>(byte));
    }
    return quoted + '"';
}

int GlbWriter::add(const std::string& list, std::string_view json) {
    List& objects = lists_[list];
    if (objects.count > 0) objects.json += ',';
    objects.json += json;
    return objects.count++;
}

int GlbWriter::add_once(const std::string& list, const std::string& json) {
    const auto [entry, is_new] = shared_.try_emplace(list + json);
    if (is_new) entry->second = add(list, json);
    return entry->second;
}

int GlbWriter::add_view(std::span<const std::byte> bytes, int target) {
    constexpr std::size_t most_bytes = 1024 * megabyte;
    if (binary_.size() + bytes.size() > most_bytes) {
        throw InputError("world.glb", "--export", "the world's meshes pass the limit of 1024 MB",
                         "Export a smaller town or a shorter route.");
    }
    const std::string use = target == 0 ? "" : fmt::format(R"(,"target":{})", target);
    const int view = add("bufferViews", fmt::format(R"({{"buffer":0,"byteOffset":{},"byteLength":{}{}}})",
                                                    binary_.size(), bytes.size(), use));
    binary_.append(reinterpret_cast<const char*>(bytes.data()), bytes.size());
    pad_to_word(binary_, '\0');
    return view;
}

int GlbWriter::add_accessor(int view, int component, std::size_t count, std::string_view type, std::string_view more) {
    return add("accessors", fmt::format(R"({{"bufferView":{},"componentType":{},"count":{},"type":"{}"{}}})", view,
                                        component, count, type, more));
}

int GlbWriter::add_vectors(std::span<const Vec3> vectors) {
    glm::dvec3 low = vectors[0];
    glm::dvec3 high = vectors[0];
    for (const glm::dvec3 vector : vectors) {
        low = glm::min(low, vector);
        high = glm::max(high, vector);
    }
    return add_accessor(
        add_view(std::as_bytes(vectors), gl_vertex_buffer), gl_float, vectors.size(), "VEC3",
        fmt::format(R"(,"min":[{},{},{}],"max":[{},{},{}])", low.x, low.y, low.z, high.x, high.y, high.z));
}

int GlbWriter::add_uvs(std::span<const Vec2> uvs) {
    return add_accessor(add_view(std::as_bytes(uvs), gl_vertex_buffer), gl_float, uvs.size(), "VEC2");
}

int GlbWriter::add_colors(std::span<const Color> colors) {
    std::vector<glm::u16vec4> stored;
    stored.reserve(colors.size());
    for (const Color color : colors) stored.emplace_back(glm::round(Vec4(linear_light(color), 1) * 65535.0f));
    return add_accessor(add_view(std::as_bytes(std::span(stored)), gl_vertex_buffer), gl_unsigned_short, colors.size(),
                        "VEC4", R"(,"normalized":true)");
}

int GlbWriter::add_indices(std::span<const std::uint32_t> indices) {
    return add_accessor(add_view(std::as_bytes(indices), gl_index_buffer), gl_unsigned_int, indices.size(), "SCALAR");
}

int GlbWriter::add_texture(const Image& image) {
    const std::string png = encode_png(image);
    const int view = add_view(std::as_bytes(std::span(png)), 0);
    const int source = add("images", fmt::format(R"({{"bufferView":{},"mimeType":"image/png"}})", view));
    return add("textures", fmt::format(R"({{"source":{}}})", source));
}

std::string GlbWriter::finish(std::span<const int> roots) const {
    std::string json = fmt::format(R"({{"asset":{{"version":"2.0","generator":"Terrastride"}},"scene":0,)"
                                   R"("scenes":[{{"nodes":[{}]}}],"buffers":[{{"byteLength":{}}}])",
                                   fmt::join(roots, ","), binary_.size());
    for (const auto& [name, objects] : lists_) json += fmt::format(R"(,"{}":[{}])", name, objects.json);
    json += '}';
    pad_to_word(json, ' ');

    constexpr std::size_t headers_bytes = 12 + 8 + 8;
    std::string file = "glTF";
    append_word(file, 2);
    append_word(file, headers_bytes + json.size() + binary_.size());
    append_word(file, json.size());
    file += "JSON" + json;
    append_word(file, binary_.size());
    file.append("BIN\0", 4);
    return file += binary_;
}

} // namespace ts::formats
