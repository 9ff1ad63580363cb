#include "formats/workouts/table/headings.hpp"

#include <algorithm>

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
    {Quantity::duration, "s sec secs second seconds sek sekunde sekunden seconde secondes seg segundo segundos", 1},
    {Quantity::duration, "min mins minute minutes minuten mn minuto minutos", 60},
    {Quantity::duration, "h hr hrs hour hours stunde stunden heure heures horas", 3600},
    {Quantity::distance, "m metre metres meter meters metern metro metros", 1},
    {Quantity::distance, "km kms kilometre kilometres kilometer kilometers kilometern kilometro kilometros", 1000},
    {Quantity::distance, "mi mile miles meilen millas", 1000 * km_per_mile},
    {Quantity::distance, "yd yds yard yards", 3 * metres_per_foot},
    {Quantity::speed, "kmh kph kmph kmhr kmhour kmstd kmheure kmhora", 1},
    {Quantity::speed, "mph mih mileshour", km_per_mile},
    {Quantity::speed, "ms mps msec", kmh_per_mps},
    {Quantity::pace, "km minkm minskm minuteskm mmsskm minseckm minutenkm minutoskm mnkm", 60},
    {Quantity::pace, "mi mile minmi minmile minsmile minutesmile mmssmi mmssmile", 60 / km_per_mile},
    {Quantity::pace, "skm seckm secondskm", 1},
    {Quantity::incline, "% pct percent percentage prozent pourcent pourcentage porcentaje", 1},
    {Quantity::incline, "fraction ratio", 100},
};

struct QuantityNames {
    Quantity quantity;
    std::string_view spellings;
    bool needs_unit = false; ///< the word means several things
};

constexpr std::string_view clock_names = "time zeit temps tiempo";

// English, German, French and Spanish.
constexpr QuantityNames quantity_names[] = {
    {Quantity::duration, "duration dur dauer zeitdauer duree duracion"},
    {Quantity::duration, clock_names},
    {Quantity::distance, "distance dist distanz strecke entfernung distancia"},
    {Quantity::speed, "speed velocity geschwindigkeit geschw vitesse velocidad"},
    {Quantity::speed, "tempo allure ritmo vel", true},
    {Quantity::pace, "pace"},
    {Quantity::pace, "tempo allure ritmo paso", true},
    {Quantity::incline,
     "incline inclination grade gradient slope steigung neigung pente inclinaison inclinacion pendiente"},
    {Quantity::repeats, "repeat repeats reps repetitions times sets wiederholungen repeticiones"},
};

/// The letters alone, in lower case and without filler words: "Step speed (km per h)" gives "speedkmh".
std::string bare_letters(std::string_view text) {
    constexpr std::string_view fillers = "per in step interval target belt treadmill pro intervall laufband en de du "
                                         "la l par etape intervalle tapis por del etapa intervalo cinta";
    std::string letters;
    for (const std::string& word : plain_words(text)) {
        if (!among(fillers, word)) letters += word;
    }
    return letters;
}

bool names_a_step(std::string_view text) {
    return std::ranges::any_of(plain_words(text), [](const std::string& word) {
        return word.find("step") != word.npos || word.find("interval") != word.npos || word.starts_with("etap");
    });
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
    heading.degrees = quantity == Quantity::incline && among("deg degree degrees grad degre degres grados", unit);
    heading.minutes_seconds = quantity == Quantity::duration && among("mmss mss minsec", unit);
    heading.hours_minutes = quantity == Quantity::duration && among("hhmm hmm", unit);
    if (heading.degrees) heading.factor = 1;
    const bool clock = heading.minutes_seconds || heading.hours_minutes || among("hhmmss hmmss mmss", unit);
    if (!heading.factor && !clock && !unit.empty()) return {};
    return heading;
}

} // namespace

bool among(std::string_view spellings, std::string_view word) {
    if (word.empty()) return false;
    for (std::size_t at = spellings.find(word); at != std::string_view::npos; at = spellings.find(word, at + 1)) {
        const std::size_t end = at + word.size();
        if ((at == 0 || spellings[at - 1] == ' ') && (end == spellings.size() || spellings[end] == ' ')) return true;
    }
    return false;
}

std::vector<std::string> plain_words(std::string_view text) {
    // From U+00C0, and again from U+00E0 in lower case.
    constexpr std::string_view unaccented = "aaaaaaaceeeeiiiidnooooo ouuuuy s";
    static_assert(unaccented.size() == 32);
    std::vector<std::string> words(1);
    while (!text.empty()) {
        char32_t character = take_character(text);
        if (character >= 0x300 && character < 0x370) continue; // an accent that follows its letter
        if (character >= 0xc0 && character <= 0xff) character = static_cast<unsigned char>(unaccented[character % 32]);
        if (character >= 'A' && character <= 'Z') character += 'a' - 'A';
        if ((character >= 'a' && character <= 'z') || character == '%') {
            words.back() += static_cast<char>(character);
        } else if (!words.back().empty()) {
            words.emplace_back();
        }
    }
    if (words.back().empty()) words.pop_back();
    return words;
}

Heading parse_heading(std::string_view text) {
    if (text.size() > 100) return {};
    std::string letters = bare_letters(text);
    if (text.find("°") != std::string_view::npos) letters += "deg";
    if (letters.size() > 1 && letters.front() == '%') letters = letters.substr(1) + '%';
    for (const QuantityNames& names : quantity_names) {
        for (const std::string_view name : split(names.spellings, ' ')) {
            if (!letters.starts_with(name) || (names.needs_unit && letters == name)) continue;
            if (letters == "times" && text.size() == letters.size()) return {Quantity::repeats};
            std::optional<Heading> heading =
                heading_with(names.quantity, std::string_view(letters).substr(name.size()));
            if (!heading) continue;
            heading->may_be_running =
                (among(clock_names, name) || names.quantity == Quantity::distance) && !names_a_step(text);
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
