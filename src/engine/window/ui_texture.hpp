#pragma once

#include <cstdint>
#include <memory>

#include "core/math.hpp"

namespace ts::engine {

/// A picture that Dear ImGui can draw. Its window frees it after the frame in which the last copy is dropped.
struct UiTexture {
    std::shared_ptr<const std::uintptr_t> id;
    Vec2 size_px{0};

    explicit operator bool() const { return id != nullptr; }
};

} // namespace ts::engine
