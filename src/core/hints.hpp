// What to suggest for a name that is not known.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace ts::inline core {

/// The candidate that `word` is a misspelling of, or the start or a part of. Nothing if none is like it, since a
/// hint at something unrelated sends people the wrong way.
[[nodiscard]] std::optional<std::string> similar_word(std::string_view word, std::span<const std::string> candidates);

/// The fix for an InputError: it asks whether the similar candidate was meant, or else lists them all.
[[nodiscard]] std::string hint_among(std::string_view word, std::span<const std::string> candidates);

} // namespace ts::inline core
