// NumPy's .npy: a magic string, a version, the text of a Python dictionary, and the array.
#include <fmt/format.h>

#include "core/error.hpp"
#include "core/text.hpp"
#include "formats/heightmaps/samples.hpp"

namespace ts::formats {
namespace {

constexpr std::string_view npy_magic = "\x93NUMPY";

/// The dictionary from just after the key's colon; empty if the key is not there.
std::string_view after_key(std::string_view dictionary, std::string_view key) {
    const std::size_t colon = dictionary.find(':', dictionary.find(key));
    return colon == std::string_view::npos ? "" : trim(dictionary.substr(colon + 1));
}

NumberType npy_type(std::string_view dictionary, const Path& file) {
    const std::string_view text = after_key(dictionary, "descr"); // such as '<f4'
    const NumberType type =
        text.size() > 4 && text[4] == text[0] ? NumberType{text[2], text[3] - '0', text[1] == '>'} : NumberType{'?'};
    if (!type.is_known()) {
        throw InputError(file.string(), "", "its type " + excerpt(text.substr(0, text.find(','))) + " is not read",
                         "Save it with astype('float32')");
    }
    return type;
}

/// Without the axes of length 1.
std::vector<double> npy_shape(std::string_view dictionary, const Path& file) {
    const std::string_view text = after_key(dictionary, "shape");
    if (!text.starts_with('(')) refuse_damaged(file, "its header has no shape");
    std::vector<double> shape;
    for (std::string_view item : split(text.substr(1, text.find(')') - 1), ',')) {
        item = trim(item);
        if (item.ends_with('L')) item.remove_suffix(1); // from Python 2
        if (item.empty()) continue;
        const std::optional<double> length = parse_number(item);
        if (!length || *length != std::floor(*length)) refuse_damaged(file, "its shape is not a list of whole numbers");
        if (*length != 1) shape.push_back(*length);
    }
    if (shape.size() != 2) {
        throw InputError(file.string(), "", fmt::format("its array has {} axes longer than 1", shape.size()),
                         "Save an array of rows and columns");
    }
    return shape;
}

Grid<float> transposed(const Grid<float>& grid) {
    Grid<float> result(grid.cols, grid.rows);
    for (int row = 0; row < grid.rows; ++row) {
        for (int col = 0; col < grid.cols; ++col) result(col, row) = grid(row, col);
    }
    return result;
}

} // namespace

Samples read_npy_samples(const MapSource& source) {
    const Path& file = source.path();
    const std::string bytes = source.start(65536);
    if (!bytes.starts_with(npy_magic) || bytes.size() < 12) {
        throw InputError(file.string(), "", "it is not a NumPy array", "Write it with numpy.save");
    }
    const int length_bytes = bytes[6] == 1 ? 2 : 4;
    const std::size_t header_at = 8 + length_bytes;
    const auto header_size = static_cast<std::size_t>(decode_number(&bytes[8], {'u', length_bytes}));
    if (header_size > bytes.size() - header_at) refuse_damaged(file, "its header is cut short");
    const std::string_view dictionary = std::string_view(bytes).substr(header_at, header_size);

    const NumberType type = npy_type(dictionary, file);
    const std::vector<double> shape = npy_shape(dictionary, file);
    check_grid_size(file, shape[0], shape[1]);
    const auto rows = static_cast<int>(shape[0]);
    const auto cols = static_cast<int>(shape[1]);
    const std::string whole = source.bytes();
    const std::size_t array_at = header_at + header_size;
    if (whole.size() < array_at + static_cast<std::size_t>(rows) * cols * type.bytes)
        refuse_damaged(file, "it is cut short");
    const std::string_view array = std::string_view(whole).substr(array_at);
    const bool by_columns = after_key(dictionary, "fortran_order").starts_with("True");
    Samples samples{by_columns ? transposed(decode_grid(array, cols, rows, type))
                               : decode_grid(array, rows, cols, type)};
    if (type.kind == 'u' && type.bytes == 2) samples.white = 65535; // most likely the levels of a picture
    return samples;
}

std::string encode_npy(const Grid<float>& values) {
    constexpr char header_size = 118; // the array must begin at a multiple of 64
    const std::string dictionary =
        fmt::format("{{'descr': '<f4', 'fortran_order': False, 'shape': ({}, {}), }}", values.rows, values.cols);
    std::string bytes = std::string(npy_magic) + std::string{1, 0, header_size, 0};
    bytes += fmt::format("{:<{}}\n", dictionary, header_size - 1);
    return bytes.append(reinterpret_cast<const char*>(values.cells.data()), values.cells.size() * sizeof(float));
}

} // namespace ts::formats
