#include "engine/xr/blending.hpp"

namespace ts::engine {

bool offers_blending(const Runtime& runtime) {
    const auto modes = xr_list("xrEnumerateEnvironmentBlendModes", XR_ENVIRONMENT_BLEND_MODE_OPAQUE, [&](auto... list) {
        return xrEnumerateEnvironmentBlendModes(runtime.instance.get(), runtime.system,
                                                XR_VIEW_CONFIGURATION_TYPE_PRIMARY_STEREO, list...);
    });
    return std::ranges::count(modes, XR_ENVIRONMENT_BLEND_MODE_ALPHA_BLEND) > 0;
}

Blending blending_for(const Frame& frame, bool offered) {
    if (!offered || !frame.passthrough.ready) return {};
    // With no further flag the runtime takes colours as premultiplied, and so they are.
    return {XR_ENVIRONMENT_BLEND_MODE_ALPHA_BLEND, XR_COMPOSITION_LAYER_BLEND_TEXTURE_SOURCE_ALPHA_BIT};
}

} // namespace ts::engine
