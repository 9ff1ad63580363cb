#include "formats/workouts/garmin_recording.hpp"

#include <array>
#include <cstdint>
#include <vector>

#include <fmt/core.h>

#include "core/error.hpp"
#include "formats/activities/garmin_format.hpp"

namespace ts::formats {
namespace {

constexpr const char* export_again = "Copy or export it again";
constexpr int fit_workout_type = 5;

constexpr std::uint16_t sport_message = 12;
constexpr std::uint16_t course_message = 31;

/// Cycling, e-biking, motorcycling, driving and inline skating.
bool is_sport_on_wheels(std::uint32_t sport) {
    return sport == 2 || sport == 21 || sport == 22 || sport == 24 || sport == 30;
}

/// One sport of an activity. Its message may come before its records, after them, or at the end of the file.
struct GarminSession {
    std::optional<double> start_s;
    std::optional<double> end_s;
    std::optional<bool> on_wheels;
};

struct FieldLayout {
    std::uint8_t number = 0;
    std::uint8_t size = 0;
};

struct MessageLayout {
    std::uint16_t message = 0;
    bool big_endian = false;
    std::vector<FieldLayout> fields;
    std::size_t developer_bytes = 0;
};

std::uint32_t unsigned_from(std::string_view bytes, bool big_endian = false) {
    std::uint32_t value = 0;
    for (std::size_t index = 0; index < bytes.size(); ++index) {
        value = value << 8 | static_cast<std::uint8_t>(bytes[big_endian ? index : bytes.size() - 1 - index]);
    }
    return value;
}

/// Reads the messages of one file, between its header and its checksum.
class GarminMessages {
public:
    GarminMessages(std::string_view bytes, const std::string& file, Recording& recording)
        : rest_(bytes), file_(file), recording_(recording), first_point_(recording.points.size()) {}

    void read_all() {
        while (!rest_.empty()) {
            const std::uint8_t header = take_byte();
            if ((header & 0x80) != 0) {
                timestamp_ += (header - timestamp_) & 31;
                read_data((header >> 5) & 3, true);
            } else if ((header & 0x40) != 0) {
                read_definition(header & 15, (header & 0x20) != 0);
            } else {
                read_data(header & 15, false);
            }
        }
        mark_sports();
    }

private:
    std::string_view take(std::size_t size) {
        if (size > rest_.size()) throw InputError(file_, "", "its last message is cut short", export_again);
        const std::string_view bytes = rest_.substr(0, size);
        rest_.remove_prefix(size);
        return bytes;
    }
    std::uint8_t take_byte() { return static_cast<std::uint8_t>(take(1)[0]); }

    void read_definition(int local_type, bool has_developer_fields) {
        MessageLayout& layout = layouts_[local_type].emplace();
        layout.big_endian = take(2)[1] == 1;
        layout.message = static_cast<std::uint16_t>(unsigned_from(take(2), layout.big_endian));
        for (int count = take_byte(); count > 0; --count) {
            const std::string_view field = take(3);
            // Fields of no size would cost time and no bytes.
            if (field[1] != 0)
                layout.fields.push_back({static_cast<std::uint8_t>(field[0]), static_cast<std::uint8_t>(field[1])});
        }
        for (int count = has_developer_fields ? take_byte() : 0; count > 0; --count)
            layout.developer_bytes += static_cast<std::uint8_t>(take(3)[1]);
    }

    void read_data(int local_type, bool has_time) {
        if (!layouts_[local_type]) throw InputError(file_, "", "a message comes before its definition", export_again);
        const MessageLayout& layout = *layouts_[local_type];
        RecordedPoint point{.starts_segment = recording_.points.size() == first_point_, .on_wheels = on_wheels_};
        GarminSession session;
        for (const FieldLayout& field : layout.fields) {
            const std::string_view bytes = take(field.size);
            if (field.size > 4 || bytes.find_first_not_of('\xff') == std::string_view::npos) continue;
            const std::uint32_t value = unsigned_from(bytes, layout.big_endian && field.size != 3);
            if (field.number == 253 && field.size == 4) {
                timestamp_ = value;
                has_time = true;
            }
            if (layout.message == garmin::record) read_record_field(field, value, point);
            if (layout.message == garmin::session && field.number == 2) session.start_s = value;
            if (layout.message == garmin::session && field.number == 5) session.on_wheels = is_sport_on_wheels(value);
            const bool names_sport = (layout.message == sport_message && field.number == 0) ||
                                     (layout.message == course_message && field.number == 4);
            if (names_sport) on_wheels_ = is_sport_on_wheels(value);
            if (layout.message == garmin::file_id && field.number == 0 && value == fit_workout_type) {
                throw InputError(file_, "", "this is a FIT workout of targets for a watch, with no route or inclines",
                                 "Use a recorded activity or a course, or write the steps as CSV");
            }
        }
        take(layout.developer_bytes);
        if (has_time) session.end_s = point.time_s = timestamp_;
        if (layout.message == garmin::record) recording_.add(point, file_);
        if (session.on_wheels && sessions_.size() < max_recorded_points) sessions_.push_back(session);
    }

    /// Sessions and records are each in the order of time.
    void mark_sports() {
        if (sessions_.empty()) return;
        std::size_t current = 0;
        const auto has_ended = [&](double time_s) {
            if (current + 1 == sessions_.size()) return false;
            const std::optional<double> next_start_s = sessions_[current + 1].start_s;
            return next_start_s ? time_s > *next_start_s : time_s > sessions_[current].end_s.value_or(time_s);
        };
        for (std::size_t index = first_point_; index < recording_.points.size(); ++index) {
            RecordedPoint& point = recording_.points[index];
            while (point.time_s && has_ended(*point.time_s)) ++current;
            point.on_wheels = *sessions_[current].on_wheels;
        }
    }

    void read_record_field(FieldLayout field, std::uint32_t value, RecordedPoint& point) {
        const auto is = [&](int number, int size) { return field.number == number && field.size == size; };
        if ((is(0, 4) || is(1, 4)) && value != 0x7fffffff) {
            (field.number == 0 ? point.latitude_deg : point.longitude_deg) =
                static_cast<std::int32_t>(value) / garmin::semicircles_per_degree;
        }
        if (is(78, 4) || (is(2, 2) && !point.elevation_m)) point.elevation_m = value / 5.0 - 500;
        if (is(5, 4)) point.distance_m = value / 100.0;
        if (is(8, 3)) { // speed and distance packed together, the distance in sixteenths that wrap at 256 m
            packed_sixteenths_ += ((value >> 12) - packed_sixteenths_) & 0xfff;
            if (!point.distance_m) point.distance_m = packed_sixteenths_ / 16.0;
        }
    }

    std::string_view rest_;
    const std::string& file_;
    Recording& recording_;
    std::size_t first_point_;
    std::vector<GarminSession> sessions_;
    std::array<std::optional<MessageLayout>, 16> layouts_;
    std::uint32_t timestamp_ = 0;
    std::uint32_t packed_sixteenths_ = 0;
    bool on_wheels_ = false; ///< as the last message that named a sport says
};

} // namespace

bool is_garmin_file(std::string_view bytes) {
    return bytes.size() >= 12 && bytes[0] >= 12 && bytes[0] < 32 && bytes.substr(8, 4) == ".FIT";
}

Recording parse_garmin_recording(std::string_view bytes, const std::string& file) {
    Recording recording;
    while (is_garmin_file(bytes)) {
        const auto header_size = static_cast<std::size_t>(static_cast<std::uint8_t>(bytes[0]));
        const std::size_t data_size = unsigned_from(bytes.substr(4, 4));
        const std::size_t size = header_size + data_size + 2;
        if (size > bytes.size())
            throw InputError(file, "", fmt::format("the file is cut short, at {} of {} bytes", bytes.size(), size),
                             export_again);
#ifndef FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION // a fuzzer would never get past the checksum
        if (garmin::checksum(bytes.substr(0, size)) != 0)
            throw InputError(file, "", "the file is damaged: its checksum is wrong", export_again);
#endif
        GarminMessages(bytes.substr(header_size, data_size), file, recording).read_all();
        bytes.remove_prefix(size);
    }
    return recording;
}

} // namespace ts::formats
