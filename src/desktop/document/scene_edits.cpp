#include "desktop/document/scene_edits.hpp"

#include <fmt/format.h>

#include "core/error.hpp"
#include "core/floor.hpp"
#include "core/noise.hpp"
#include "core/text.hpp"
#include "core/units.hpp"
#include "formats/heightmaps/heightmap_file.hpp"
#include "formats/meshes/floor_file.hpp"
#include "formats/pictures/image_file.hpp"
#include "formats/text/encoding.hpp"
#include "formats/text/known_formats.hpp"
#include "formats/workouts/workout_file.hpp"
#include "world/sea/coast_mask.hpp"

namespace ts::desktop {
namespace {

constexpr int new_town_side = 24;

/// Far from black, which is empty, and from every entry, so that a shade off it is not taken for another.
Color most_distinct_color(const std::vector<world::LegendEntry>& taken) {
    const auto clearance = [&taken](Color color) {
        const Vec3 own(color.r, color.g, color.b);
        float least = glm::length(own);
        for (const world::LegendEntry& entry : taken)
            least = std::min(least, glm::distance(own, Vec3(entry.color.r, entry.color.g, entry.color.b)));
        return least;
    };
    constexpr std::array<std::uint8_t, 3> levels{60, 150, 240};
    std::vector<Color> offers;
    for (const std::uint8_t red : levels) {
        for (const std::uint8_t green : levels) {
            for (const std::uint8_t blue : levels) offers.push_back({red, green, blue});
        }
    }
    return std::ranges::max(offers, {}, clearance);
}

Workout first_workout() {
    const auto step = [](double minutes, double kmh, double pct) {
        return WorkoutStep{minutes * 60, kmh / kmh_per_mps, pct / 100};
    };
    return {{step(2, 4, 0), step(3, 5, 3), step(2, 4.5, 6), step(3, 5, 1), step(2, 4, 0)}};
}

/// Rewriting a file loses nothing only if it holds no more than our own three columns.
bool is_plain_workout(const Path& file, const formats::WorkoutSettings& settings) {
    if (extension_of(file) != ".csv" || settings.from_m > 0 || settings.to_m) return false;
    try {
        const std::string text = formats::read_text(file, formats::max_workout_bytes, formats::LegacyText::western);
        const std::string heading = formats::workout_csv({});
        return text.starts_with(heading) &&
               text.find_first_not_of("0123456789.,-\n", heading.size()) == std::string::npos;
    } catch (const InputError&) {
        return false;
    }
}

/// The same for a picture: it is a PNG in the two colours of a painted coast, or in black and white, at the size that
/// is painted.
bool is_plain_coast(const Path& file, const PaintGrid& land) {
    if (extension_of(file) != ".png") return false;
    try {
        const Image image = formats::read_image(file);
        const auto plain = [](Color pixel) {
            return pixel == painted_land || pixel == painted_water || pixel == rgb(0xffffff) || pixel == rgb(0);
        };
        return image.rows == land.rows && image.cols == land.cols && std::ranges::all_of(image.cells, plain);
    } catch (const InputError&) {
        return false;
    }
}

} // namespace

void start_workout(Document& document) { set_workout(document, first_workout()); }

void start_town(Document& document) {
    constexpr std::uint8_t road = 1, house = 2, park = 3;
    world::CityLayerGrid main = world::blank_city_layers(new_town_side, new_town_side)[scene::CityLayer::main];
    paint_box(main.cells, {7, 10}, {16, 13}, house);
    paint_box(main.cells, {6, 11}, {17, 12}, road);
    paint_box(main.cells, {10, 13}, {13, 15}, park);
    document.scene.city.layers = {};
    document.scene.city.along_route = false;
    set_city_layer(document, scene::CityLayer::main, main);
}

void start_island(Document& document) {
    PaintGrid land(painted_coast_side, painted_coast_side);
    for (int row = 0; row < land.rows; ++row) {
        for (int col = 0; col < land.cols; ++col) {
            const Vec2 point = Vec2(col, row) / static_cast<float>(painted_coast_side) - 0.5f;
            land(row, col) = glm::length(point) < 0.24f + 0.1f * fractal_noise(point * 4.0f, 3, document.scene.seed);
        }
    }
    document.scene.sea.coast.clear();
    set_coast(document, land);
}

void fill_new_scene(Document& document, SceneKind kind) {
    scene::Scene& scene = document.scene;
    scene.terrain.source = scene::TerrainSource::gp;
    switch (kind) {
    case SceneKind::workout:
        scene.mode = scene::Mode::treadmill;
        scene.terrain.source = scene::TerrainSource::gan;
        start_workout(document);
        break;
    case SceneKind::town:
        scene.mode = scene::Mode::tour;
        scene.terrain.source = scene::TerrainSource::flat;
        start_town(document);
        break;
    case SceneKind::island:
        scene.mode = scene::Mode::swim;
        scene.terrain.size_m = 1024;
        scene.terrain.length_scale_m = 250;
        scene.terrain.height_std_m = 20;
        start_island(document);
        break;
    }
}

void set_workout(Document& document, const Workout& workout) {
    scene::Scene& scene = document.scene;
    const std::string text = formats::workout_csv(workout);
    static_cast<void>(formats::parse_workout(text, "workout.csv"));
    document.write_file(scene.route.workout, "workout.csv", text, is_plain_workout(scene.route.workout, scene.workout));
    // The steps have been cut to these already.
    scene.workout.from_m = 0;
    scene.workout.to_m.reset();
}

void set_coast(Document& document, const PaintGrid& land) {
    scene::SeaSettings& sea = document.scene.sea;
    document.write_file(sea.coast, "coast.png", formats::encode_png(coast_image(land)),
                        !sea.invert && is_plain_coast(sea.coast, land));
    sea.invert = false;
}

void set_city_layer(Document& document, scene::CityLayer layer, const world::CityLayerGrid& grid) {
    Path& file = document.scene.city.layers[layer];
    const std::string name = std::string(scene::city_layer_names[static_cast<std::size_t>(layer)]) + ".png";
    document.write_file(file, name, formats::encode_png(world::city_layer_image(layer, grid)),
                        extension_of(file) == ".png");
}

void add_tile_kind(scene::Scene& scene, const Path& model) {
    if (!scene.city.has_grid()) {
        throw InputError(model.string(), "", "a model becomes a kind of tile, and this scene has no town",
                         "Paint one in the City panel first");
    }
    const std::vector<world::LegendEntry> taken = world::read_city_layers(scene.city)[scene::CityLayer::main].legend;
    constexpr std::size_t max_name_bytes = 32;
    const std::string stem = model.stem().string().size() <= max_name_bytes ? model.stem().string() : "model";
    std::string name = stem;
    for (int number = 2; std::ranges::find(taken, name, &world::LegendEntry::name) != taken.end(); ++number) {
        name = fmt::format("{} {}", stem, number);
    }
    scene.city.tile_kinds.push_back({name, most_distinct_color(taken), model});
}

void remove_tile_kind(Document& document, std::size_t index) {
    scene::CitySettings& city = document.scene.city;
    if (city.has_grid()) {
        world::CityLayerGrid plan = world::read_city_layers(city)[scene::CityLayer::main];
        const auto value = static_cast<std::uint8_t>(plan.legend.size() - city.tile_kinds.size() + index + 1);
        if (std::ranges::count(plan.cells.cells, value) > 0) {
            std::ranges::replace(plan.cells.cells, value, std::uint8_t{0});
            set_city_layer(document, scene::CityLayer::main, plan);
        }
    }
    city.tile_kinds.erase(city.tile_kinds.begin() + static_cast<std::ptrdiff_t>(index));
}

std::string use_file(scene::Scene& scene, const Path& file, bool picture_is_heightmap) {
    const std::string extension = extension_of(file);
    if (extension == ".glb" || extension == ".gltf") {
        add_tile_kind(scene, file);
        return fmt::format("tile {}", excerpt(scene.city.tile_kinds.back().name));
    }
    if (world::is_coast_file(file) || (extension == ".png" && !picture_is_heightmap)) {
        scene.sea.coast = file;
        return "coast";
    }
    if (formats::is_heightmap_file(file) || formats::is_heightmap_archive(file)) {
        scene.terrain.source = scene::TerrainSource::file;
        scene.terrain.file = file;
        return "heightmap";
    }
    if (formats::looks_like_workout(file)) {
        scene.route.workout = file;
        scene.route.points_m.clear();
        return "workout";
    }
    if (formats::is_floor_file(file)) {
        scene.mode = scene::Mode::walk;
        scene.walk.floor = file;
        return "floor";
    }
    const std::optional<formats::KnownFormat> format = formats::known_format_of(file);
    if (format && format->use == formats::KnownFormat::Use::none) formats::refuse_format(file.string(), *format, "");
    throw InputError(file.string(), "", "the editor has no use for this kind of file",
                     "Give it a scene, a workout, a heightmap, a coast, a floor plan or a glTF model");
}

} // namespace ts::desktop
