#include "platform/child_process.hpp"

#include <cassert>
#include <cerrno>
#include <cstdlib>
#include <system_error>

#include <fcntl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <fmt/core.h>

namespace ts::platform {
namespace {

std::vector<char*> null_ended(std::vector<std::string>& words) {
    std::vector<char*> pointers;
    pointers.reserve(words.size() + 1);
    for (std::string& word : words) pointers.push_back(word.data());
    pointers.push_back(nullptr);
    return pointers;
}

std::vector<std::string> environment_with(const std::map<std::string, std::string>& settings) {
    std::vector<std::string> entries;
    for (char** entry = environ; *entry != nullptr; ++entry) {
        const std::string text = *entry;
        if (!settings.contains(text.substr(0, text.find('=')))) entries.push_back(text);
    }
    for (const auto& [name, value] : settings) entries.push_back(fmt::format("{}={}", name, value));
    return entries;
}

} // namespace

ChildEnding run_child(const ChildRequest& request) {
    assert(!request.command.empty());
    // All is made ready first, since a forked copy of a program with threads may not allocate.
    std::vector<std::string> command = request.command;
    std::vector<std::string> settings = environment_with(request.settings);
    const std::vector<char*> argument_list = null_ended(command);
    const std::vector<char*> setting_list = null_ended(settings);

    // posix_spawn would count the most that we ever held into the child's peak.
    const pid_t child = fork();
    if (child == 0) {
        dup2(open("/dev/null", O_WRONLY), STDOUT_FILENO);
        dup2(open(request.errors_file.c_str(), O_WRONLY | O_CREAT | O_TRUNC, S_IRUSR | S_IWUSR), STDERR_FILENO);
        execve(argument_list.front(), argument_list.data(), setting_list.data());
        _exit(EXIT_FAILURE);
    }
    int ending = 0;
    rusage usage{};
    if (child < 0 || wait4(child, &ending, 0, &usage) < 0)
        throw std::system_error(errno, std::generic_category(), "cannot run " + command.front());
    return {WIFEXITED(ending) ? std::optional(WEXITSTATUS(ending)) : std::nullopt,
            static_cast<std::size_t>(usage.ru_maxrss) * 1024};
}

void keep_from_child_processes(std::intptr_t handle) { fcntl(static_cast<int>(handle), F_SETFD, FD_CLOEXEC); }

} // namespace ts::platform
