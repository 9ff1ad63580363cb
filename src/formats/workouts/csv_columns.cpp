#include "formats/workouts/csv_columns.hpp"

#include "core/text.hpp"
#include "core/units.hpp"

namespace ts::formats {
namespace {

struct UnitNames {
    Quantity quantity;
    std::string_view spellings;
    double factor;
};

constexpr UnitNames unit_names[] = {
    {Quantity::duration, "s sec secs second seconds", 1},
    {Quantity::duration, "min mins minute minutes", 60},
    {Quantity::duration, "h hr hrs hour hours", 3600},
    {Quantity::distance, "m metre metres meter meters", 1},
    {Quantity::distance, "km kms kilometre kilometres kilometer kilometers", 1000},
    {Quantity::distance, "mi mile miles", 1000 * km_per_mile},
    {Quantity::distance, "yd yds yard yards", 3 * metres_per_foot},
    {Quantity::speed, "kmh kph kmph kmhr kmhour", 1},
    {Quantity::speed, "mph mih mileshour", km_per_mile},
    {Quantity::speed, "ms mps msec", kmh_per_mps},
    {Quantity::pace, "km minkm minskm minuteskm mmsskm", 60},
    {Quantity::pace, "mi mile minmi minmile minsmile minutesmile mmssmi mmssmile", 60 / km_per_mile},
    {Quantity::pace, "skm seckm secondskm", 1},
    {Quantity::incline, "% pct percent percentage", 1},
    {Quantity::incline, "fraction ratio", 100},
};

struct QuantityNames {
    Quantity quantity;
    std::string_view spellings;
};

constexpr QuantityNames quantity_names[] = {
    {Quantity::duration, "duration time dur"},
    {Quantity::distance, "distance dist"},
    {Quantity::speed, "speed velocity"},
    {Quantity::pace, "pace"},
    {Quantity::incline, "incline inclination grade gradient slope"},
    {Quantity::repeats, "repeat repeats reps repetitions times sets"},
};

bool among(std::string_view spellings, std::string_view word) {
    for (const std::string_view spelling : split(spellings, ' ')) {
        if (spelling == word) return true;
    }
    return false;
}

/// The letters alone, in lower case and without filler words: "Step speed (km per h)" gives "speedkmh".
std::string bare_letters(std::string_view text) {
    std::string letters;
    std::string word;
    for (const char character : lower_case(text) + ' ') {
        if ((character >= 'a' && character <= 'z') || character == '%') {
            word += character;
        } else if (!word.empty()) {
            if (!among("per in step interval target belt treadmill", word)) letters += word;
            word.clear();
        }
    }
    return letters;
}

bool names_a_step(std::string_view text) {
    const std::string lower = lower_case(text);
    return lower.find("step") != std::string::npos || lower.find("interval") != std::string::npos;
}

std::optional<double> factor_of(Quantity quantity, std::string_view letters) {
    for (const UnitNames& unit : unit_names) {
        if (unit.quantity == quantity && among(unit.spellings, letters)) return unit.factor;
    }
    return {};
}

/// Nothing if `unit` is not one of the quantity's.
std::optional<Heading> heading_with(Quantity quantity, std::string_view unit) {
    Heading heading{quantity, factor_of(quantity, unit)};
    heading.degrees = quantity == Quantity::incline && among("deg degree degrees", unit);
    heading.minutes_seconds = quantity == Quantity::duration && among("mmss mss minsec", unit);
    heading.hours_minutes = quantity == Quantity::duration && among("hhmm hmm", unit);
    if (heading.degrees) heading.factor = 1;
    const bool clock = heading.minutes_seconds || heading.hours_minutes || among("hhmmss hmmss mmss", unit);
    if (!heading.factor && !clock && !unit.empty()) return {};
    return heading;
}

} // namespace

Heading parse_heading(std::string_view text) {
    if (text.size() > 100) return {};
    std::string letters = bare_letters(text);
    if (text.find("°") != std::string_view::npos) letters += "deg";
    if (letters.size() > 1 && letters.front() == '%') letters = letters.substr(1) + '%';
    for (const QuantityNames& names : quantity_names) {
        for (const std::string_view name : split(names.spellings, ' ')) {
            if (!letters.starts_with(name)) continue;
            if (letters == "times" && text.size() == letters.size()) return {Quantity::repeats};
            std::optional<Heading> heading =
                heading_with(names.quantity, std::string_view(letters).substr(name.size()));
            if (!heading) continue;
            heading->may_be_running = (name == "time" || names.quantity == Quantity::distance) && !names_a_step(text);
            return *heading;
        }
    }
    // A unit alone, such as "mph" or "Minutes".
    for (const Quantity quantity : {Quantity::duration, Quantity::distance, Quantity::speed, Quantity::pace}) {
        std::optional<Heading> heading = letters.size() > 1 ? heading_with(quantity, letters) : std::nullopt;
        if (!heading) continue;
        heading->may_be_running = !names_a_step(text);
        return *heading;
    }
    return {};
}

std::optional<double> unit_factor(Quantity quantity, std::string_view unit) {
    if (unit.size() > 20 || unit.find_first_of("0123456789") != std::string_view::npos) return {};
    return factor_of(quantity, bare_letters(unit));
}

} // namespace ts::formats
