// Writes track.csv, events.csv and answers.csv. The game only adds rows to memory; a thread of the log's own puts
// them in the files ten times a second, and at once for an answer.
#pragma once

#include <atomic>
#include <condition_variable>
#include <mutex>
#include <span>
#include <string>
#include <string_view>
#include <thread>

#include "core/math.hpp"
#include "study/append_file.hpp"
#include "study/run_tables.hpp"

namespace ts::study {

class RunLog {
public:
    /// Goes on after any rows that the folder's tables already have. `activity_columns` follow the head's in track.csv.
    RunLog(const Path& run_folder, std::span<const std::string_view> activity_columns);
    ~RunLog();
    RunLog(const RunLog&) = delete;
    RunLog& operator=(const RunLog&) = delete;

    /// Allocates nothing.
    void track(double time_s, const Pose& head_in_world, std::span<const double> activity_values);
    void event(double time_s, std::string_view name, std::string_view detail);
    void answer(const Answer& answer);

    /// Whether every answer so far is on the disk, with the tracking and the events up to it.
    [[nodiscard]] bool answers_saved() const { return answers_saved_ == answers_given_; }
    [[nodiscard]] bool failed() const { return failed_; }
    /// The first write that failed, as a message; ask only once `failed`.
    [[nodiscard]] const std::string& failure() const { return failure_; }

    /// Writes what waits, on this thread: for a game that runs faster than the clock.
    void flush();
    /// Writes what waits and ends the thread. Calling it again does nothing.
    void close();

private:
    struct Table {
        Table(const Path& path, const std::string& header);

        AppendFile file;
        std::string waiting; ///< guarded by `rows_mutex_`
        std::string writing; ///< guarded by `files_mutex_`
    };

    void write_until_closed();
    /// Whether `write` succeeded. A failure is kept for the game to find.
    template <typename Write>
    bool attempt(Write write);

    Table track_;
    Table events_;
    Table answers_;
    std::mutex rows_mutex_; ///< never held across a system call
    std::mutex files_mutex_;
    std::condition_variable wake_;
    bool closing_ = false;
    std::atomic<int> answers_given_ = 0;
    std::atomic<int> answers_saved_ = 0;
    std::atomic<bool> failed_ = false;
    std::string failure_;
    std::thread writer_;
};

} // namespace ts::study
