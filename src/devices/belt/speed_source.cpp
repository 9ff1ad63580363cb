#include "devices/belt/speed_source.hpp"

namespace ts::devices {
namespace {

constexpr float source_patience_s = 1.8f; // so that the other takes over before the reading stops being live
constexpr float walking_kmh = 0.5f;

void drop_motion(TreadmillData& data) {
    data.speed_kmh.reset();
    data.distance_m.reset();
}

} // namespace

void SpeedSource::advance(float dt_s) {
    treadmill_age_s_ += dt_s;
    foot_pod_age_s_ += dt_s;
}

bool SpeedSource::sift_treadmill_data(TreadmillData& data) {
    const bool followed_foot_pod = follows_foot_pod_;
    if (data.speed_kmh) {
        treadmill_age_s_ = 0;
        treadmill_data_works_ = treadmill_data_works_ || *data.speed_kmh >= walking_kmh;
        if (treadmill_data_works_ || foot_pod_age_s_ > source_patience_s) follows_foot_pod_ = false;
    }
    if (follows_foot_pod_) drop_motion(data);
    return follows_foot_pod_ != followed_foot_pod;
}

bool SpeedSource::sift_foot_pod(TreadmillData& data, bool may_fall_silent) {
    const bool followed_foot_pod = follows_foot_pod_;
    if (data.speed_kmh) {
        foot_pod_age_s_ = 0;
        const bool is_missing = treadmill_age_s_ > source_patience_s;
        const bool takes_over =
            treadmill_data_works_ ? is_missing && !may_fall_silent : is_missing || *data.speed_kmh >= walking_kmh;
        if (takes_over) follows_foot_pod_ = true;
    }
    if (!follows_foot_pod_) drop_motion(data);
    return follows_foot_pod_ != followed_foot_pod;
}

} // namespace ts::devices
