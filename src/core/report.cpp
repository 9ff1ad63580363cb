#include "core/report.hpp"

#include <algorithm>

namespace ts::inline core {
namespace {

Report::Value& entry_for(Report& report, std::string_view key) {
    for (auto& [name, value] : report.entries) {
        if (name == key) return value;
    }
    return report.entries.emplace_back(key, std::monostate{}).second;
}

} // namespace

void Report::set(std::string_view key, double number) { entry_for(*this, key) = number; }
void Report::set_text(std::string_view key, std::string text) { entry_for(*this, key) = std::move(text); }
void Report::set_null(std::string_view key) { entry_for(*this, key) = std::monostate{}; }

std::optional<double> Report::number(std::string_view key) const {
    for (const auto& [name, value] : entries) {
        if (name == key && std::holds_alternative<double>(value)) return std::get<double>(value);
    }
    return std::nullopt;
}

} // namespace ts::inline core
