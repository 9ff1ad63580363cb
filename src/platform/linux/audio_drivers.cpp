#include "platform/audio_drivers.hpp"

#include <cstdlib>

#include "platform/library.hpp"
#include "platform/process.hpp"

namespace ts::platform {
namespace {

using AlsaErrorHandler = void (*)(const char*, int, const char*, int, const char*, ...);

void ignore_alsa_error(const char* /*file*/, int /*line*/, const char* /*function*/, int /*error*/,
                       const char* /*format*/, ...) {}

} // namespace

void quieten_audio_drivers() {
    // Whoever sets the level wants to read the drivers' complaints.
    if (std::getenv("ALSOFT_LOGLEVEL") != nullptr) return;
    set_environment_default("ALSOFT_LOGLEVEL", "0");

    // OpenAL loads ALSA at run time too. It stays loaded, or it would forget the handler.
    const auto set_handler =
        reinterpret_cast<int (*)(AlsaErrorHandler)>(load_symbol("libasound.so.2", "snd_lib_error_set_handler").address);
    if (set_handler != nullptr) set_handler(ignore_alsa_error);
}

} // namespace ts::platform
