#include <fcntl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cstdlib>
#include <fstream>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "cli/bench/whole_command.hpp"
#include "core/stopwatch.hpp"
#include "platform/files.hpp"
#include "platform/folders.hpp"

namespace ts::cli {
namespace {

std::vector<char*> null_ended(std::vector<std::string>& words) {
    std::vector<char*> pointers;
    pointers.reserve(words.size() + 1);
    for (std::string& word : words) pointers.push_back(word.data());
    pointers.push_back(nullptr);
    return pointers;
}

} // namespace

BenchFolder::BenchFolder() {
    std::string name = (std::filesystem::temp_directory_path() / "terrastride-bench-XXXXXX").string();
    if (mkdtemp(name.data()) == nullptr) throw std::system_error(errno, std::generic_category(), name);
    folder_ = name;
}

BenchFolder::~BenchFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(folder_, ignored);
}

std::string BenchFolder::write(const std::string& name, std::string_view head, std::size_t count,
                               const std::function<std::string(std::size_t)>& item, std::string_view tail) const {
    std::filesystem::create_directories((folder_ / name).parent_path());
    std::ofstream file(folder_ / name, std::ios::binary);
    file << head;
    for (std::size_t index = 0; index < count; ++index) file << item(index);
    if (!(file << tail).flush()) throw std::runtime_error("cannot write " + path(name));
    return path(name);
}

CommandCost BenchFolder::run(std::vector<std::string> arguments, int status, int threads) const {
    arguments.insert(arguments.begin(), platform::executable_path().string());
    // The first of two settings with one name wins.
    std::vector<std::string> settings;
    if (threads > 0) settings.push_back(fmt::format("TERRASTRIDE_THREADS={}", threads));
    for (char** setting = environ; *setting != nullptr; ++setting) settings.emplace_back(*setting);
    const std::vector<char*> argument_list = null_ended(arguments);
    const std::vector<char*> setting_list = null_ended(settings);
    const std::string errors_file = path("stderr.txt");

    const Stopwatch watch;
    // posix_spawn would count the most that we ever held into the child's peak.
    const pid_t child = fork();
    if (child == 0) {
        dup2(open("/dev/null", O_WRONLY), STDOUT_FILENO);
        dup2(open(errors_file.c_str(), O_WRONLY | O_CREAT | O_TRUNC, S_IRUSR | S_IWUSR), STDERR_FILENO);
        execve(argument_list.front(), argument_list.data(), setting_list.data());
        _exit(EXIT_FAILURE);
    }
    int ending = 0;
    rusage usage{};
    if (child < 0 || wait4(child, &ending, 0, &usage) < 0)
        throw std::system_error(errno, std::generic_category(), "cannot run " + arguments.front());
    CommandCost cost{watch.seconds(), static_cast<double>(usage.ru_maxrss) / 1024,
                     platform::read_bytes(errors_file, megabyte)};
    if (!WIFEXITED(ending) || WEXITSTATUS(ending) != status) {
        throw std::runtime_error(
            fmt::format("`{}` did not end with status {}: {}", fmt::join(arguments, " "), status, cost.errors));
    }
    return cost;
}

std::string cost_text(const CommandCost& cost) {
    return fmt::format("{:.2f} s, {:.0f} MB", cost.seconds, cost.peak_mb);
}

} // namespace ts::cli
