#include "runtime/run_folder.hpp"

#include <stdexcept>

#include <fmt/core.h>

#include "game/activities/treadmill/pacer.hpp"
#include "game/session/run_map.hpp"
#include "platform/files.hpp"
#include "study/run_folders.hpp"

namespace ts::runtime {

RunFolder::RunFolder(const Path& participant_folder, const game::PlannedRun& run, const world::World& world,
                     const game::Session& session, study::RunInfo& info)
    : path_(run.resumed_folder), activity_done_(run.progress.activity_done) {
    if (path_.empty()) {
        start(participant_folder, world, session, info);
    } else {
        reopen(session, info);
    }
}

void RunFolder::start(const Path& participant_folder, const world::World& world, const game::Session& session,
                      study::RunInfo& info) {
    const game::RunMap map = game::draw_run_map(world);
    info.map = map.extent;
    info.questions = study::questions_of(session.script());
    info.started = study::utc_now_text();
    path_ = study::make_run_folder(participant_folder, info.started);
    // A sitting is named after its first run.
    if (info.sitting.empty()) info.sitting = path_.filename().string();
    write_info(info);
    log_.emplace(path_, session.activity().track_columns());
    platform::write_atomically(path_ / "map.png", map.png);
}

void RunFolder::reopen(const game::Session& session, const study::RunInfo& info) {
    // The log comes first, since it refuses a run that another program is still playing.
    log_.emplace(path_, session.activity().track_columns());
    if (!activity_done_) set_activity_files_aside(info.resumes);
    write_info(info);
}

void RunFolder::set_activity_files_aside(int attempt) const {
    const Path aside = path_ / fmt::format("attempt-{}", attempt);
    for (const char* name : {"activity.fit", "activity.tcx", "summary.json", game::pace_file_name}) {
        if (!std::filesystem::exists(path_ / name)) continue;
        std::filesystem::create_directory(aside);
        std::filesystem::rename(path_ / name, aside / name);
    }
}

void RunFolder::close_log() {
    log_->close();
    if (!log_->failed()) return;
    throw std::runtime_error(
        fmt::format("{} Make room, then go on with --resume \"{}\".", log_->failure(), path_.string()));
}

void RunFolder::write_info(const study::RunInfo& info) const { study::write_run_info(path_, info); }

} // namespace ts::runtime
