// XML as devices and editors write it: names match in any letter case, whatever their namespace.
#pragma once

#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <pugixml.hpp>

namespace ts::formats {

/// Tags and attributes together: about 130,000 points of plain GPX, or eight hours of TCX at a point a second.
inline constexpr std::size_t max_xml_marks = 800'000;

class XmlFile {
public:
    /// Parses decoded text. Throws InputError, with the line. Entities are never expanded.
    XmlFile(std::string text, std::string file);

    [[nodiscard]] const std::string& name() const { return file_; }
    [[nodiscard]] pugi::xml_node root() const { return document_.document_element(); }
    /// "line 12"
    [[nodiscard]] std::string place(pugi::xml_node node) const { return place_at(node.offset_debug()); }
    [[noreturn]] void fail(pugi::xml_node node, const std::string& cause, const std::string& fix) const;

    // Nothing where the text is absent or empty; an error where it is no number.
    [[nodiscard]] std::optional<double> attribute_number(pugi::xml_node node, std::string_view name) const;
    [[nodiscard]] std::optional<double> child_number(pugi::xml_node node, std::string_view name) const;

private:
    [[nodiscard]] std::string place_at(std::ptrdiff_t offset) const;
    [[nodiscard]] std::optional<double> number(pugi::xml_node node, std::string_view name, std::string_view text) const;

    std::string file_;
    std::string text_; ///< the document points into it
    std::vector<bool> is_line_end_;
    mutable std::size_t counted_to_ = 0; ///< places are mostly asked for in order, so counting goes on from the last
    mutable int counted_lines_ = 1;
    pugi::xml_document document_;
};

[[nodiscard]] bool is_named(pugi::xml_node node, std::string_view name);
[[nodiscard]] pugi::xml_node child_named(pugi::xml_node node, std::string_view name);
[[nodiscard]] std::vector<pugi::xml_node> children_named(pugi::xml_node node, std::string_view name);
/// At any depth below `node`, in the file's order, but not inside each other.
[[nodiscard]] std::vector<pugi::xml_node> elements_named(pugi::xml_node node,
                                                         std::initializer_list<std::string_view> names);
/// Trimmed, and empty if absent.
[[nodiscard]] std::string_view attribute_text(pugi::xml_node node, std::string_view name);
[[nodiscard]] std::string_view child_text(pugi::xml_node node, std::string_view name);

} // namespace ts::formats
