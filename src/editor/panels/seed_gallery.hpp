// Small maps of the land that other seeds give, to pick from.
#pragma once

#include "editor/panels/desk.hpp"

namespace ts {

class SeedGallery {
public:
    void show(Desk& desk);

private:
    static constexpr int page_size = 8;

    void paint_next(Desk& desk, const Scene& land);

    std::uint64_t first_seed_ = 1;
    std::string settings_; ///< what the pictures were made from
    std::vector<UiTexture> pictures_;
    std::future<Image> coming_;
};

} // namespace ts
