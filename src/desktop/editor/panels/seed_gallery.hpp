// Small maps of the land that other seeds give, to pick from.
#pragma once

#include "desktop/editor/panels/desk.hpp"

namespace ts::desktop {

class SeedGallery {
public:
    void show(Desk& desk);

private:
    static constexpr int page_size = 8;

    void paint_next(Desk& desk, const scene::Scene& land);

    std::uint64_t first_seed_ = 1;
    std::string settings_; ///< what the pictures were made from
    std::vector<engine::UiTexture> pictures_;
    std::future<Image> coming_;
};

} // namespace ts::desktop
