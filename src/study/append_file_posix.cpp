#include <cerrno>
#include <csignal>
#include <system_error>

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include "core/error.hpp"
#include "platform/files.hpp"
#include "study/append_file.hpp"
#include "study/run_tables.hpp"

namespace ts::study {

AppendFile::AppendFile(Path file)
    : file_(std::move(file)), descriptor_(::open(file_.c_str(), O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0666)) {
    if (descriptor_ < 0) fail(errno);
    // A limit on file size must come back as an error that we can report, not as a signal that kills.
    std::signal(SIGXFSZ, SIG_IGN);
    try {
        claim();
    } catch (...) {
        ::close(descriptor_);
        throw;
    }
}

AppendFile::~AppendFile() { ::close(descriptor_); }

void AppendFile::claim() {
    if (::flock(descriptor_, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK)
        throw InputError(file_.string(), "", "this run is still being played", "End it before you resume it");
    const std::string bytes = platform::read_bytes(file_, max_log_bytes);
    size_ = whole_rows(bytes).size();
    if (size_ < bytes.size() && ::ftruncate(descriptor_, static_cast<off_t>(size_)) != 0) fail(errno);
}

void AppendFile::append(std::string_view rows) {
    for (std::string_view rest = rows; !rest.empty();) {
        const ssize_t written = ::write(descriptor_, rest.data(), rest.size());
        if (written >= 0) {
            rest.remove_prefix(static_cast<std::size_t>(written));
        } else if (errno != EINTR) {
            const int cause = errno;
            fail(::ftruncate(descriptor_, static_cast<off_t>(size_)) == 0 ? cause : errno);
        }
    }
    size_ += rows.size();
}

void AppendFile::sync() const {
    if (::fsync(descriptor_) != 0 && errno != EINVAL) fail(errno);
}

void AppendFile::fail(int error_number) const {
    const bool full = error_number == ENOSPC || error_number == EDQUOT || error_number == EFBIG;
    throw std::runtime_error(file_.string() + ": cannot write: " + (full ? "the disk is full: " : "") +
                             std::generic_category().message(error_number) + ".");
}

} // namespace ts::study
