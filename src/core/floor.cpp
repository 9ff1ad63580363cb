#include "core/floor.hpp"

#include "core/error.hpp"
#include "core/floor_formats.hpp"

namespace ts {

Floor read_floor(const Path& file, double scale) {
    Floor floor{.file = file};
    const std::string extension = extension_of(file);
    if (extension == ".obj") {
        floor.level = read_obj_level(file, scale);
    } else if (extension == ".json" || extension == ".jsonc") {
        floor.plan = read_floor_plan(file, scale);
    } else {
        throw InputError(file.string(), "", "a floor is a .json plan or an .obj level",
                         "Export the level as Wavefront OBJ with y up, or list its outline and holes in JSON");
    }
    return floor;
}

Bounds bounds_of(const Floor& floor) {
    Bounds bounds;
    for (const MapPoint corner : floor.plan.outline) bounds.include(corner);
    for (const auto& triangle : floor.level.triangles) {
        for (const int corner : triangle) bounds.include(on_map(floor.level.vertices[corner]));
    }
    return bounds;
}

} // namespace ts
