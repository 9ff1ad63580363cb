#include "cli/outputs/world_gltf.hpp"

#include <tuple>

#include <fmt/format.h>

#include "formats/meshes/glb_writer.hpp"
#include "world/world.hpp"

namespace ts::cli {
namespace {

/// The renderer's ground materials are shaders, so the file gets their main colours.
Color ground_color(const Scenery& scenery, Vec3 position, Vec3 normal) {
    const glm::ivec2 cell = glm::round(on_map(position) / scenery.ground.cell_m);
    const Cover cover = scenery.cover.clamped(cell.y, cell.x);
    const auto share = [](std::uint8_t value) { return static_cast<float>(value) / 255; };
    Color color = mix(rgb(0x9aa84e), rgb(0x5f9440), share(cover.moisture));
    color = mix(color, rgb(0x5d6138), 0.7f * share(cover.forest));
    if (scenery.water_level_m)
        color = mix(color, rgb(0xd6c494), smooth_step(1.2f, 0.3f, position.y - *scenery.water_level_m));
    color = mix(color, rgb(0x8d877c), smooth_step(0.85f, 0.74f, normal.y));
    color = mix(color, rgb(0xf2f5f8), share(cover.snow));
    if (scenery.trail_offset_m.empty()) return color;
    const float to_trail_m = std::abs(scenery.trail_offset_m.clamped(cell.y, cell.x));
    return mix(color, rgb(0xb08f66), smooth_step(1.2f + scenery.ground.cell_m / 2, 1, to_trail_m));
}

Mesh ground_mesh(const Scenery& scenery) {
    constexpr int most_side = 2049;
    const int side = std::min(scenery.ground.heights_m.rows, most_side);
    const Heightfield ground{resample(scenery.ground.heights_m, side, side),
                             scenery.ground.size_m().x / static_cast<float>(side - 1)};
    Mesh mesh;
    for (int row = 0; row < side; ++row) {
        for (int col = 0; col < side; ++col) {
            const Vec3 position = at_height(Vec2(col, row) * ground.cell_m, ground.heights_m(row, col));
            const Vec3 normal = glm::normalize(at_height(-gradient_at(ground, on_map(position)), 1));
            mesh.vertices.push_back({position,
                                     normal,
                                     Vec2(col, row) / static_cast<float>(side - 1),
                                     {ground_color(scenery, position, normal)}});
            if (row == 0 || col == 0) continue;
            const auto here = static_cast<std::uint32_t>(ground.heights_m.index(row, col));
            const std::uint32_t north = here - side;
            mesh.indices.insert(mesh.indices.end(), {north - 1, here - 1, north, north, here - 1, here});
        }
    }
    return mesh;
}

Mesh water_mesh(Vec2 size_m, float level_m) {
    Mesh mesh;
    add_quad(mesh, {0, level_m, 0}, {0, level_m, size_m.y}, at_height(size_m, level_m), {size_m.x, level_m, 0},
             {rgb(0x3f86ad), Surface::glass});
    return mesh;
}

/// What makes one glTF material differ from another, instance aside.
struct Finish {
    std::uint8_t texture = 0;
    bool tinted = false;
    Surface surface = Surface::matte;
    auto operator<=>(const Finish&) const = default;
};

/// The accessors of a mesh, which all its instances share.
struct StoredMesh {
    int positions = 0;
    std::string other_attributes;
    std::map<Finish, int> indices;
    bool cutout = false;
};

class WorldWriter {
public:
    explicit WorldWriter(const Scenery& scenery) : scenery_(scenery) {}

    void add_single(std::string_view name, const Mesh& mesh) {
        const StoredMesh stored = store(mesh, false);
        add_root(name, fmt::format(R"("mesh":{})", mesh_for(name, stored, stored.positions, {})));
    }

    void add_route(const world::Route& route) {
        constexpr int line_strip = 3;
        std::vector<Vec3> line;
        line.reserve(route.points.size());
        for (const world::RoutePoint& point : route.points) line.push_back(point.position);
        const int mesh = glb_.add(
            "meshes", fmt::format(R"({{"name":"route","primitives":[{{"attributes":{{"POSITION":{}}},"mode":{}}}]}})",
                                  glb_.add_vectors(line), line_strip));
        add_root("route", fmt::format(R"("mesh":{})", mesh));
    }

    /// All copies of one model, under one node of its name.
    void add_copies(const Model& model, const std::vector<const Instance*>& copies) {
        if (copies.empty() || model.lods.empty() || model.lods[0].mesh.indices.empty()) return;
        const StoredMesh stored = store(model.lods[0].mesh, model.cutout);
        std::vector<int> children;
        children.reserve(copies.size());
        for (const Instance* copy : copies) children.push_back(node_for(model, stored, *copy));
        add_root(model.name, fmt::format(R"("children":[{}])", fmt::join(children, ",")));
    }

    [[nodiscard]] std::string finish() const { return glb_.finish(roots_); }

private:
    void add_root(std::string_view name, const std::string& content) {
        roots_.push_back(glb_.add("nodes", fmt::format(R"({{"name":{},{}}})", formats::json_string(name), content)));
    }

    StoredMesh store(const Mesh& mesh, bool cutout) {
        std::vector<Vec3> positions;
        std::vector<Vec3> normals;
        std::vector<Vec2> uvs;
        std::vector<Color> colors;
        for (const Vertex& vertex : mesh.vertices) {
            positions.push_back(vertex.position);
            normals.push_back(glm::length(vertex.normal) > 1e-6f ? glm::normalize(vertex.normal) : up_axis);
            uvs.push_back(vertex.uv);
            const Color color = vertex.material.color;
            colors.push_back(shaded(color, 0.7f + 0.3f * static_cast<float>(color.a) / 255)); // the baked ambient light
        }
        StoredMesh stored{glb_.add_vectors(positions), {}, {}, cutout};
        stored.other_attributes = fmt::format(R"("NORMAL":{})", glb_.add_vectors(normals));
        stored.other_attributes += fmt::format(R"(,"TEXCOORD_0":{})", glb_.add_uvs(uvs));
        stored.other_attributes += fmt::format(R"(,"COLOR_0":{})", glb_.add_colors(colors));

        std::map<Finish, std::vector<std::uint32_t>> triangles;
        for (auto corner = mesh.indices.begin(); corner != mesh.indices.end(); corner += 3) {
            const Material& material = mesh.vertices[*corner].material;
            std::vector<std::uint32_t>& list = triangles[{material.texture, material.tinted, material.surface}];
            list.insert(list.end(), corner, corner + 3);
        }
        for (const auto& [finish, indices] : triangles) stored.indices[finish] = glb_.add_indices(indices);
        return stored;
    }

    int material_for(Finish finish, bool cutout, const Instance& copy) {
        // Rounded, or each tree's own shade of green would be a material.
        const auto rounded = [](int channel) {
            return static_cast<std::uint8_t>(std::min(255, (channel + 4) / 8 * 8));
        };
        const Vec3 tint =
            finish.tinted ? formats::linear_light({rounded(copy.tint.r), rounded(copy.tint.g), rounded(copy.tint.b)})
                          : Vec3(1);
        const float roughness = finish.surface == Surface::glass ? 0.1f : finish.surface == Surface::satin ? 0.45f : 1;
        std::string surface = fmt::format(R"("baseColorFactor":[{},{},{},1],"metallicFactor":0,"roughnessFactor":{})",
                                          tint.r, tint.g, tint.b, roughness);
        const bool from_pool = finish.tinted && finish.texture != 0; // as in shaders/placement.glsl
        if (const std::size_t id = finish.texture + (from_pool ? copy.texture_offset : 0);
            id > 0 && id <= scenery_.textures.size()) {
            if (!textures_.contains(id)) textures_[id] = glb_.add_texture(scenery_.textures[id - 1]);
            surface += fmt::format(R"(,"baseColorTexture":{{"index":{}}})", textures_[id]);
        }
        const std::string alpha =
            fmt::format(R"(,"alphaMode":"{}","doubleSided":true)", finish.surface == Surface::glass ? "BLEND" : "MASK");
        return glb_.add_once("materials",
                             fmt::format(R"({{"pbrMetallicRoughness":{{{}}}{}}})", surface, cutout ? alpha : ""));
    }

    int mesh_for(std::string_view name, const StoredMesh& stored, int positions, const Instance& copy) {
        std::vector<std::string> primitives;
        primitives.reserve(stored.indices.size());
        for (const auto& [finish, indices] : stored.indices) {
            primitives.push_back(fmt::format(R"({{"attributes":{{"POSITION":{},{}}},"indices":{},"material":{}}})",
                                             positions, stored.other_attributes, indices,
                                             material_for(finish, stored.cutout, copy)));
        }
        return glb_.add_once("meshes", fmt::format(R"({{"name":{},"primitives":[{}]}})", formats::json_string(name),
                                                   fmt::join(primitives, ",")));
    }

    /// A node can neither shear nor drape, so such a copy gets positions of its own, in the node's frame.
    int bent_positions(const Mesh& mesh, const Instance& copy) {
        const Mat4 placement = placement_of(copy);
        std::vector<Vec3> positions;
        for (const Vertex& vertex : mesh.vertices) {
            const Vec3 placed = placement * Vec4(vertex.position, 1);
            const float height_m = placed.y + (copy.draped ? height_at(scenery_.ground, on_map(placed)) : 0);
            positions.emplace_back(vertex.position.x, (height_m - copy.position.y) / copy.scale.y, vertex.position.z);
        }
        return glb_.add_vectors(positions);
    }

    int node_for(const Model& model, const StoredMesh& stored, const Instance& copy) {
        // Small plants and stones are many, and look as well tilted as sheared.
        const bool tilts = model.grows_in && !copy.draped;
        const bool bends = copy.draped || (!tilts && copy.slope != Vec2(0));
        const Quat tilt(up_axis, tilts ? glm::normalize(at_height(-copy.slope, 1)) : up_axis);
        const Quat turn = glm::normalize(tilt * yaw_rotation(copy.yaw_rad));
        const int mesh =
            mesh_for(model.name, stored, bends ? bent_positions(model.lods[0].mesh, copy) : stored.positions, copy);
        return glb_.add(
            "nodes",
            fmt::format(R"({{"mesh":{},"translation":[{},{},{}],"rotation":[{},{},{},{}],"scale":[{},{},{}]}})", mesh,
                        copy.position.x, copy.position.y, copy.position.z, turn.x, turn.y, turn.z, turn.w, copy.scale.x,
                        copy.scale.y, copy.scale.z));
    }

    const Scenery& scenery_;
    formats::GlbWriter glb_;
    std::vector<int> roots_;
    std::map<std::size_t, int> textures_; ///< the scenery's id to the file's
};

} // namespace

std::string world_glb(const world::World& world) {
    const Scenery& scenery = world.scenery;
    WorldWriter writer(scenery);
    writer.add_single("ground", ground_mesh(scenery));
    if (scenery.water_level_m) writer.add_single("water", water_mesh(scenery.ground.size_m(), *scenery.water_level_m));
    if (world.route) writer.add_route(*world.route);

    std::vector<std::vector<const Instance*>> copies(scenery.models.size());
    for (const Instance& instance : scenery.instances) copies[instance.model].push_back(&instance);
    for (std::size_t model = 0; model < copies.size(); ++model) writer.add_copies(scenery.models[model], copies[model]);
    return writer.finish();
}

} // namespace ts::cli
