// Any bytes as a heightmap, in the format that their start suggests. What is accepted must have no voids.
// Sources: world/terrain/formats/*.cpp core/{text,encoding,error,files,json,heightfield,parallel,platform_linux}.cpp
// Libraries: libpng libtiff-4
// Seeds: tests/data/heightmaps
#include <unistd.h>

#include <cstdlib>
#include <fstream>

#include "core/error.hpp"
#include "world/terrain/formats/heightmap_file.hpp"

namespace {

const char* extension_for(std::string_view bytes) {
    if (bytes.starts_with("\x89")) return ".png";
    if (bytes.starts_with("\x93")) return ".npy";
    if (bytes.starts_with("II") || bytes.starts_with("MM")) return ".tif";
    if (bytes.starts_with("n") || bytes.starts_with("\xff")) return ".asc";
    return bytes.starts_with('\0') ? ".raw" : ".hgt";
}

} // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    const std::string_view bytes(reinterpret_cast<const char*>(data), size);
    const ts::Path file =
        std::filesystem::temp_directory_path() / ("fuzz-N45E006-" + std::to_string(getpid()) + extension_for(bytes));
    std::ofstream(file, std::ios::binary) << bytes;
    try {
        const ts::Heightmap map = ts::read_heightmap(file);
        const ts::Heightfield ground = ts::cut_square(map, 100, 4);
        for (const float height_m : ground.heights_m.cells) {
            if (!std::isfinite(height_m)) std::abort();
        }
    } catch (const ts::InputError&) { // NOLINT(bugprone-empty-catch): a refusal is a right answer
    }
    std::filesystem::remove(file);
    return 0;
}
