#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

namespace ts::inline core {

/// Named figures, in the order in which they were set. A key such as "seconds.terrain" nests in JSON.
struct Report {
    using Value = std::variant<std::monostate, double, std::string>;

    std::vector<std::pair<std::string, Value>> entries;
    /// What was assumed, clamped or ignored, in sentences for the user.
    std::vector<std::string> notes;

    void set(std::string_view key, double number);
    void set_text(std::string_view key, std::string text);
    void set_null(std::string_view key);
    [[nodiscard]] std::optional<double> number(std::string_view key) const;
};

} // namespace ts::inline core
