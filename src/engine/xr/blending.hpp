// Lets the runtime show the real room wherever the picture is transparent.
#pragma once

#include "core/frame.hpp"
#include "engine/xr/runtime.hpp"

namespace ts::engine {

/// Whether the runtime blends by alpha. A see-through display that can only add light does not count.
[[nodiscard]] bool offers_blending(const Runtime& runtime);

/// How one frame meets the real room.
struct Blending {
    XrEnvironmentBlendMode mode = XR_ENVIRONMENT_BLEND_MODE_OPAQUE;
    XrCompositionLayerFlags layer_flags = 0;
};

/// Opaque unless the frame asks otherwise, since blending costs a streamed headset its cameras and a further video.
[[nodiscard]] Blending blending_for(const Frame& frame, bool offered);

} // namespace ts::engine
