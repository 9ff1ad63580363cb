#include <catch2/catch.hpp>

#include "formats/meshes/gltf_reader.hpp"
#include "formats/pictures/image_file.hpp"
#include "painted_towns.hpp"
#include "support/test_files.hpp"
#include "world/city/models/gltf_tile.hpp"
#include "world/city/town_scenery.hpp"

namespace ts::world {
using namespace ts::test;
using Catch::Contains;

namespace {

/// One upright triangle that faces +z, doubled in size by its node and lifted by that node's parent.
struct TriangleFile {
    TempFolder folder;
    std::string text = R"({"asset": {"version": "2.0"}, "scenes": [{"nodes": [0]}],
        "nodes": [{"translation": [0, 1, 0], "children": [1]}, {"mesh": 0, "scale": [2, 2, 2]}],
        "meshes": [{"primitives": [{"attributes": {"POSITION": 0}, "material": 0}]}],
        "materials": [{"pbrMetallicRoughness": {"baseColorFactor": [1, 0.2158, 0, 1]}}],
        "accessors": [{"bufferView": 0, "componentType": 5126, "count": 3, "type": "VEC3"}],
        "bufferViews": [{"buffer": 0, "byteLength": 36}], "buffers": [{"uri": "corners.bin", "byteLength": 36}]})";
    Scenery scenery = flat_site();

    void change(std::string_view from, std::string_view to) { text.replace(text.find(from), from.size(), to); }

    [[nodiscard]] Path save() const {
        const std::array<float, 9> corners{0, 0, 1, 1, 0, 1, 0, 1, 1};
        folder.write("corners.bin", {reinterpret_cast<const char*>(corners.data()), sizeof corners});
        return folder.write("kiosk.gltf", text);
    }
};

} // namespace

TEST_CASE_METHOD(TriangleFile, "a glTF model is read through its nodes, in display colours") {
    const bool mirrored = GENERATE(false, true);
    if (mirrored) change("[2, 2, 2]", "[-2, 2, 2]");
    const Mesh mesh = formats::read_gltf_model(save(), scenery).lods.at(0).mesh;
    REQUIRE(mesh.triangle_count() == 1);
    CHECK(mesh.vertices[2].position == Vec3(0, 3, 2));
    CHECK(mesh.vertices[2].normal == Vec3(0, 0, 1));
    CHECK(mesh.vertices[0].material.color == rgb(0xff8000));
    const auto corner = [&](std::size_t at) { return mesh.vertices[mesh.indices[at]].position; };
    CHECK(glm::cross(corner(1) - corner(0), corner(2) - corner(0)).z > 0);
}

TEST_CASE_METHOD(TriangleFile, "a glTF model brings its base colour texture") {
    change(
        R"("baseColorFactor": [1, 0.2158, 0, 1]}}],)",
        R"("baseColorTexture": {"index": 0}}}], "textures": [{"source": 0}], "images": [{"uri": "My%20Paint.png"}],)");
    CHECK_THAT(input_error_of([&] { return formats::read_gltf_model(save(), scenery); }),
               Contains("images[0]") && Contains("missing"));
    formats::write_png(folder.path() / "my paint.png", Image(4, 4, rgb(0x336699)));
    const Model model = formats::read_gltf_model(save(), scenery);
    CHECK(scenery.textures.at(model.lods[0].mesh.vertices[0].material.texture - 1)(0, 0) == rgb(0x336699));
}

TEST_CASE_METHOD(TriangleFile, "a broken glTF file is refused with the place") {
    const auto [from, to, message] = GENERATE(table<std::string, std::string, std::string>(
        {{R"("count": 3)", R"("count": 4)", "accessors[0]"},
         {R"("count": 3)", R"("count": 4000000000)", "triangles"},
         {R"("buffer": 0,)", R"("buffer": 0, "byteOffset": 8,)", "bufferViews[0]"},
         {R"("children": [1])", R"("children": [0])", "loop"},
         {R"("mesh": 0)", R"("mesh": 5)", "meshes[5]"},
         {R"("mesh": 0, )", "", "no triangles"},
         {"corners.bin", "gone.bin", ".bin file"},
         {R"("scenes")", R"("extensionsRequired": ["KHR_draco_mesh_compression"], "scenes")", "draco"}}));
    change(from, to);
    scene::CitySettings settings;
    settings.tile_kinds = {{"kiosk", rgb(0x123456), save()}};
    CHECK_THAT(input_error_of([&] { check_town_files(settings); }), Contains("kiosk.gltf") && Contains(message));
}

TEST_CASE_METHOD(TriangleFile, "a scene's kind of tile faces the road and blocks walking if it is solid") {
    const bool solid = GENERATE(true, false);
    scene::CitySettings settings;
    settings.tile_kinds = {{"the \"kiosk\"", rgb(0x123456), save(), solid}};
    CityLayers layers = layers_of({"..r"});
    layers[scene::CityLayer::main].cells(0, 1) = static_cast<std::uint8_t>(TileKind::custom);
    const City city = town_of(layers, settings);
    Report report;
    add_town_scenery(scenery, city, report);
    const auto kiosk = std::find_if(scenery.instances.begin(), scenery.instances.end(),
                                    [&](const Instance& it) { return is_named(scenery, it, "town tile"); });
    REQUIRE(kiosk != scenery.instances.end());
    // Its front is 2 m from its origin, and the road lies east.
    CHECK(placed_triangles(scenery, *kiosk)[0].x == Approx(town_centre_m.x + 2));
    CHECK(is_walkable(city, town_centre_m) != solid);
    CHECK_THAT(city_json_text(city), Contains(R"("kind": "the \u0022kiosk\u0022", "facing": "east")"));
}

TEST_CASE_METHOD(TriangleFile, "no wrong number in a glTF file does worse than have it refused") {
    change(R"({"POSITION": 0})",
           R"({"POSITION": 0, "NORMAL": 0}, "targets": [{"POSITION": 0}], "mode": 4, "indices": 1)");
    change(R"("VEC3"})",
           R"("VEC3"}, {"bufferView": 1, "byteOffset": 0, "componentType": 5121, "count": 3, "type": "SCALAR"})");
    change(R"("byteLength": 36}],)",
           R"("byteLength": 36, "byteStride": 12}, {"buffer": 0, "byteOffset": 0, "byteLength": 4}],
        "images": [{"bufferView": 1, "mimeType": "image/png"}],)");
    REQUIRE(formats::read_gltf_model(save(), scenery).lods.at(0).mesh.triangle_count() == 1);
    const std::string whole = text;
    int refused = 0;
    for (std::size_t at = 1; at < whole.size(); ++at) {
        if (std::isdigit(whole[at]) == 0 || (whole[at - 1] != ' ' && whole[at - 1] != '[')) continue;
        for (const char* wrong : {"-1", "7", "2000000000", "1e300"}) {
            text = whole.substr(0, at) + wrong + whole.substr(whole.find_first_of(",]}", at));
            CAPTURE(text);
            refused += input_error_of([&] { return formats::read_gltf_model(save(), scenery); }) != "no error";
        }
    }
    CHECK(refused > 40);
}

} // namespace ts::world
