// A run's folder, from its making or reopening to the last word in run.json.
#pragma once

#include <optional>

#include "game/session/session.hpp"
#include "game/session/sitting.hpp"
#include "study/run_log.hpp"

namespace ts::runtime {

class RunFolder {
public:
    /// Makes the folder of a new run, and adds its start, map and questions to `info`; or reopens that of a resumed
    /// run. Either way it writes `info` and opens the log.
    RunFolder(const Path& participant_folder, const game::PlannedRun& run, const world::World& world,
              const game::Session& session, study::RunInfo& info);

    [[nodiscard]] const Path& path() const { return path_; }
    /// Where the activity's own files go; nowhere if an earlier attempt finished it, and wrote them.
    [[nodiscard]] Path activity_folder() const { return activity_done_ ? Path() : path_; }
    [[nodiscard]] study::RunLog& log() { return *log_; }

    /// Throws, with the way to go on, if any write to the log has failed.
    void close_log();
    void write_info(const study::RunInfo& info) const;

private:
    void start(const Path& participant_folder, const world::World& world, const game::Session& session,
               study::RunInfo& info);
    void reopen(const game::Session& session, const study::RunInfo& info);
    /// Moves them to attempt-N/, so that a summary beside run.json is always of the last attempt.
    void set_activity_files_aside(int attempt) const;

    Path path_;
    bool activity_done_;
    std::optional<study::RunLog> log_; ///< always there once constructed
};

} // namespace ts::runtime
