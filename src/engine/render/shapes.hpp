#pragma once

#include "core/frame.hpp"
#include "core/mesh.hpp"

namespace ts::engine {

/// The mesh of any shape but `Shape::model`.
[[nodiscard]] Mesh shape_mesh(Shape shape);

} // namespace ts::engine
