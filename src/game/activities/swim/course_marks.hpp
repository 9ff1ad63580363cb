// The buoys and rings of the course, as the swimmer sees them.
#pragma once

#include <span>

#include "core/frame.hpp"
#include "core/scenery.hpp"
#include "world/sea/course.hpp"

namespace ts::game {

struct CourseMarks {
    ModelId buoy = 0;
    ModelId ring = 0;
    float water_level_m = 0;
    float wave_height_m = 0;
};

/// Shows the gate that is next, the few after it, and the one just left.
void show_gates(const CourseMarks& marks, std::span<const world::Gate> gates, std::size_t next, Vec3 eyes_m,
                Frame& frame);

} // namespace ts::game
