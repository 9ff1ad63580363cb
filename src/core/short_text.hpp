#pragma once

#include <algorithm>
#include <array>
#include <string_view>
#include <utility>

#include <fmt/core.h>

namespace ts::inline core {

/// Formats on the stack, for text made anew in every frame. What does not fit is cut off.
class ShortText {
public:
    template <typename... Args>
    explicit ShortText(fmt::format_string<Args...> format, Args&&... args)
        : size_(std::min(fmt::format_to_n(bytes_.data(), bytes_.size(), format, std::forward<Args>(args)...).size,
                         bytes_.size())) {}

    operator std::string_view() const { return {bytes_.data(), size_}; } // NOLINT(google-explicit-constructor)

private:
    std::array<char, 256> bytes_{};
    std::size_t size_;
};

} // namespace ts::inline core
