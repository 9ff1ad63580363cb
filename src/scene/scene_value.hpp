#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "scene/keys.hpp"

namespace ts::scene {

/// One value of a scene file, which knows its place there. Every getter checks the type and the limits, and throws
/// an InputError that names the file, the key and the fix. The document must outlive it.
class SceneValue {
public:
    SceneValue(const formats::Json& value, Path file, std::string place);

    [[nodiscard]] const formats::Json& json() const { return *value_; }
    [[nodiscard]] const std::string& place() const { return place_; }
    [[nodiscard]] bool is_null() const;
    [[nodiscard]] bool is_text() const;

    [[nodiscard]] bool flag() const;
    [[nodiscard]] float number(Limits limits) const;
    [[nodiscard]] int whole_number(Limits limits) const;
    [[nodiscard]] Vec2 point(Limits limits) const;
    [[nodiscard]] std::string text(std::size_t max_bytes = 4000) const;
    /// Absolute. Whether the file exists is for its reader to say.
    [[nodiscard]] Path path() const;
    /// The index of the name, in any letter case.
    [[nodiscard]] int choice(std::span<const std::string> names) const;
    [[nodiscard]] std::vector<SceneValue> list(std::size_t max_count) const;

    /// The keys of an object, in lower case, with their values.
    [[nodiscard]] std::vector<std::pair<std::string, SceneValue>> members() const;
    /// Requires an object whose keys are all among `known`, and suggests the nearest for one that is not.
    void expect_keys(const std::vector<std::string>& known) const;
    /// Nothing for a key that is absent or null.
    [[nodiscard]] std::optional<SceneValue> find(std::string_view key) const;
    [[nodiscard]] SceneValue required(std::string_view key) const;

    [[noreturn]] void fail(const std::string& cause, const std::string& fix) const;

private:
    [[noreturn]] void fail_type(const std::string& wanted) const;
    [[nodiscard]] double bounded(Limits limits) const;

    const formats::Json* value_;
    Path file_;
    std::string place_;
};

} // namespace ts::scene
