#include <array>

#include <catch2/catch.hpp>

#include "formats/meshes/gltf_reader.hpp"
#include "formats/pictures/image_file.hpp"
#include "support/test_files.hpp"

namespace ts::formats {

namespace {

/// A triangle with the uv (0, 0), (1, 0) and (0, 1), twice that in its second set, and corners of falling alpha.
struct PaintedTriangle {
    test::TempFolder folder;
    Scenery scenery;
    Image paint{Scenery::texture_size_px, Scenery::texture_size_px, rgb(0x336699)};
    std::string attributes;

    std::vector<Vertex> read(const std::string& material) {
        const std::array<float, 33> numbers{0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1,    0, 0, 1, 0, 0,
                                            2, 0, 0, 2, 1, 1, 1, 1, 1, 1, 1, 0.5f, 1, 1, 1, 0};
        folder.write("a.bin", {reinterpret_cast<const char*>(numbers.data()), sizeof numbers});
        write_png(folder.path() / "a.png", paint);
        const std::string text = R"({"asset": {"version": "2.0"}, "extensionsRequired": ["KHR_texture_transform"],
            "scenes": [{"nodes": [0]}], "nodes": [{"mesh": 0}], "textures": [{"source": 0}], "images": [{"uri": "a.png"}],
            "bufferViews": [{"buffer": 0, "byteLength": 132}], "buffers": [{"uri": "a.bin", "byteLength": 132}],
            "accessors": [{"bufferView": 0, "componentType": 5126, "count": 3, "type": "VEC3"},
                {"bufferView": 0, "byteOffset": 36, "componentType": 5126, "count": 3, "type": "VEC2"},
                {"bufferView": 0, "byteOffset": 60, "componentType": 5126, "count": 3, "type": "VEC2"},
                {"bufferView": 0, "byteOffset": 84, "componentType": 5126, "count": 3, "type": "VEC4"}],
            "meshes": [{"primitives": [{"material": 0, "attributes": {"POSITION": 0, "TEXCOORD_0": 1, "TEXCOORD_1": 2)" +
                                 attributes + R"(}}]}], "materials": [{)" + material + "}]}";
        return read_gltf_model(folder.write("a.gltf", text), scenery).lods.at(0).mesh.vertices;
    }

    /// What the renderer finds in the texture, to the nearest pixel.
    [[nodiscard]] double alpha_at(const Vertex& corner) const {
        if (corner.material.texture == 0) return 1;
        const glm::ivec2 pixel(corner.uv * static_cast<float>(Scenery::texture_size_px));
        return scenery.textures.at(corner.material.texture - 1).clamped(pixel.y, pixel.x).a / 255.0;
    }
};

std::string transformed_by(const std::string& members) {
    return R"("pbrMetallicRoughness": {"baseColorTexture": {"index": 0, "extensions": {"KHR_texture_transform": {)" +
           members + "}}}}";
}

std::string with_alpha_of(const std::string& mode, const std::string& alpha, bool textured = false) {
    return R"("alphaMode": ")" + mode + R"(", "pbrMetallicRoughness": {"baseColorFactor": [1, 1, 1, )" + alpha +
           (textured ? R"(], "baseColorTexture": {"index": 0}})" : "]}");
}

} // namespace

TEST_CASE_METHOD(PaintedTriangle, "a glTF texture is scaled, turned and shifted as its transform says") {
    // The extension's own example, which it says uses only the lower left quarter of the picture.
    const std::vector<Vertex> corners =
        read(transformed_by(R"("offset": [0, 1], "rotation": 1.57079632679, "scale": [0.5, 0.5])"));
    CHECK(glm::distance(corners[0].uv, Vec2(0, 1)) < 1e-6f);
    CHECK(glm::distance(corners[1].uv, Vec2(0, 0.5f)) < 1e-6f);
    CHECK(glm::distance(corners[2].uv, Vec2(0.5f, 1)) < 1e-6f);
    // The scale comes before the turn.
    CHECK(glm::distance(read(transformed_by(R"("rotation": 1.57079632679, "scale": [3, 1])"))[1].uv, Vec2(0, -3)) <
          1e-6f);
    CHECK(read(transformed_by(R"("texCoord": 1, "scale": [1, -1])"))[2].uv == Vec2(0, -2));
    CHECK(read(transformed_by(R"("offset": "x", "scale": [])"))[1].uv == Vec2(1, 0));
}

TEST_CASE_METHOD(PaintedTriangle, "blended alpha is the product of the material's, the texture's and the corners'") {
    const Vertex pane = read(with_alpha_of("BLEND", "0.3"))[0];
    CHECK(pane.material.surface == Surface::glass);
    CHECK(alpha_at(pane) == Approx(0.3).margin(0.02));
    CHECK(read(with_alpha_of("BLEND", "1"))[0].material.surface == Surface::matte);
    CHECK(alpha_at(read(with_alpha_of("OPAQUE", "0.3"))[0]) == 1);
    CHECK(alpha_at(read(R"("extensions": {"KHR_materials_transmission": {"transmissionFactor": 1}})")[0]) ==
          Approx(0.25).margin(0.02));

    for (Color& pixel : paint.cells) pixel.a = 204;
    const Vertex stained = read(with_alpha_of("BLEND", "0.5", true))[0];
    CHECK(stained.material.surface == Surface::glass);
    CHECK(alpha_at(stained) == Approx(0.4).margin(0.01));
    CHECK(alpha_at(read(with_alpha_of("OPAQUE", "0.5", true))[0]) == 1);

    attributes = R"(, "COLOR_0": 3)";
    const std::vector<Vertex> fading = read(with_alpha_of("BLEND", "0.8"));
    for (int at = 0; at < 3; ++at) CHECK(alpha_at(fading[at]) == Approx(0.8 - 0.4 * at).margin(0.02));
}

TEST_CASE_METHOD(PaintedTriangle, "a mask is cut at its own cutoff, and blended leaves are cut too") {
    for (Color& pixel : paint.cells) pixel.a = 77;
    CHECK(alpha_at(read(with_alpha_of("MASK", "1", true))[0]) == Approx(0.3).margin(0.01));
    CHECK(alpha_at(read(R"("alphaCutoff": 0.2, )" + with_alpha_of("MASK", "1", true))[0]) > 0.5);
    CHECK(alpha_at(read(R"("alphaCutoff": 0.2, )" + with_alpha_of("MASK", "0.5", true))[0]) < 0.5);
    CHECK(alpha_at(read(with_alpha_of("MASK", "0.4"))[0]) < 0.5);
    CHECK(alpha_at(read(with_alpha_of("MASK", "0.6"))[0]) == 1);

    for (std::size_t at = 0; at < paint.cells.size(); ++at)
        paint.cells[at].a = at % 16 == 8 ? 128 : at % 16 < 8 ? 0 : 255;
    CHECK(read(with_alpha_of("BLEND", "1", true))[0].material.surface == Surface::matte);
}

} // namespace ts::formats
