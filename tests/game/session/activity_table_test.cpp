#include <catch2/catch.hpp>

#include <algorithm>

#include "game/activities/activity_table.hpp"
#include "scene/keys.hpp"
#include "scene/modes.hpp"
#include "scene/scene_file.hpp"

namespace ts::game {
namespace {

TEST_CASE("Each activity's row is whole, and agrees with the scene's keys") {
    for (const scene::ModeRow& row : scene::mode_rows) {
        INFO(row.name);
        const ActivityKind& kind = activity_kind(row.mode);
        CHECK(kind.make != nullptr);
        CHECK(kind.start_near != nullptr);
        // A belt's incline comes from the route.
        if (kind.uses_belt) CHECK(row.needs.route);

        scene::Scene scene = scene::with_changes({}, R"({"mode": ")" + std::string(row.name) + R"("})", "");
        CHECK(scene.mode == kind.mode);
        const std::string prefix = std::string(row.name) + ".";
        const auto is_own = [&prefix](const scene::SceneKey& key) { return key.name.starts_with(prefix); };
        const bool has_own_keys = std::ranges::any_of(scene::scene_keys(scene), is_own);
        CHECK(kind.settings_prefix == (has_own_keys ? prefix : ""));
        CHECK(kind.settings_title.empty() != has_own_keys);
    }
}

} // namespace
} // namespace ts::game
