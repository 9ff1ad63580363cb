// ESRI ASCII grids: a header of keys and numbers, then the values from the north-west, with line ends anywhere.
#include <cctype>
#include <map>

#include <fmt/format.h>

#include "core/error.hpp"
#include "core/hints.hpp"
#include "core/text.hpp"
#include "formats/heightmaps/map_facts.hpp"
#include "formats/heightmaps/samples.hpp"
#include "formats/text/encoding.hpp"

namespace ts::formats {
namespace {

class GridWords {
public:
    GridWords(std::string_view text, Path file) : text_(text), file_(std::move(file)) { advance(); }

    /// Empty at the end.
    [[nodiscard]] std::string_view current() const { return word_; }

    void advance() {
        const auto separates = [&] { return static_cast<unsigned char>(text_[at_]) <= ' ' || text_[at_] == ';'; };
        for (; at_ < text_.size() && separates(); ++at_) line_ += text_[at_] == '\n' ? 1 : 0;
        const std::size_t start = at_;
        while (at_ < text_.size() && !separates()) ++at_;
        word_ = text_.substr(start, at_ - start);
    }

    [[nodiscard]] bool at_void() const {
        const std::string word = lower_case(word_.substr(0, 5));
        return word == "nan" || word == "-nan" || word == "null" || word == "*";
    }

    double take_number() {
        std::optional<double> number = parse_number(word_, word_.find(',') == std::string_view::npos ? '.' : ',');
        if (!number && at_void()) number = void_sample;
        if (!number) fail(excerpt(word_) + " is not a number", "Put spaces between values, and nothing else");
        advance();
        return *number;
    }

    [[noreturn]] void fail(const std::string& cause, const std::string& fix) const {
        throw InputError(file_.string(), fmt::format("line {}", line_), cause, fix);
    }

private:
    std::string_view text_;
    Path file_;
    std::string_view word_;
    std::size_t at_ = 0;
    int line_ = 1;
};

using GridHeader = std::map<std::string, double>;

GridHeader read_grid_header(GridWords& words) {
    const std::vector<std::string> known{"ncols",     "nrows",    "xllcorner", "yllcorner", "xllcenter",
                                         "yllcenter", "cellsize", "dx",        "dy",        "nodata_value"};
    GridHeader header;
    while (!words.current().empty() && std::isalpha(static_cast<unsigned char>(words.current()[0])) != 0 &&
           !words.at_void()) {
        const std::string key = lower_case(words.current().substr(0, 40));
        if (std::find(known.begin(), known.end(), key) == known.end()) {
            words.fail(excerpt(words.current()) + " is no key of an ESRI ASCII grid", hint_among(key, known));
        }
        words.advance();
        header[key] = words.take_number();
    }
    for (const char* key : {"ncols", "nrows"}) {
        if (!header.contains(key) || header[key] != std::floor(header[key])) {
            words.fail(fmt::format("the header has no whole number for {}", key),
                       "Export it as an ESRI ASCII grid, which begins with ncols and nrows");
        }
    }
    return header;
}

/// Nothing without a cell size.
std::optional<GridAxes> axes_of_header(const GridHeader& header) {
    const auto either = [&](const char* key, const char* other) {
        if (header.contains(key)) return header.at(key);
        return header.contains(other) ? header.at(other) : 0.0;
    };
    const double east = either("dx", "cellsize");
    const double south = either("dy", "cellsize");
    if (east == 0 || south == 0) return std::nullopt;
    const double top = either("yllcorner", "yllcenter") + south * header.at("nrows");
    return GridAxes{{either("xllcorner", "xllcenter"), top}, {east, 0}, {0, -south}};
}

} // namespace

Samples read_ascii_samples(const MapSource& source) {
    const Path& file = source.path();
    const std::string start = decode_text(source.start(4096), file.string(), LegacyText::western);
    GridWords first_words(start, file);
    const GridHeader header = read_grid_header(first_words);
    check_grid_size(file, header.at("nrows"), header.at("ncols"));

    const std::string text = decode_text(source.bytes(), file.string(), LegacyText::western);
    GridWords words(text, file);
    read_grid_header(words);
    const double no_data = header.contains("nodata_value") ? header.at("nodata_value") : -9999;

    Samples samples;
    Grid<float>& grid = samples.values;
    grid.rows = static_cast<int>(header.at("nrows"));
    grid.cols = static_cast<int>(header.at("ncols"));
    const std::size_t count = static_cast<std::size_t>(grid.rows) * grid.cols;
    grid.cells.reserve(std::min(count, text.size() / 2));
    while (!words.current().empty() && grid.cells.size() < count) {
        const double value = words.take_number();
        grid.cells.push_back(value == no_data || std::abs(value) > 1e30 ? void_sample : static_cast<float>(value));
    }
    if (grid.cells.size() < count || !words.current().empty()) {
        words.fail(fmt::format("it has {} values than the {} x {} of its header",
                               grid.cells.size() < count ? "fewer" : "more", grid.cols, grid.rows),
                   "Correct ncols and nrows, or export it again");
    }
    MapFacts facts{.axes = axes_of_header(header)};
    // Here a negative size is a mistake and no mirror. It is refused later, unless the scene corrects it.
    if (facts.axes && (facts.axes->next_col.x < 0 || facts.axes->next_row.y > 0)) {
        samples.cell = CellSize{facts.axes->next_col.x, -facts.axes->next_row.y};
        facts.axes.reset();
    }
    add_companions(facts, source);
    apply_facts(facts, samples);
    return samples;
}

} // namespace ts::formats
