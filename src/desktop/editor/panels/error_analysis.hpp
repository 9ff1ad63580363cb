// The error analysis of the first user study in Li, "Terrain Synthesis for Treadmill Exergaming in Virtual Reality"
// (supplement): the target path in orange, the path on the designer's terrain in cyan, three errors, the time spent
// and the number of analyses. Our additions: the two paths are also charted, and the analyses can be saved as a table.
#pragma once

#include "desktop/editor/panels/desk.hpp"
#include "world/route/costs.hpp"

namespace ts::desktop {

class ErrorAnalysis {
public:
    /// Its clock runs only while this is called.
    void show(Desk& desk);
    void stop_clock();
    [[nodiscard]] bool has_result() const { return !results_.empty(); }
    void show_chart() const;
    void draw_paths(const Desk& desk, const MapSurface& view) const;

private:
    struct Result {
        double time_s = 0;
        std::size_t strokes = 0;
        world::RouteCosts costs;
    };

    void analyse(const world::World& world);
    void show_errors() const;
    [[nodiscard]] double seconds() const { return earlier_s_ + (clock_ ? clock_->seconds() : 0); }
    [[nodiscard]] std::string table() const;

    std::vector<Result> results_;
    std::vector<Vec3> target_path_;
    std::vector<Vec2> target_; ///< height over distance
    std::vector<Vec2> actual_;
    std::optional<Stopwatch> clock_;
    double earlier_s_ = 0;
    bool asked_ = false; ///< and waiting for the world to be built
};

} // namespace ts::desktop
