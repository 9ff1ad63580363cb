// Any bytes as a GAN's model, under a right checksum. One that is accepted must survive being written and read again.
// Links: ts_gan
// Seeds: tests/data/models
#include "world/gan/model.hpp"

#include <cstdlib>

#include "core/error.hpp"
#include "scratch_file.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    const std::size_t body_size = size - std::min(size, sizeof(std::uint64_t));
    ts::world::GanModel model;
    try {
        const ts::fuzz::ScratchFile file("a.gan",
                                         ts::world::with_checksum(std::string(ts::fuzz::as_text(data, body_size))));
        model = ts::world::read_model(file.path);
    } catch (const ts::InputError&) {
        return 0;
    }
    const ts::fuzz::ScratchFile again("b.gan", ts::world::model_bytes(model, ts::world::ModelContents::compact));
    if (ts::world::read_model(again.path).landform.average != model.landform.average) std::abort();
    return 0;
}
