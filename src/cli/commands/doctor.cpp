// Reports on each thing that a run needs, with its fix. Only a missing GPU is a failure: all else has a stand-in.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include "cli/commands/commands.hpp"
#include "core/version.hpp"
#include "devices/links/scan.hpp"
#include "engine/audio/audio.hpp"
#include "engine/render/gpu_status.hpp"
#include "engine/xr/xr_display.hpp"
#include "platform/process.hpp"
#include "training/torch_module.hpp"

namespace ts::cli {
namespace {

void print_finding(std::string_view part, bool ok, std::string_view state, std::string_view fix = {}) {
    fmt::print("{:<10} {:<4} {}\n", part, ok ? "ok" : "FIX", state);
    if (!ok && !fix.empty()) fmt::print("{:<15} {}\n", "", fix);
}

/// Our errors are a sentence of cause and then the fix.
void print_failure(std::string_view part, std::string_view message) {
    const std::size_t end = message.find(". ");
    print_finding(part, false, message.substr(0, end), end == std::string_view::npos ? "" : message.substr(end + 2));
}

/// For what may be in order already, since no program can see it.
void print_warning(std::string_view message) {
    const std::size_t end = message.find(". ");
    fmt::print("{:<10} {:<4} {}\n{:<15} {}\n", "", "note", message.substr(0, end), "", message.substr(end + 2));
}

bool check_gpu() {
    try {
        const engine::GpuStatus gpu = engine::gpu_status();
        print_finding("GPU", !gpu.is_software, gpu.name + (gpu.is_software ? " draws on the CPU" : ""),
                      "That serves for pictures but is far too slow for a headset. Install your GPU's Vulkan driver.");
        return true;
    } catch (const std::runtime_error& error) {
        print_failure("GPU", error.what());
        return false;
    }
}

void check_headset() {
    try {
        const engine::HeadsetNames names = engine::find_headset();
        print_finding("Runtime", true, fmt::format("{}, version {}", names.runtime, fmt::join(names.version, ".")));
        print_finding("Headset", true, names.headset);
        for (const std::string& warning : engine::warnings_about(names)) print_warning(warning);
    } catch (const engine::NoRuntime& error) {
        print_failure("Runtime", error.what());
        print_finding("Headset", false, "cannot be looked for without a runtime",
                      "Fix the runtime first, or play in the window.");
    } catch (const std::runtime_error& error) {
        print_finding("Runtime", true, "it answers");
        print_failure("Headset", error.what());
    }
}

} // namespace

int run_doctor() {
    fmt::print("Terrastride {}\n", program_version());
    const bool can_draw = check_gpu();
    print_finding("Screen", platform::has_screen(),
                  platform::has_screen() ? "a desktop is named in the environment" : "none",
                  "Start from a desktop for the launcher, the window and the editor.");
    check_headset();
    const devices::BluetoothState bluetooth = devices::bluetooth_state();
    print_finding("Bluetooth", bluetooth.ready, bluetooth.summary, bluetooth.fix);
    const engine::AudioStatus audio = engine::audio_status();
    print_finding("Audio", audio.ok, audio.state, audio.fix);
    if (audio.ok && engine::audio_output_count() < 2) {
        print_warning("this is the only output. If it is the headset's, add a speaker for the person at the console.");
    }
    print_finding("GAN", true,
                  training::has_torch_module() ? "available, with training"
                                               : "available; only training needs more (tools/train)");
    return can_draw ? 0 : 1;
}

} // namespace ts::cli
