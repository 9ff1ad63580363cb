// Writes a run as a FIT activity, marked as virtual.
#include <initializer_list>
#include <map>

#include "formats/activities/activity_record.hpp"
#include "formats/activities/garmin_format.hpp"

namespace ts::formats {
namespace {

enum class GarminType : std::uint8_t { choice = 0x00, u8 = 0x02, u16 = 0x84, s32 = 0x85, u32 = 0x86, u32z = 0x8c };

struct GarminField {
    std::uint8_t number;
    GarminType type;
    double value;
};

constexpr std::uint8_t timestamp_field = 253;
constexpr double fastest_walk_mps = 2;

int size_of(GarminType type) {
    if (type == GarminType::choice || type == GarminType::u8) return 1;
    return type == GarminType::u16 ? 2 : 4;
}

void put_little_endian(std::string& bytes, std::int64_t value, int size) {
    for (int index = 0; index < size; ++index) bytes += static_cast<char>((value >> (8 * index)) & 0xff);
}

/// Each kind of message gets a local type of its own, defined where it first comes.
struct GarminWriter {
    std::string records;
    std::map<garmin::Message, int> local_types;

    void add(garmin::Message message, std::initializer_list<GarminField> fields) {
        const auto [entry, is_new] = local_types.emplace(message, static_cast<int>(local_types.size()));
        if (is_new) {
            put_little_endian(records, 0x40 | entry->second, 3); // then a reserved byte, and the byte order
            put_little_endian(records, message, 2);
            put_little_endian(records, std::ssize(fields), 1);
            for (const GarminField& field : fields) {
                records += {static_cast<char>(field.number), static_cast<char>(size_of(field.type)),
                            static_cast<char>(field.type)};
            }
        }
        put_little_endian(records, entry->second, 1);
        for (const GarminField& field : fields)
            put_little_endian(records, std::llround(field.value), size_of(field.type));
    }

    void add_timer_event(double time, bool running) {
        add(garmin::event, {{timestamp_field, GarminType::u32, time},
                            {0, GarminType::choice, 0},
                            {1, GarminType::choice, running ? 0.0 : 4.0}});
    }

    [[nodiscard]] std::string file() const {
        std::string bytes{14, 0x10};
        put_little_endian(bytes, 2100, 2); // the profile's version
        put_little_endian(bytes, std::ssize(records), 4);
        bytes += ".FIT";
        put_little_endian(bytes, garmin::checksum(bytes), 2);
        bytes += records;
        put_little_endian(bytes, garmin::checksum(bytes), 2);
        return bytes;
    }
};

double pulse_or_invalid(int heart_bpm) { return heart_bpm > 0 ? heart_bpm : 0xff; }

void add_record(GarminWriter& writer, const ActivitySample& sample, double time) {
    const LatitudeLongitude place = place_on_earth(sample.position);
    const double altitude = std::max((sample.position.y + 500.0) * 5, 0.0);
    writer.add(garmin::record, {{timestamp_field, GarminType::u32, time},
                                {0, GarminType::s32, place.latitude_deg * garmin::semicircles_per_degree},
                                {1, GarminType::s32, place.longitude_deg * garmin::semicircles_per_degree},
                                {2, GarminType::u16, std::min(altitude, 65534.0)},
                                {3, GarminType::u8, pulse_or_invalid(sample.heart_bpm)},
                                {5, GarminType::u32, sample.distance_m * 100.0},
                                {6, GarminType::u16, sample.speed_mps * 1000.0},
                                {33, GarminType::u16, sample.energy_kcal}});
}

void add_summaries(GarminWriter& writer, const ActivityRecord& activity, double start) {
    const ActivityTotals totals = totals_of(activity);
    const double end = start + totals.elapsed_s;
    const double mean_mps = totals.distance_m / std::max(totals.moving_s, 1.0);
    const double sport = mean_mps > fastest_walk_mps ? 1 : 11;
    // A lap and a session hold the same figures, but number some of them differently.
    const auto add_summary = [&](garmin::Message message, std::uint8_t shift, std::uint8_t sport_field,
                                 std::uint8_t sub_sport_field) {
        const auto shifted = [shift](int number) { return static_cast<std::uint8_t>(number + shift); };
        writer.add(message, {{timestamp_field, GarminType::u32, end},
                             {2, GarminType::u32, start},
                             {7, GarminType::u32, totals.elapsed_s * 1000},
                             {8, GarminType::u32, totals.moving_s * 1000},
                             {9, GarminType::u32, totals.distance_m * 100},
                             {11, GarminType::u16, totals.energy_kcal},
                             {shifted(13), GarminType::u16, mean_mps * 1000},
                             {shifted(14), GarminType::u16, totals.max_speed_mps * 1000},
                             {shifted(15), GarminType::u8, pulse_or_invalid(totals.mean_heart_bpm)},
                             {shifted(16), GarminType::u8, pulse_or_invalid(totals.max_heart_bpm)},
                             {shifted(21), GarminType::u16, totals.climb_m},
                             {shifted(22), GarminType::u16, totals.descent_m},
                             {sport_field, GarminType::choice, sport},
                             {sub_sport_field, GarminType::choice, 58}});
    };
    add_summary(garmin::lap, 0, 25, 39);
    add_summary(garmin::session, 1, 5, 6);
    writer.add(garmin::activity, {{timestamp_field, GarminType::u32, end},
                                  {0, GarminType::u32, totals.moving_s * 1000},
                                  {1, GarminType::u16, 1},
                                  {5, GarminType::u32, end + activity.utc_offset_s}});
}

} // namespace

std::string activity_garmin(const ActivityRecord& activity) {
    const auto start = static_cast<double>(activity.start_unix_s - garmin::epoch_unix_s);
    GarminWriter writer;
    // An activity, from a maker that is in development.
    writer.add(garmin::file_id, {{0, GarminType::choice, 4},
                                 {1, GarminType::u16, 255},
                                 {2, GarminType::u16, 1},
                                 {3, GarminType::u32z, 1},
                                 {4, GarminType::u32, start}});
    writer.add_timer_event(start, true);
    std::uint32_t last_second = 0;
    for (const ActivitySample& sample : activity.samples) {
        if (sample.second - last_second > activity_pause_s) {
            writer.add_timer_event(start + last_second, false);
            writer.add_timer_event(start + sample.second, true);
        }
        add_record(writer, sample, start + sample.second);
        last_second = sample.second;
    }
    writer.add_timer_event(start + last_second, false);
    add_summaries(writer, activity, start);
    return writer.file();
}

} // namespace ts::formats
