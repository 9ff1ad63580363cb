// Pictures with no window: for `shot`, `bench` and tests.
#pragma once

#include <memory>

#include "core/frame.hpp"
#include "core/image.hpp"
#include "core/scenery.hpp"
#include "engine/render/camera.hpp"
#include "engine/render/frame_stats.hpp"

namespace ts::engine {

class Offscreen {
public:
    Offscreen(int width_px, int height_px);
    ~Offscreen();
    Offscreen(const Offscreen&) = delete;
    Offscreen& operator=(const Offscreen&) = delete;

    void load(const Scenery& scenery);
    FrameStats draw(const Frame& frame, const Eye& eye);
    /// Culls and records as `draw` does, but throws the commands away: the CPU's cost without the GPU's.
    FrameStats measure(const Frame& frame, const Eye& eye);
    /// What the last `draw` drew.
    [[nodiscard]] Image picture();
    [[nodiscard]] PassTimes pass_times() const;
    [[nodiscard]] std::string gpu_name() const;

private:
    struct State;
    std::unique_ptr<State> state_;
};

} // namespace ts::engine
