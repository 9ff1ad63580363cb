// One thing that the App shows for a while: the loading of a world, a run, the wait between two runs.
// To add one, put a class like those in screens/ beside them, and return it from the `leave` of the screen before it.
#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "core/frame.hpp"
#include "core/input.hpp"

namespace ts::runtime {

class App;

/// Why a screen is left.
enum class Ending {
    over,           ///< it said so itself
    interrupted,    ///< the program was asked to quit, as by Ctrl-C
    display_closed, ///< by the person, or by the headset's runtime
};

/// The App calls `enter`, then `tick` for each frame, and then either `leave` or `abandon`, once.
/// A constructor only keeps its arguments: the screen before it still exists then, and it may never be entered.
class Screen {
public:
    virtual ~Screen() = default;

    /// Takes what the screen needs, and loads its scenery. If this throws, nothing more is called.
    virtual void enter(App& app) = 0;
    /// Asked before every frame, the first included.
    [[nodiscard]] virtual bool is_over() const = 0;
    /// Makes the frame anew. `status` is a line for the researcher. Both start empty, and carry over between ticks.
    virtual void tick(const Input& input, Frame& frame, std::string& status) = 0;
    /// Closes what `enter` opened, and gives the screen that comes next, if any. Only Ending::over leads on to it.
    [[nodiscard]] virtual std::unique_ptr<Screen> leave(Ending ending) = 0;
    /// In place of `leave` when a frame has failed: saves what can be saved. The App then throws that failure.
    virtual void abandon(std::string_view /*error*/) noexcept {}
};

} // namespace ts::runtime
