#pragma once

#include <stdexcept>
#include <string>

namespace ts::inline core {

/// A mistake in something the user gave us; the program exits with 2. Any other exception exits with 1.
class InputError : public std::runtime_error {
public:
    /// Reads "file: place: cause. Fix." `place` is a key, a line or a pixel, and may be empty.
    InputError(const std::string& file, const std::string& place, const std::string& cause, const std::string& fix);
};

} // namespace ts::inline core
