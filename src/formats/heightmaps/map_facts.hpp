// What a file, and those beside it, say of a grid's place and units. Each format gathers them; one function applies
// them.
#pragma once

#include <optional>
#include <string_view>

#include "core/math.hpp"
#include "formats/heightmaps/coordinate_system.hpp"
#include "formats/heightmaps/samples.hpp"

namespace ts::formats {

/// In the map's own unit, with x east and y north.
struct GridAxes {
    glm::dvec2 corner{0}; ///< the outer corner of the first cell
    glm::dvec2 next_col{1, 0};
    glm::dvec2 next_row{0, -1};
};

struct MapFacts {
    std::optional<GridAxes> axes;
    CoordinateSystem system;
    std::optional<double> band_unit_m; ///< as the values are labelled, apart from any coordinate system
    std::optional<double> scale;       ///< a height is value x scale + offset
    std::optional<double> offset;
    std::optional<double> no_data;
};

// Each of these adds only what `facts` lacks.

/// From the XML that GDAL keeps in a TIFF tag.
void add_gdal_metadata(MapFacts& facts, std::string_view xml);
/// From GDAL's .aux.xml, a world file and a .prj, in that order. Throws InputError for a world file that is broken.
void add_companions(MapFacts& facts, const MapSource& source);

/// Marks voids, scales the values, puts north at the top, and gives the samples their cell size and their unit.
void apply_facts(const MapFacts& facts, Samples& samples);

} // namespace ts::formats
