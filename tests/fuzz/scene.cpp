// Any bytes as a scene file and as a table. A scene that is accepted must survive being written and read again.
// Links: ts_scene
// Seeds: tests/data/cases config
#include <cstdint>
#include <cstdlib>

#include "core/error.hpp"
#include "core/text.hpp"
#include "formats/text/csv.hpp"
#include "formats/text/encoding.hpp"
#include "scene/scene_file.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    const ts::Path file = "/scenes/fuzz.json";
    std::string written;
    try {
        const std::string text = ts::formats::decode_text({reinterpret_cast<const char*>(data), size}, file,
                                                          ts::formats::LegacyText::western);
        written = ts::scene::scene_text(ts::scene::parse_scene(text, file), ts::scene::SceneDetail::changed_keys,
                                        file.parent_path());
        static_cast<void>(ts::formats::parse_csv(text, ',', file));
    } catch (const ts::InputError&) {
        return 0;
    }
    if (ts::scene::scene_text(ts::scene::parse_scene(written, file), ts::scene::SceneDetail::changed_keys,
                              file.parent_path()) != written)
        std::abort();
    return 0;
}
