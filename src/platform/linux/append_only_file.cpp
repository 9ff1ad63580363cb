#include "platform/append_only_file.hpp"

#include <cerrno>
#include <csignal>
#include <stdexcept>
#include <system_error>
#include <utility>

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

namespace ts::platform {
namespace {

int descriptor(std::intptr_t handle) { return static_cast<int>(handle); }

[[noreturn]] void fail_to_write(const Path& file, int error_number) {
    const bool full = error_number == ENOSPC || error_number == EDQUOT || error_number == EFBIG;
    throw std::runtime_error(file.string() + ": cannot write: " + (full ? "the disk is full: " : "") +
                             std::generic_category().message(error_number) + ".");
}

} // namespace

AppendOnlyFile::AppendOnlyFile(Path file)
    : file_(std::move(file)), handle_(::open(file_.c_str(), O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0666)) {
    if (handle_ < 0) fail_to_write(file_, errno);
    // A limit on file size must come back as an error that we can report, not as a signal that kills.
    std::signal(SIGXFSZ, SIG_IGN);
}

AppendOnlyFile::~AppendOnlyFile() { ::close(descriptor(handle_)); }

bool AppendOnlyFile::claim() {
    // A file system that has no locks fails in another way, and is still fit to write to.
    return ::flock(descriptor(handle_), LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK;
}

void AppendOnlyFile::append(std::string_view bytes) {
    while (!bytes.empty()) {
        const ssize_t written = ::write(descriptor(handle_), bytes.data(), bytes.size());
        if (written >= 0) {
            bytes.remove_prefix(static_cast<std::size_t>(written));
        } else if (errno != EINTR) {
            fail_to_write(file_, errno);
        }
    }
}

void AppendOnlyFile::cut_to(std::size_t size_bytes) {
    if (::ftruncate(descriptor(handle_), static_cast<off_t>(size_bytes)) != 0) fail_to_write(file_, errno);
}

void AppendOnlyFile::sync() const {
    // EINVAL is from a file system that cannot be synced at all.
    if (::fsync(descriptor(handle_)) != 0 && errno != EINVAL) fail_to_write(file_, errno);
}

} // namespace ts::platform
