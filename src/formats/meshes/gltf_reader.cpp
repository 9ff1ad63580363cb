// tinygltf parses the file. It checks few references and no ranges, so every one that is followed is checked here.
#include <cstring>
#include <map>
#include <set>
#include <utility>

#include <fmt/format.h>
#include <glm/gtc/matrix_transform.hpp>
#include <glm/gtc/type_ptr.hpp>
#include <nlohmann/json.hpp>
#include <stb_image.h>
#include <tiny_gltf.h>

#include "core/error.hpp"
#include "core/text.hpp"
#include "formats/meshes/gltf_alpha.hpp"
#include "formats/meshes/gltf_reader.hpp"
#include "formats/text/encoding.hpp"
#include "formats/text/json.hpp"
#include "platform/files.hpp"

namespace ts::formats {
namespace {

constexpr std::size_t max_gltf_textures = 8;
/// An image takes a texture for each opacity at which it is used.
constexpr std::size_t max_gltf_texture_versions = 32;
/// Of the 255 that a world has room for; the rest are for the land and the sea.
constexpr std::size_t max_town_textures = 180;
constexpr int max_gltf_image_side = 4096;
constexpr int max_node_visits = 20'000;
constexpr int max_node_depth = 64;
constexpr const char* texture_transform_extension = "KHR_texture_transform";
constexpr const char* export_again = "Export it again as glTF 2.0, without compression";

/// Serves the files that a glTF file names, within one limit for all of them.
struct GltfFiles {
    std::size_t bytes_left = max_gltf_bytes;

    static bool exists(const std::string& name, void* /*self*/) {
        std::error_code ignored;
        return std::filesystem::is_regular_file(name, ignored);
    }
    static std::string expand(const std::string& name, void* /*self*/) {
        return platform::resolve_path({}, name).string();
    }
    static bool read(std::vector<unsigned char>* out, std::string* /*error*/, const std::string& name, void* self) {
        std::size_t& left = static_cast<GltfFiles*>(self)->bytes_left;
        const std::string bytes = platform::read_bytes(name, left);
        left -= bytes.size();
        out->assign(bytes.begin(), bytes.end());
        return true;
    }
    static bool write(std::string* /*error*/, const std::string& /*name*/, const std::vector<unsigned char>& /*bytes*/,
                      void* /*self*/) {
        return false;
    }
    /// Later releases of tinygltf also ask for a file's size, and ignore a set in which any callback is missing.
    template <typename Callbacks>
    [[nodiscard]] Callbacks callbacks() {
        Callbacks all{exists, expand, read, write};
        if constexpr (requires { all.GetFileSizeInBytes; }) {
            all.GetFileSizeInBytes = [](std::size_t* size, std::string* /*error*/, const std::string& /*name*/, void*) {
                *size = 0; // `read` applies the limit
                return true;
            };
        }
        all.user_data = this;
        return all;
    }
    /// Keeps an image encoded, since most are normal and roughness maps that we never use.
    static bool keep_image(tinygltf::Image* image, int /*index*/, std::string* /*error*/, std::string* /*warning*/,
                           int /*width*/, int /*height*/, const unsigned char* bytes, int size, void* /*self*/) {
        if (image->bufferView < 0) image->image.assign(bytes, bytes + size);
        return true;
    }
};

tinygltf::Model parse_gltf(const Path& file) {
    std::string bytes = platform::read_bytes(file, max_gltf_bytes);
    const bool binary = bytes.starts_with("glTF");
    constexpr std::size_t glb_header_bytes = 20;
    std::uint32_t json_bytes = 0;
    if (binary && bytes.size() >= glb_header_bytes) std::memcpy(&json_bytes, &bytes[12], sizeof json_bytes);
    if (!binary) bytes = decode_text(bytes, file.string(), LegacyText::western);
    // Our parser has limits on depth and size, and names the line of a mistake.
    static_cast<void>(parse_json(
        binary ? std::string_view(bytes).substr(std::min(glb_header_bytes, bytes.size()), json_bytes) : bytes,
        file.string()));

    GltfFiles files;
    tinygltf::TinyGLTF loader;
    loader.SetFsCallbacks(files.callbacks<tinygltf::FsCallbacks>());
    loader.SetImageLoader(GltfFiles::keep_image, nullptr);
    tinygltf::Model gltf;
    std::string error;
    const auto size = static_cast<unsigned>(bytes.size());
    const std::string folder = file.parent_path().string();
    std::string warning;
    const bool loaded =
        binary ? loader.LoadBinaryFromMemory(&gltf, &error, &warning,
                                             reinterpret_cast<const unsigned char*>(bytes.data()), size, folder)
               : loader.LoadASCIIFromString(&gltf, &error, &warning, bytes.data(), size, folder);
    if (!loaded) {
        throw InputError(file.string(), "", "it cannot be read as glTF: " + excerpt(trim(error)),
                         "Export it again as one .glb file, or keep its .bin file beside it");
    }
    for (const std::string& extension : gltf.extensionsRequired) {
        const bool is_read = extension == texture_transform_extension;
        if (is_read || extension.starts_with("KHR_materials_") || extension == "KHR_lights_punctual") continue;
        throw InputError(file.string(), "extensionsRequired", "it needs the extension " + excerpt(extension),
                         export_again);
    }
    return gltf;
}

Color display_color(Vec4 linear) {
    const auto encode = [](float light) {
        return to_byte(light <= 0.0031308f ? 12.92f * light : 1.055f * std::pow(light, 1 / 2.4f) - 0.055f);
    };
    return {encode(linear.r), encode(linear.g), encode(linear.b), 255};
}

float to_share(double number) { return static_cast<float>(std::clamp(number, 0.0, 1.0)); }

template <typename Stored>
double stored_number(const unsigned char* at, bool normalized) {
    Stored value{};
    std::memcpy(&value, at, sizeof value);
    return normalized && std::is_integral_v<Stored> ? value / static_cast<double>(std::numeric_limits<Stored>::max())
                                                    : value;
}

/// A number of an extension, or item `index` of one of its lists.
float extension_number(const tinygltf::ExtensionMap& extensions, const char* extension, const char* key, float missing,
                       int index = -1) {
    const auto found = extensions.find(extension);
    if (found == extensions.end() || !found->second.Has(key)) return missing;
    const tinygltf::Value* value = &found->second.Get(key);
    if (index >= 0 && std::cmp_less(index, value->ArrayLen())) value = &value->Get(index);
    return value->IsNumber() ? static_cast<float>(std::clamp(value->GetNumberAsDouble(), -1e6, 1e6)) : missing;
}

/// Which coordinates a texture uses, and how KHR_texture_transform scales, turns and then shifts them.
struct TexturePlacement {
    int set = 0;
    glm::mat2 matrix{1};
    Vec2 offset{0};
};

TexturePlacement placement_of_texture(const tinygltf::TextureInfo& texture) {
    const auto number = [&](const char* key, float missing, int index = -1) {
        return extension_number(texture.extensions, texture_transform_extension, key, missing, index);
    };
    // Anticlockwise in the picture, where v runs down.
    const float turn_rad = number("rotation", 0);
    const Vec2 along_u(std::cos(turn_rad), -std::sin(turn_rad));
    const Vec2 along_v(std::sin(turn_rad), std::cos(turn_rad));
    const auto set = static_cast<int>(number("texCoord", -1));
    return {set >= 0 ? set : texture.texCoord,
            {along_u * number("scale", 1, 0), along_v * number("scale", 1, 1)},
            {number("offset", 0, 0), number("offset", 0, 1)}};
}

GltfAlpha alpha_of_material(const tinygltf::Material& material, float base_alpha) {
    GltfAlpha alpha;
    if (material.alphaMode == "MASK") alpha = {GltfAlpha::Mode::mask, base_alpha, to_share(material.alphaCutoff)};
    if (material.alphaMode == "BLEND") alpha = {GltfAlpha::Mode::blend, base_alpha};
    // Glass that passes all light is still seen by what it reflects.
    const float passed =
        to_share(extension_number(material.extensions, "KHR_materials_transmission", "transmissionFactor", 0));
    alpha.opacity = 1 - 0.75f * passed;
    return alpha;
}

struct GltfReader {
    const Path& file;
    Scenery& scenery;
    tinygltf::Model gltf = parse_gltf(file);
    Mesh mesh = {};
    bool cutout = false;
    /// By the image, and what was done to its alpha.
    std::map<std::pair<int, GltfAlpha>, Material> textured = {};
    std::set<int> sources = {};
    std::uint8_t ramp_texture = 0;
    int visits = 0;

    [[noreturn]] void fail(const std::string& place, const std::string& cause,
                           const std::string& fix = export_again) const {
        throw InputError(file.string(), place, cause, fix);
    }

    [[noreturn]] void fail_too_detailed() const {
        fail("meshes",
             fmt::format("it has more than {} triangles, or more corners than they could have", max_gltf_triangles),
             "Decimate it: a few thousand triangles are plenty for a tile");
    }

    template <typename Item>
    const Item& item(const std::vector<Item>& list, int index, const char* name) const {
        if (index < 0 || index >= std::ssize(list))
            fail(fmt::format("{}[{}]", name, index), "it is used but does not exist");
        return list[index];
    }

    [[nodiscard]] std::span<const unsigned char> bytes_of(int view_index) const {
        const tinygltf::BufferView& view = item(gltf.bufferViews, view_index, "bufferViews");
        const std::vector<unsigned char>& data = item(gltf.buffers, view.buffer, "buffers").data;
        if (view.byteOffset > data.size() || view.byteLength > data.size() - view.byteOffset) {
            fail(fmt::format("bufferViews[{}]", view_index), "it runs past the end of its buffer");
        }
        return std::span(data).subspan(view.byteOffset, view.byteLength);
    }

    /// Missing components are 1.
    [[nodiscard]] std::vector<Vec4> values(int index) const {
        const tinygltf::Accessor& accessor = item(gltf.accessors, index, "accessors");
        const std::string place = fmt::format("accessors[{}]", index);
        if (accessor.sparse.isSparse) fail(place, "it is sparse");
        if (accessor.count > 3 * max_gltf_triangles) fail_too_detailed();
        const auto bytes = bytes_of(accessor.bufferView);
        const int width = tinygltf::GetComponentSizeInBytes(accessor.componentType);
        const int parts = tinygltf::GetNumComponentsInType(accessor.type);
        const int stride = accessor.ByteStride(gltf.bufferViews[accessor.bufferView]);
        const bool fits_32_bits = width >= 1 && width <= 4;
        const bool fits_vec4 = parts >= 1 && parts <= 4;
        if (!fits_32_bits || !fits_vec4 || stride < 1) fail(place, "its type is not one that a mesh can use");
        if (accessor.count == 0) return {};
        const std::size_t spanned_bytes = (accessor.count - 1) * stride + static_cast<std::size_t>(parts) * width;
        if (accessor.byteOffset > bytes.size() || spanned_bytes > bytes.size() - accessor.byteOffset) {
            fail(place, "it runs past the end of its data");
        }
        const auto decode = accessor.componentType == TINYGLTF_COMPONENT_TYPE_FLOAT ? stored_number<float>
                            : width == 4                                            ? stored_number<std::uint32_t>
                            : width == 2                                            ? stored_number<std::uint16_t>
                                                                                    : stored_number<std::uint8_t>;
        std::vector<Vec4> list(accessor.count, Vec4(1));
        for (std::size_t at = 0; at < list.size(); ++at) {
            for (int part = 0; part < parts; ++part) {
                list[at][part] = static_cast<float>(
                    decode(&bytes[accessor.byteOffset + at * stride + part * width], accessor.normalized));
                if (!std::isfinite(list[at][part])) fail(place, "it holds a value that is not a number");
            }
        }
        return list;
    }

    [[nodiscard]] std::vector<Vec4> attribute(const tinygltf::Primitive& primitive, const std::string& name,
                                              std::size_t count, Vec4 missing) const {
        const auto found = primitive.attributes.find(name);
        if (found == primitive.attributes.end()) return {count, missing};
        std::vector<Vec4> list = values(found->second);
        if (list.size() != count)
            fail(fmt::format("accessors[{}]", found->second), "it has another length than the positions");
        return list;
    }

    [[nodiscard]] Image decoded(std::span<const unsigned char> bytes, const std::string& place) const {
        const auto size = static_cast<int>(bytes.size());
        int cols = 0, rows = 0, channels = 0;
        if (stbi_info_from_memory(bytes.data(), size, &cols, &rows, &channels) != 0 &&
            std::max(cols, std::abs(rows)) > max_gltf_image_side) {
            fail(place, fmt::format("a side is longer than {} pixels", max_gltf_image_side), "Scale it down");
        }
        const std::unique_ptr<stbi_uc, void (*)(void*)> pixels(
            cols > 0 ? stbi_load_from_memory(bytes.data(), size, &cols, &rows, &channels, sizeof(Color)) : nullptr,
            stbi_image_free);
        if (!pixels || rows <= 0) fail(place, "it is not a readable PNG or JPEG");
        Image image(rows, cols);
        std::memcpy(static_cast<void*>(image.cells.data()), pixels.get(), image.cells.size() * sizeof(Color));
        return image;
    }

    std::uint8_t add_town_texture(const Image& image) {
        if (scenery.textures.size() >= max_town_textures) {
            fail("textures", fmt::format("with these the town has more than {} textures", max_town_textures),
                 "Use fewer images in pools and models");
        }
        return add_texture(scenery, image);
    }

    /// Its texture, and Surface::glass if that lets part of the light through.
    Material textured_material(int texture, const GltfAlpha& alpha) {
        const int source = item(gltf.textures, texture, "textures").source;
        if (const auto known = textured.find({source, alpha}); known != textured.end()) return known->second;
        sources.insert(source);
        if (sources.size() > max_gltf_textures || textured.size() >= max_gltf_texture_versions) {
            fail("textures", fmt::format("it has more than {} base colour textures", max_gltf_textures),
                 "Bake them into one");
        }
        const tinygltf::Image& stored = item(gltf.images, source, "images");
        const auto bytes = stored.bufferView < 0 ? std::span(stored.image) : bytes_of(stored.bufferView);
        if (bytes.empty())
            fail(fmt::format("images[{}]", source), "its file " + excerpt(stored.uri) + " is missing",
                 "Keep it beside the model, or export one .glb file");
        Image image = decoded(bytes, fmt::format("images[{}]", source));
        const Surface surface = bake_alpha(image, alpha) ? Surface::glass : Surface::matte;
        return textured[{source, alpha}] = {.surface = surface, .texture = add_town_texture(image)};
    }

    [[nodiscard]] std::vector<std::uint32_t> triangles(const tinygltf::Primitive& primitive,
                                                       std::size_t corner_count) const {
        std::vector<std::uint32_t> order(corner_count);
        std::iota(order.begin(), order.end(), 0);
        if (primitive.indices >= 0) {
            order.clear();
            for (const Vec4 index : values(primitive.indices)) {
                if (index.x < 0 || index.x >= static_cast<float>(corner_count)) {
                    fail(fmt::format("accessors[{}]", primitive.indices), "it names a corner that does not exist");
                }
                order.push_back(static_cast<std::uint32_t>(index.x));
            }
        }
        std::vector<std::uint32_t> list;
        const bool strip = primitive.mode == TINYGLTF_MODE_TRIANGLE_STRIP;
        const bool fan = primitive.mode == TINYGLTF_MODE_TRIANGLE_FAN;
        for (std::size_t at = 2; at < order.size(); at += strip || fan ? 1 : 3) {
            const std::size_t swap = strip ? at % 2 : 0;
            list.insert(list.end(), {order[fan ? 0 : at - 2 + swap], order[at - 1 - swap], order[at]});
        }
        return list;
    }

    /// What the corners of a primitive share. Without a texture of its own, one that is not solid gets the ramp.
    Material shared_material(const tinygltf::Material& material, GltfAlpha alpha, const std::vector<Vec4>& colors) {
        const tinygltf::PbrMetallicRoughness& finish = material.pbrMetallicRoughness;
        Material shared;
        if (finish.baseColorTexture.index >= 0) {
            // A texture cannot follow the corners' own alpha, so it takes their mean.
            double sum = 0;
            for (const Vec4 color : colors) sum += to_share(color.a);
            if (alpha.mode == GltfAlpha::Mode::blend && !colors.empty())
                alpha.factor *= static_cast<float>(std::round(16 * sum / static_cast<double>(colors.size())) / 16);
            shared = textured_material(finish.baseColorTexture.index, alpha);
        } else if (std::ranges::any_of(colors, [&](Vec4 color) { return coverage_of(alpha, to_share(color.a)) < 1; })) {
            if (ramp_texture == 0) ramp_texture = add_town_texture(coverage_ramp());
            shared = {.surface = alpha.is_gradual() ? Surface::glass : Surface::matte, .texture = ramp_texture};
        }
        if (shared.surface != Surface::glass && finish.roughnessFactor < 0.45) shared.surface = Surface::satin;
        shared.tinted = false;
        return shared;
    }

    [[nodiscard]] Mesh part_of(const tinygltf::Primitive& primitive) {
        const tinygltf::Material material =
            primitive.material < 0 ? tinygltf::Material() : item(gltf.materials, primitive.material, "materials");
        const tinygltf::PbrMetallicRoughness& finish = material.pbrMetallicRoughness;
        const Vec4 base =
            finish.baseColorFactor.size() == 4 ? Vec4(glm::make_vec4(finish.baseColorFactor.data())) : Vec4(1);
        const GltfAlpha alpha = alpha_of_material(material, to_share(base.a));
        cutout = cutout || material.doubleSided || alpha.mode != GltfAlpha::Mode::opaque || alpha.is_gradual();
        const TexturePlacement texture = placement_of_texture(finish.baseColorTexture);

        const std::vector<Vec4> positions = values(primitive.attributes.at("POSITION"));
        const auto normals = attribute(primitive, "NORMAL", positions.size(), Vec4(0));
        const auto uvs = attribute(primitive, fmt::format("TEXCOORD_{}", texture.set), positions.size(), Vec4(0));
        const auto colors = attribute(primitive, "COLOR_0", positions.size(), Vec4(1));
        const Material shared = shared_material(material, alpha, colors);
        const bool uses_ramp = shared.texture != 0 && shared.texture == ramp_texture;
        const auto vertex = [&](std::size_t at) {
            Vertex corner{positions[at], normals[at], texture.matrix * Vec2(uvs[at]) + texture.offset, shared};
            if (uses_ramp) corner.uv = ramp_uv(coverage_of(alpha, to_share(colors[at].a)));
            corner.material.color = display_color(base * colors[at]);
            return corner;
        };
        Mesh part;
        part.indices = triangles(primitive, positions.size());
        if (mesh.triangle_count() + part.triangle_count() > max_gltf_triangles ||
            mesh.vertices.size() + positions.size() > 3 * max_gltf_triangles) {
            fail_too_detailed();
        }
        if (primitive.attributes.contains("NORMAL")) {
            for (std::size_t at = 0; at < positions.size(); ++at) part.vertices.push_back(vertex(at));
            return part;
        }
        // Without normals the format asks for flat shading.
        for (std::uint32_t& index : part.indices) {
            part.vertices.push_back(vertex(index));
            index = static_cast<std::uint32_t>(part.vertices.size() - 1);
        }
        smooth_normals(part);
        return part;
    }

    void add_primitive(const tinygltf::Primitive& primitive, const Mat4& placement) {
        count_visit();
        const bool is_surface = primitive.mode < 0 || primitive.mode >= TINYGLTF_MODE_TRIANGLES;
        const float handedness = glm::determinant(glm::mat3(placement));
        const bool scaled_to_nothing = handedness == 0;
        const bool can_be_seen = is_surface && primitive.attributes.contains("POSITION") && !scaled_to_nothing;
        if (!can_be_seen) return;
        Mesh part = part_of(primitive);
        const glm::mat3 for_normals = glm::transpose(glm::inverse(glm::mat3(placement)));
        for (Vertex& vertex : part.vertices) {
            vertex.position = placement * Vec4(vertex.position, 1);
            vertex.normal = for_normals * vertex.normal;
            if (!(glm::length(vertex.position) < 1e5f))
                fail("nodes", "it reaches more than 100 km from its origin", "Export it in metres");
        }
        if (handedness < 0) std::reverse(part.indices.begin(), part.indices.end());
        append(mesh, part);
    }

    void count_visit() {
        if (++visits > max_node_visits)
            fail("nodes", fmt::format("it has more than {} parts", max_node_visits), "Join its meshes");
    }

    void add_node(int index, Mat4 placement, int depth) {
        count_visit();
        if (depth > max_node_depth)
            fail("nodes", fmt::format("they form a loop, or nest more than {} deep", max_node_depth));
        const tinygltf::Node& node = item(gltf.nodes, index, "nodes");
        if (node.matrix.size() == 16) placement *= Mat4(glm::make_mat4(node.matrix.data()));
        if (node.translation.size() == 3)
            placement = glm::translate(placement, Vec3(glm::make_vec3(node.translation.data())));
        if (node.rotation.size() == 4) {
            const Vec4 xyzw = glm::make_vec4(node.rotation.data());
            placement *= glm::mat4_cast(Quat(xyzw.w, xyzw.x, xyzw.y, xyzw.z));
        }
        if (node.scale.size() == 3) placement = glm::scale(placement, Vec3(glm::make_vec3(node.scale.data())));
        if (node.mesh >= 0) {
            for (const tinygltf::Primitive& primitive : item(gltf.meshes, node.mesh, "meshes").primitives)
                add_primitive(primitive, placement);
        }
        for (const int child : node.children) add_node(child, placement, depth + 1);
    }
};

} // namespace

Model read_gltf_model(const Path& file, Scenery& scenery) {
    GltfReader reader{file, scenery};
    for (const int root : reader.item(reader.gltf.scenes, std::max(reader.gltf.defaultScene, 0), "scenes").nodes) {
        reader.add_node(root, Mat4(1), 0);
    }
    if (reader.mesh.indices.empty()) reader.fail("scenes", "it has no triangles", "Export it with its meshes selected");
    Model model{file.stem().string(), {{std::move(reader.mesh)}}};
    model.cutout = reader.cutout;
    return model;
}

} // namespace ts::formats
