#include "world/sea/sea.hpp"
#include "world/stages/stages.hpp"

namespace ts::world {
namespace {

/// The land that the finished ground has, against the mask's: intersection over union.
double coast_overlap(const Sea& sea, const Heightfield& ground) {
    std::size_t both = 0;
    std::size_t either = 0;
    for (std::size_t i = 0; i < sea.land.cells.size(); ++i) {
        const bool dry = ground.heights_m.cells[i] > sea.water_level_m;
        both += dry && sea.land.cells[i] != 0;
        either += dry || sea.land.cells[i] != 0;
    }
    return static_cast<double>(both) / static_cast<double>(either);
}

bool land_fills_border(const CoastMask& land) {
    for (int row = 0; row < land.rows; ++row) {
        if (land(row, 0) == 0 || land(row, land.cols - 1) == 0) return false;
    }
    for (int col = 0; col < land.cols; ++col) {
        if (land(0, col) == 0 || land(land.rows - 1, col) == 0) return false;
    }
    return true;
}

void report_sea(const Sea& sea, bool inverted, const Heightfield& ground, Report& report) {
    double change_m = 0;
    for (const float cell_m : sea.change_m.cells) change_m += cell_m;
    report.set("sea.land_overlap", coast_overlap(sea, ground));
    report.set("sea.mean_height_change_m", change_m / static_cast<double>(sea.change_m.cells.size()));
    report.set("sea.depth_m", sea.depth_m);
    report.set("sea.water_area_coefficient", sea.water_share);
    report.set("sea.deformation_speed_mps", sea.speed_mps);
    if (land_fills_border(sea.land)) {
        const std::string advice = inverted ? "If you drew a light island on a dark sea, set sea.invert to false."
                                            : "If you drew a dark island on white, set sea.invert to true.";
        report.notes.push_back("The coast shows a lake with land all round it. " + advice);
    }
}

} // namespace

void sea_stage(World& world, const Progress& /*progress*/) {
    const scene::SeaSettings& settings = world.scene.sea;
    if (settings.coast.empty()) return;

    Heightfield& ground = world.scenery.ground;
    Coast coast = read_coast(settings.coast, ground.heights_m.rows, ground.heights_m.cols, settings.invert);
    world.report.notes.insert(world.report.notes.end(), coast.notes.begin(), coast.notes.end());
    world.sea = std::make_shared<const Sea>(deform_to_coast(ground, std::move(coast.land), settings));
    world.scenery.water_level_m = world.sea->water_level_m;
    world.scenery.wave_height_m = settings.wave_height_m;

    report_sea(*world.sea, settings.invert, ground, world.report);
    if (world.scene.terrain.water_level_m) {
        world.report.notes.emplace_back("terrain.water_level_m is not the sea's level: with sea.coast, that follows "
                                        "from conserving the terrain's mass.");
    }
}

} // namespace ts::world
