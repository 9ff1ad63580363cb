// A small copy of what the left eye sees, for the mirror, which has a Vulkan device of its own.
#pragma once

#include <optional>

#include "core/image.hpp"
#include "core/stopwatch.hpp"
#include "engine/render/resources.hpp"

namespace ts::engine {

/// It never waits for the GPU: a copy is collected once the renderer has anyway waited for the frame that made it.
class EyeCopy {
public:
    EyeCopy(const Gpu& gpu, vk::Extent2D eye_size);

    /// Call it for each frame that the renderer begins, after its drawing. `eyes` is left a colour attachment.
    void record(const vk::raii::CommandBuffer& commands, vk::Image eyes, bool wanted);
    /// False, with `picture` as it was, if no new copy has arrived.
    [[nodiscard]] bool collect(Image& picture);

private:
    vk::Extent2D eye_size_;
    vk::Extent2D size_;
    Texture small_;
    Buffer pixels_;
    std::optional<int> frames_to_wait_; ///< while a copy is on its way
    Stopwatch since_copy_;
};

} // namespace ts::engine
