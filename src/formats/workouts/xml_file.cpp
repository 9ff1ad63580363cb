#include "formats/workouts/xml_file.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "core/error.hpp"
#include "core/text.hpp"

namespace ts::formats {
namespace {

bool same_name(std::string_view written, std::string_view name) {
    written.remove_prefix(written.find(':') + 1);
    return std::equal(written.begin(), written.end(), name.begin(), name.end(),
                      [](char a, char b) { return (a | 0x20) == (b | 0x20); });
}

} // namespace

XmlFile::XmlFile(std::string text, std::string file)
    : file_(std::move(file)), text_(std::move(text)), is_line_end_(text_.size()) {
    std::size_t marks = 0;
    for (std::size_t offset = 0; offset < text_.size(); ++offset) {
        if (text_[offset] == '\n') is_line_end_[offset] = true;
        if (text_[offset] == '<' || text_[offset] == '=') ++marks;
    }
    if (marks > max_xml_marks) {
        throw InputError(file_, "", fmt::format("the file has more than {} tags and attributes", max_xml_marks),
                         "Export a part of the route, or export it as FIT");
    }
    // An element holds its own text, which saves a node for each value.
    constexpr unsigned options = pugi::parse_cdata | pugi::parse_escapes | pugi::parse_embed_pcdata;
    const pugi::xml_parse_result result =
        document_.load_buffer_inplace(text_.data(), text_.size(), options, pugi::encoding_utf8);
    if (!result) {
        throw InputError(file_, place_at(result.offset),
                         fmt::format("the XML is broken ({})", lower_case(result.description())),
                         "Export it again, or close the tag or quote that is open");
    }
}

std::string XmlFile::place_at(std::ptrdiff_t offset) const {
    const std::size_t end =
        std::min(static_cast<std::size_t>(std::max<std::ptrdiff_t>(offset, 0)), is_line_end_.size());
    for (; counted_to_ < end; ++counted_to_) counted_lines_ += is_line_end_[counted_to_] ? 1 : 0;
    for (; counted_to_ > end; --counted_to_) counted_lines_ -= is_line_end_[counted_to_ - 1] ? 1 : 0;
    return fmt::format("line {}", counted_lines_);
}

void XmlFile::fail(pugi::xml_node node, const std::string& cause, const std::string& fix) const {
    throw InputError(file_, place(node), cause, fix);
}

std::optional<double> XmlFile::number(pugi::xml_node node, std::string_view name, std::string_view text) const {
    if (text.empty() || text == "NaN") return {};
    const std::optional<double> value = parse_number(text, text.find(',') == std::string_view::npos ? '.' : ',');
    if (!value)
        fail(node, fmt::format("{} is {}, which is not a number", name, excerpt(text)), "Write a number such as 4.5");
    return value;
}

std::optional<double> XmlFile::attribute_number(pugi::xml_node node, std::string_view name) const {
    return number(node, name, attribute_text(node, name));
}
std::optional<double> XmlFile::child_number(pugi::xml_node node, std::string_view name) const {
    return number(node, name, child_text(node, name));
}

bool is_named(pugi::xml_node node, std::string_view name) { return same_name(node.name(), name); }

pugi::xml_node child_named(pugi::xml_node node, std::string_view name) {
    return node.find_child([&](pugi::xml_node child) { return is_named(child, name); });
}

std::vector<pugi::xml_node> children_named(pugi::xml_node node, std::string_view name) {
    std::vector<pugi::xml_node> found;
    for (const pugi::xml_node child : node.children()) {
        if (is_named(child, name)) found.push_back(child);
    }
    return found;
}

std::vector<pugi::xml_node> elements_named(pugi::xml_node node, std::initializer_list<std::string_view> names) {
    std::vector<pugi::xml_node> found;
    // A loop, since elements may nest deeper than the stack.
    for (pugi::xml_node at = node.first_child(); !at.empty();) {
        const bool is_wanted = std::ranges::any_of(names, [&](std::string_view name) { return is_named(at, name); });
        if (is_wanted) found.push_back(at);
        if (!is_wanted && !at.first_child().empty()) {
            at = at.first_child();
            continue;
        }
        while (at.next_sibling().empty() && at.parent() != node) at = at.parent();
        at = at.next_sibling();
    }
    return found;
}

std::string_view attribute_text(pugi::xml_node node, std::string_view name) {
    return trim(
        node.find_attribute([&](pugi::xml_attribute attribute) { return same_name(attribute.name(), name); }).value());
}

std::string_view child_text(pugi::xml_node node, std::string_view name) {
    return trim(child_named(node, name).child_value());
}

} // namespace ts::formats
