#include "world/scene/keys.hpp"
#include "world/scene/scene.hpp"

namespace ts {

void add_study_keys(Scene& /*scene*/, std::vector<SceneKey>& /*keys*/) {}

} // namespace ts
