#include "formats/meshes/floor_file.hpp"

#include "core/error.hpp"
#include "formats/meshes/floor_formats.hpp"

namespace ts::formats {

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

} // namespace ts::formats
