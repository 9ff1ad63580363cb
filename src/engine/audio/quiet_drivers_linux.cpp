#include <cstdlib>

#include <dlfcn.h>

#include "engine/audio/mixer.hpp"

namespace ts::engine {
namespace {

using AlsaErrorHandler = void (*)(const char*, int, const char*, int, const char*, ...);

void ignore_alsa_error(const char* /*file*/, int /*line*/, const char* /*function*/, int /*error*/,
                       const char* /*format*/, ...) {}

} // namespace

void quieten_audio_drivers() {
    // Whoever sets the level wants to read the drivers' complaints.
    if (std::getenv("ALSOFT_LOGLEVEL") != nullptr) return;
    setenv("ALSOFT_LOGLEVEL", "0", 0);

    // OpenAL loads ALSA at run time too. It stays loaded, or it would forget the handler.
    void* const alsa = dlopen("libasound.so.2", RTLD_LAZY);
    if (alsa == nullptr) return;
    const auto set_handler = reinterpret_cast<int (*)(AlsaErrorHandler)>(dlsym(alsa, "snd_lib_error_set_handler"));
    if (set_handler != nullptr) set_handler(ignore_alsa_error);
}

} // namespace ts::engine
