// Any bytes as a scene file and as a table. A scene that is accepted must survive being written and read again.
// Sources: world/scene/*.cpp core/{csv,encoding,error,files,json,platform_linux,report,text}.cpp
// Seeds: tests/data/cases config
#include <cstdint>
#include <cstdlib>

#include "core/csv.hpp"
#include "core/error.hpp"
#include "core/text.hpp"
#include "world/scene/scene_file.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    const ts::Path file = "/scenes/fuzz.json";
    std::string written;
    try {
        const std::string text =
            ts::decode_text({reinterpret_cast<const char*>(data), size}, file, ts::LegacyText::western);
        written = ts::scene_text(ts::parse_scene(text, file), ts::SceneDetail::changed_keys, file.parent_path());
        static_cast<void>(ts::parse_csv(text, ',', file));
    } catch (const ts::InputError&) {
        return 0;
    }
    if (ts::scene_text(ts::parse_scene(written, file), ts::SceneDetail::changed_keys, file.parent_path()) != written)
        std::abort();
    return 0;
}
