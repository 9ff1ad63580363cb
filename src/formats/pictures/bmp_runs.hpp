// Run-length encoded BMP files (BI_RLE8 and BI_RLE4), which GIMP and ImageMagick write.
#pragma once

#include <string>

namespace ts::formats {

/// The same picture as an uncompressed BMP. Any other file, and one that is damaged, comes back as it is; one with a
/// side longer than `max_side` comes back as headers alone, which still tell its size.
[[nodiscard]] std::string expand_bmp_runs(std::string bytes, int max_side);

} // namespace ts::formats
