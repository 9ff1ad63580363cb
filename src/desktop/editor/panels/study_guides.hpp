// What the Study panel works out from the world, off the window's thread: where the stops stand, where one can walk,
// and what is wrong with the study.
#pragma once

#include "desktop/editor/panels/desk.hpp"
#include "game/activities/walk/walk_overlays.hpp"

namespace ts::desktop {

struct StudyGuides {
    std::shared_ptr<const world::World> world; ///< with the scene as it is now
    std::vector<Rig> stops;                    ///< none if one of them is misplaced
    std::shared_ptr<const navigation::WalkMap> walk_map;
    std::string problem;
};

class StudyGuideKeeper {
public:
    /// True when the guides have changed. They may lag behind the scene.
    bool update(Desk& desk, bool wants_walk_map);
    [[nodiscard]] const StudyGuides& guides() const { return guides_; }
    [[nodiscard]] bool is_working() const { return coming_.valid(); }

private:
    StudyGuides guides_;
    std::future<StudyGuides> coming_;
    std::shared_ptr<const world::World> asked_world_;
    int asked_revision_ = -1;
    bool asked_walk_map_ = false;
};

} // namespace ts::desktop
