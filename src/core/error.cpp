#include "core/error.hpp"

namespace ts::inline core {
namespace {

std::string as_sentence(const std::string& text) {
    return text.empty() || text.ends_with('.') || text.ends_with('?') ? text : text + ".";
}

std::string as_prefix(const std::string& text) { return text.empty() ? text : text + ": "; }

} // namespace

InputError::InputError(const std::string& file, const std::string& place, const std::string& cause,
                       const std::string& fix)
    : std::runtime_error(as_prefix(file) + as_prefix(place) + as_sentence(cause) +
                         (fix.empty() ? "" : " " + as_sentence(fix))) {}

} // namespace ts::inline core
