#include <catch2/catch.hpp>

#include "formats/pictures/image_file.hpp"
#include "painted_towns.hpp"
#include "support/test_files.hpp"

namespace ts::world {
using namespace ts::test;
using Catch::Contains;

namespace {

struct SavedLayers {
    TempFolder folder;
    CityLayers layers = random_layers(9, 3);
    scene::CitySettings settings;

    SavedLayers() {
        for (int index = 0; index < scene::city_layer_count; ++index)
            edit(static_cast<scene::CityLayer>(index), [](Image&) {});
    }

    template <typename Change>
    void edit(scene::CityLayer layer, Change change) {
        Image image = city_layer_image(layer, layers[layer]);
        change(image);
        settings.layers[layer] = folder.path() / (std::to_string(static_cast<int>(layer)) + ".png");
        formats::write_png(settings.layers[layer], image);
    }

    [[nodiscard]] std::string error() const {
        return input_error_of([&] { return read_city_layers(settings); });
    }
};

} // namespace

TEST_CASE_METHOD(SavedLayers, "layers read back as they were written") { CHECK(read_city_layers(settings) == layers); }

TEST_CASE_METHOD(SavedLayers, "a shade off the legend is that entry, and transparent is empty") {
    edit(scene::CityLayer::floors, [](Image& image) {
        for (Color& pixel : std::span(image.cells).subspan(4)) {
            pixel = pixel == rgb(0) && (&pixel - image.cells.data()) % 2 == 0 ? rgb(0xff00ff, 0)
                                                                              : mix(pixel, rgb(0x808080), 0.1f);
        }
    });
    CHECK(read_city_layers(settings) == layers);
}

TEST_CASE_METHOD(SavedLayers, "the top row holds tiles past its legend") {
    edit(scene::CityLayer::main, [](Image& image) { image(0, 3) = image(0, 1); });
    const City city = town_of(read_city_layers(settings));
    CHECK(find_tile(city, 1, 0) == nullptr);
    REQUIRE(find_tile(city, 3, 0) != nullptr);
    // Under it lies the legend of the floors layer, which is no paint.
    CHECK(find_tile(city, 3, 0)->floors == 2);
}

TEST_CASE_METHOD(SavedLayers, "mistakes name the layer and the pixel") {
    SECTION("a colour that matches nothing") {
        edit(scene::CityLayer::roof, [](Image& image) { image(2, 7) = rgb(0x00ffff); });
        CHECK_THAT(error(), Contains("layer roof, pixel (7, 2)") && Contains("#00ffff"));
    }
    SECTION("a colour halfway between two entries") {
        layers[scene::CityLayer::color].legend[0].color = rgb(0xc0c0c0);
        layers[scene::CityLayer::color].legend[1].color = rgb(0xd0d0d0);
        edit(scene::CityLayer::color, [](Image& image) { image(4, 5) = rgb(0xc8c8c8); });
        CHECK_THAT(error(), Contains("layer color, pixel (5, 4)"));
    }
    SECTION("another size") {
        edit(scene::CityLayer::floors, [](Image& image) { image = Image(9, 10); });
        CHECK_THAT(error(), Contains("layer floors, pixel (9, 0)") && Contains("10 x 9") && Contains("9 x 9"));
    }
    SECTION("no legend") {
        edit(scene::CityLayer::main, [](Image& image) { image(0, 0) = rgb(0); });
        CHECK_THAT(error(), Contains("layer main, pixel (0, 0)") && Contains("road, house, park"));
    }
    SECTION("a legend with one colour twice") {
        edit(scene::CityLayer::main, [](Image& image) { image(0, 2) = image(0, 0); });
        CHECK_THAT(error(), Contains("pixel (2, 0)") && Contains("road and park"));
    }
    SECTION("too narrow for its legend") {
        edit(scene::CityLayer::main, [](Image& image) { image = Image(9, 1); });
        CHECK_THAT(error(), Contains("too narrow"));
    }
    SECTION("too large") {
        edit(scene::CityLayer::main, [](Image& image) { image = Image(1, max_city_side_tiles + 1); });
        CHECK_THAT(error(), Contains(std::to_string(max_city_side_tiles)));
    }
    SECTION("a kind of tile in the colour of roads") {
        settings.tile_kinds = {{"kiosk", rgb(0xffffff), "kiosk.glb"}};
        CHECK_THAT(error(), Contains("city.tile_kinds") && Contains("road"));
    }
}

TEST_CASE("paint on the wrong kind of tile is reported") {
    CityLayers layers = layers_of({"rrr", "hpr"});
    layers[scene::CityLayer::roof].cells(1, 0) = 1;
    layers[scene::CityLayer::decoration].cells(1, 1) = 5;
    CHECK(unused_paint_notes(layers).empty());
    layers[scene::CityLayer::roof].cells(1, 2) = 1;
    CHECK_THAT(unused_paint_notes(layers).at(0), Contains("roof") && Contains("(2, 1)"));
}

} // namespace ts::world
