#include "core/frame.hpp"

namespace ts::inline core {

void clear(Frame& frame) {
    frame.props.clear();
    frame.quads.clear();
    frame.lines.clear();
    frame.sounds.clear();
    // Room for the busiest panel from the first frame on, so that a new one does not allocate as it appears.
    frame.props.reserve(1024);
    frame.quads.reserve(4096);
    frame.lines.reserve(1024);
    frame.sounds.reserve(64);
    frame.ripples = {};
    frame.fade = 0;
    frame.vignette = 0;
    frame.passthrough = {};
    frame.ambience = {};
    frame.haptics = {};
    frame.alarm = false;
}

} // namespace ts::inline core
