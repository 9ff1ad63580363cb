#include "core/hints.hpp"

#include <algorithm>
#include <numeric>
#include <vector>

#include <fmt/format.h>

#include "core/text.hpp"

namespace ts::inline core {
namespace {

/// Counts letters added, dropped or replaced, and two neighbours swapped, as one slip each.
std::size_t slips_between(std::string_view a, std::string_view b) {
    std::vector<std::size_t> row(b.size() + 1), above(row), two_above(row);
    std::iota(row.begin(), row.end(), 0);
    for (std::size_t i = 1; i <= a.size(); ++i) {
        two_above.swap(above);
        above.swap(row);
        row[0] = i;
        for (std::size_t j = 1; j <= b.size(); ++j) {
            row[j] = std::min({above[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1), above[j] + 1, row[j - 1] + 1});
            const bool swapped = i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1];
            if (swapped) row[j] = std::min(row[j], two_above[j - 2] + 1);
        }
    }
    return row.back();
}

/// Shorter parts of a name are units or fillers, which unrelated names share.
constexpr std::size_t shortest_telling_part = 4;

bool share_a_part(std::string_view a, std::string_view b) {
    const std::vector<std::string_view> parts_of_b = split(b, '_');
    return std::ranges::any_of(split(a, '_'), [&](std::string_view part) {
        return part.size() >= shortest_telling_part && std::ranges::count(parts_of_b, part) > 0;
    });
}

/// Lower is more alike; nothing if they are unrelated.
std::optional<std::size_t> unlikeness(std::string_view typed, std::string_view candidate) {
    // A word that only lacks its ending, as "size" for "size_m", is nearer than any misspelling.
    if (typed.size() >= 3 && candidate.starts_with(typed)) return 0;
    const std::size_t slips = slips_between(typed, candidate);
    const std::size_t longer = std::max(typed.size(), candidate.size());
    const bool is_misspelt = slips < longer && slips <= std::max<std::size_t>(1, longer / 4);
    if (is_misspelt) return slips;
    const bool has_extra_ending = candidate.size() >= 3 && typed.starts_with(candidate);
    if (has_extra_ending || share_a_part(typed, candidate)) return longer + slips;
    return std::nullopt;
}

} // namespace

std::optional<std::string> similar_word(std::string_view word, std::span<const std::string> candidates) {
    const std::string typed = lower_case(word.substr(0, 100));
    std::optional<std::string> best;
    std::size_t least = 0;
    for (const std::string& candidate : candidates) {
        const std::optional<std::size_t> gap = unlikeness(typed, lower_case(candidate));
        if (!gap || (best && *gap >= least)) continue;
        best = candidate;
        least = *gap;
    }
    return best;
}

std::string hint_among(std::string_view word, std::span<const std::string> candidates) {
    if (const auto similar = similar_word(word, candidates)) return fmt::format("Did you mean \"{}\"?", *similar);
    return fmt::format("Use one of {}", fmt::join(candidates, ", "));
}

} // namespace ts::inline core
