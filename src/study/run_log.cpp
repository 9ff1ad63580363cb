#include "study/run_log.hpp"

#include <chrono>
#include <cmath>
#include <iterator>

#include <fmt/format.h>

#include "formats/text/csv.hpp"

namespace ts::study {
namespace {

constexpr auto write_period = std::chrono::milliseconds(100);
/// About a minute of tracking, so that a slow disk does not make a frame allocate.
constexpr std::size_t buffer_bytes = std::size_t{256} * 1024;

std::string track_header(std::span<const std::string_view> activity_columns) {
    std::string header = std::string(head_columns) + ",";
    for (const std::string_view column : activity_columns) header.append(column).append(",");
    return header + "pitch_deg\n";
}

/// Four decimals at most, so that counts read as whole numbers; nothing for NaN.
void append_field(std::string& row, double value, char end) {
    if (std::isfinite(value)) {
        fmt::format_to(std::back_inserter(row), "{:.4f}", std::abs(value) < 0.00005 ? 0.0 : value);
        while (row.back() == '0') row.pop_back();
        if (row.back() == '.') row.pop_back();
    }
    row += end;
}

} // namespace

RunLog::Table::Table(const Path& path, const std::string& header) : file(path) {
    if (file.empty()) file.append(header);
    waiting.reserve(buffer_bytes);
    writing.reserve(buffer_bytes);
}

RunLog::RunLog(const Path& run_folder, std::span<const std::string_view> activity_columns)
    : track_(run_folder / "track.csv", track_header(activity_columns)),
      events_(run_folder / "events.csv", fmt::format("{}{}\n", utf8_mark, event_columns)),
      answers_(run_folder / "answers.csv", fmt::format("{}{}\n", utf8_mark, answer_columns)),
      writer_([this] { write_until_closed(); }) {}

RunLog::~RunLog() { close(); }

void RunLog::track(double time_s, const Pose& head_in_world, std::span<const double> activity_values) {
    const Vec3 at = head_in_world.position;
    const float pitch_rad = std::asin(std::clamp(forward_of(head_in_world).y, -1.0f, 1.0f));
    const std::lock_guard lock(rows_mutex_);
    append_field(track_.waiting, time_s, ',');
    for (const float value : {at.x, at.y, at.z, glm::degrees(yaw_of(head_in_world))})
        append_field(track_.waiting, value, ',');
    for (const double value : activity_values) append_field(track_.waiting, value, ',');
    append_field(track_.waiting, glm::degrees(pitch_rad), '\n');
}

void RunLog::event(double time_s, std::string_view name, std::string_view detail) {
    const std::string row =
        fmt::format("{:.4f},{},{}\n", time_s, formats::csv_text_field(name), formats::csv_text_field(detail));
    const std::lock_guard lock(rows_mutex_);
    events_.waiting += row;
}

void RunLog::answer(const Answer& answer) {
    const std::string row = answer_row(answer) + "\n";
    {
        const std::lock_guard lock(rows_mutex_);
        answers_.waiting += row;
        ++answers_given_;
    }
    wake_.notify_one();
}

template <typename Write>
bool RunLog::attempt(Write write) {
    try {
        write();
        return true;
    } catch (const std::exception& error) {
        if (!failed_) failure_ = error.what();
        failed_ = true;
        return false;
    }
}

void RunLog::flush() {
    const std::lock_guard files_lock(files_mutex_);
    int answers_taken = 0;
    {
        const std::lock_guard rows_lock(rows_mutex_);
        for (Table* table : {&track_, &events_, &answers_}) table->waiting.swap(table->writing);
        answers_taken = answers_given_;
    }
    // An answer goes before the event that confirms it. Each file is tried, since a full disk may still take a row.
    attempt([&] { track_.file.append(track_.writing); });
    const bool has_answers = !answers_.writing.empty();
    const bool written = attempt([&] { answers_.file.append(answers_.writing); });
    if (written) attempt([&] { events_.file.append(events_.writing); });
    const bool must_sync = has_answers && written;
    if (must_sync && attempt([&] { answers_.file.sync(); })) answers_saved_ = answers_taken;
    for (Table* table : {&track_, &events_, &answers_}) table->writing.clear();
}

void RunLog::write_until_closed() {
    std::unique_lock lock(rows_mutex_);
    while (!closing_) {
        wake_.wait_for(lock, write_period, [this] { return closing_ || !answers_.waiting.empty(); });
        lock.unlock();
        flush();
        lock.lock();
    }
}

void RunLog::close() {
    if (!writer_.joinable()) return;
    {
        const std::lock_guard lock(rows_mutex_);
        closing_ = true;
    }
    wake_.notify_one();
    writer_.join();
    flush();
    for (Table* table : {&track_, &events_}) attempt([&] { table->file.sync(); });
}

} // namespace ts::study
