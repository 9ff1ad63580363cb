#include "fake_runtime/script.hpp"

#include <cstdlib>
#include <sstream>

namespace fake_xr {

Script::Script()
    : settings_{{"runtime", "Fake"},  {"version", "1 0 0"},    {"system", "Fake headset"},
                {"size", "64"},       {"rate", "72"},          {"bounds", "none"},
                {"depth", "offered"}, {"blend", "opaque"},     {"head", "0 1.6 0 0 0"},
                {"sway", "0.02"},     {"origin", "0 0 0"},     {"tracking", "good"},
                {"stream", "live"},   {"focus", "1"},          {"lost", "0"},
                {"hang", "nothing"},  {"hand", "0.25 1 -0.3"}, {"holds", "controller"},
                {"trigger", "0"},     {"squeeze", "0"}} {
    const char* folder = std::getenv("FAKE_XR_FOLDER");
    folder_ = folder != nullptr ? folder : ".";
    log_.open(folder_ / "log.txt", std::ios::app | std::ios::binary);
}

std::vector<Order> Script::take_orders(double now_s) {
    std::ifstream file(folder_ / "orders.txt", std::ios::binary);
    file.seekg(bytes_read_);
    std::vector<Order> orders;
    // A line without its end is still being written.
    for (std::string line; std::getline(file, line) && !file.eof();) {
        bytes_read_ += static_cast<std::streamoff>(line.size()) + 1;
        const std::size_t space = line.find(' ');
        const Order& order = orders.emplace_back(Order{line.substr(0, space), line.substr(space + 1)});
        settings_[order.key] = order.value;
        log(now_s, "order " + line);
    }
    return orders;
}

void Script::log(double now_s, const std::string& line) {
    log_ << std::to_string(now_s) + ' ' + line + '\n' << std::flush;
}

float Script::number(const std::string& key, int index) const {
    std::istringstream words(text(key));
    float value = 0;
    for (int each = 0; each <= index; ++each) {
        if (!(words >> value)) return 0;
    }
    return value;
}

} // namespace fake_xr
