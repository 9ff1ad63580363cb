#include "platform/files.hpp"

#include <unistd.h>

namespace ts::platform {

bool flush_to_disk(std::FILE* stream) { return std::fflush(stream) == 0 && fdatasync(fileno(stream)) == 0; }

} // namespace ts::platform
