// Writes a run as a FIT activity, marked as virtual.
#include <initializer_list>
#include <map>

#include "core/fit_format.hpp"
#include "motion/treadmill/activity.hpp"

namespace ts {
namespace {

enum class FitType : std::uint8_t { choice = 0x00, u8 = 0x02, u16 = 0x84, s32 = 0x85, u32 = 0x86, u32z = 0x8c };

struct FitField {
    std::uint8_t number;
    FitType type;
    double value;
};

constexpr std::uint8_t timestamp_field = 253;
constexpr double fastest_walk_mps = 2;

int size_of(FitType type) {
    if (type == FitType::choice || type == FitType::u8) return 1;
    return type == FitType::u16 ? 2 : 4;
}

void put_little_endian(std::string& bytes, std::int64_t value, int size) {
    for (int index = 0; index < size; ++index) bytes += static_cast<char>((value >> (8 * index)) & 0xff);
}

/// Each kind of message gets a local type of its own, defined where it first comes.
struct FitWriter {
    std::string records;
    std::map<fit::Message, int> local_types;

    void add(fit::Message message, std::initializer_list<FitField> fields) {
        const auto [entry, is_new] = local_types.emplace(message, static_cast<int>(local_types.size()));
        if (is_new) {
            put_little_endian(records, 0x40 | entry->second, 3); // then a reserved byte, and the byte order
            put_little_endian(records, message, 2);
            put_little_endian(records, std::ssize(fields), 1);
            for (const FitField& field : fields) {
                records += {static_cast<char>(field.number), static_cast<char>(size_of(field.type)),
                            static_cast<char>(field.type)};
            }
        }
        put_little_endian(records, entry->second, 1);
        for (const FitField& field : fields) put_little_endian(records, std::llround(field.value), size_of(field.type));
    }

    void add_timer_event(double time, bool running) {
        add(fit::event, {{timestamp_field, FitType::u32, time},
                         {0, FitType::choice, 0},
                         {1, FitType::choice, running ? 0.0 : 4.0}});
    }

    [[nodiscard]] std::string file() const {
        std::string bytes{14, 0x10};
        put_little_endian(bytes, 2100, 2); // the profile's version
        put_little_endian(bytes, std::ssize(records), 4);
        bytes += ".FIT";
        put_little_endian(bytes, fit::checksum(bytes), 2);
        bytes += records;
        put_little_endian(bytes, fit::checksum(bytes), 2);
        return bytes;
    }
};

double pulse_or_invalid(int heart_bpm) { return heart_bpm > 0 ? heart_bpm : 0xff; }

void add_record(FitWriter& writer, const ActivitySample& sample, double time) {
    const LatitudeLongitude place = place_on_earth(sample.position);
    const double altitude = std::max((sample.position.y + 500.0) * 5, 0.0);
    writer.add(fit::record, {{timestamp_field, FitType::u32, time},
                             {0, FitType::s32, place.latitude_deg * fit::semicircles_per_degree},
                             {1, FitType::s32, place.longitude_deg * fit::semicircles_per_degree},
                             {2, FitType::u16, std::min(altitude, 65534.0)},
                             {3, FitType::u8, pulse_or_invalid(sample.heart_bpm)},
                             {5, FitType::u32, sample.distance_m * 100.0},
                             {6, FitType::u16, sample.speed_mps * 1000.0},
                             {33, FitType::u16, sample.energy_kcal}});
}

void add_summaries(FitWriter& writer, const Activity& activity, double start) {
    const ActivityTotals totals = totals_of(activity);
    const double end = start + totals.elapsed_s;
    const double mean_mps = totals.distance_m / std::max(totals.moving_s, 1.0);
    const double sport = mean_mps > fastest_walk_mps ? 1 : 11;
    // A lap and a session hold the same figures, but number some of them differently.
    const auto add_summary = [&](fit::Message message, std::uint8_t shift, std::uint8_t sport_field,
                                 std::uint8_t sub_sport_field) {
        const auto shifted = [shift](int number) { return static_cast<std::uint8_t>(number + shift); };
        writer.add(message, {{timestamp_field, FitType::u32, end},
                             {2, FitType::u32, start},
                             {7, FitType::u32, totals.elapsed_s * 1000},
                             {8, FitType::u32, totals.moving_s * 1000},
                             {9, FitType::u32, totals.distance_m * 100},
                             {11, FitType::u16, totals.energy_kcal},
                             {shifted(13), FitType::u16, mean_mps * 1000},
                             {shifted(14), FitType::u16, totals.max_speed_mps * 1000},
                             {shifted(15), FitType::u8, pulse_or_invalid(totals.mean_heart_bpm)},
                             {shifted(16), FitType::u8, pulse_or_invalid(totals.max_heart_bpm)},
                             {shifted(21), FitType::u16, totals.climb_m},
                             {shifted(22), FitType::u16, totals.descent_m},
                             {sport_field, FitType::choice, sport},
                             {sub_sport_field, FitType::choice, 58}});
    };
    add_summary(fit::lap, 0, 25, 39);
    add_summary(fit::session, 1, 5, 6);
    writer.add(fit::activity, {{timestamp_field, FitType::u32, end},
                               {0, FitType::u32, totals.moving_s * 1000},
                               {1, FitType::u16, 1},
                               {5, FitType::u32, end + activity.utc_offset_s}});
}

} // namespace

std::string activity_fit(const Activity& activity) {
    const auto start = static_cast<double>(activity.start_unix_s - fit::epoch_unix_s);
    FitWriter writer;
    // An activity, from a maker that is in development.
    writer.add(fit::file_id, {{0, FitType::choice, 4},
                              {1, FitType::u16, 255},
                              {2, FitType::u16, 1},
                              {3, FitType::u32z, 1},
                              {4, FitType::u32, start}});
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

} // namespace ts
