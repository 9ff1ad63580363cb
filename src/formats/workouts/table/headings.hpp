// What the headings and unit suffixes of a workout table mean.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ts::formats {

enum class Quantity { duration, distance, speed, pace, incline, repeats, other };

struct Heading {
    Quantity quantity = Quantity::other;
    /// Takes a plain number to seconds, metres, km/h, seconds per km or percent. Absent if no unit is named.
    std::optional<double> factor;
    bool degrees = false;         ///< an incline as an angle
    bool minutes_seconds = false; ///< says "mm:ss"
    bool hours_minutes = false;   ///< says "hh:mm"
    bool may_be_running = false;  ///< may be the time or the distance so far, and not a step's length
};

/// Understands "speed_kmh", "Speed (mph)", "Pace [min/km]", "Minutes", "Durée (min)" and the like.
[[nodiscard]] Heading parse_heading(std::string_view text);

/// The factor of a unit written after a number, as in "3 mph"; nothing if it is no unit of the quantity.
[[nodiscard]] std::optional<double> unit_factor(Quantity quantity, std::string_view unit);

/// In lower case, without accents, digits or punctuation.
[[nodiscard]] std::vector<std::string> plain_words(std::string_view text);
/// Whether `word` is one of the words that spaces part in `spellings`.
[[nodiscard]] bool among(std::string_view spellings, std::string_view word);

} // namespace ts::formats
