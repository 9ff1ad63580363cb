#include "study/append_file.hpp"

#include "core/error.hpp"
#include "platform/files.hpp"
#include "study/run_tables.hpp"

namespace ts::study {

AppendFile::AppendFile(const Path& file) : file_(file) {
    if (!file_.claim())
        throw InputError(file.string(), "", "this run is still being played", "End it before you resume it");
    const std::string bytes = platform::read_bytes(file, max_log_bytes);
    size_ = whole_rows(bytes).size();
    if (size_ < bytes.size()) file_.cut_to(size_);
}

void AppendFile::append(std::string_view rows) {
    try {
        file_.append(rows);
    } catch (const std::runtime_error&) {
        // Half a row would run into the next one that fits.
        file_.cut_to(size_);
        throw;
    }
    size_ += rows.size();
}

} // namespace ts::study
