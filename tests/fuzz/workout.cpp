// Every workout format: CSV, ZWO, QZ, GPX, TCX, FIT, KML, KMZ and GeoJSON.
// Links: ts_workout_files
// Seeds: tests/data/workouts tests/data/faulty-workouts config/workouts
#include "core/workout.hpp"

#include <cmath>
#include <cstdint>
#include <cstdlib>

#include "core/error.hpp"
#include "formats/workouts/workout_file.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    try {
        for (const ts::WorkoutStep& step :
             ts::formats::parse_workout({reinterpret_cast<const char*>(data), size}, "fuzz").steps) {
            if (!(step.duration_s > 0 && step.speed_mps >= 0 && step.speed_mps < 8.34 && std::abs(step.grade) <= 0.4))
                std::abort();
        }
    } catch (const ts::InputError&) {
        return 0;
    }
    return 0;
}
