#include "engine/xr/xr_handle.hpp"

#include <fmt/core.h>
#include <openxr/openxr_reflection.h>

namespace ts::engine {
namespace {

const char* result_name(XrResult result) {
#define TS_RESULT_NAME(name, value)                                                                                    \
    case name: return #name;
    switch (result) { XR_LIST_ENUM_XrResult(TS_RESULT_NAME) default : return "an unknown error"; }
#undef TS_RESULT_NAME
}

} // namespace

XrResult xr_check(XrResult result, const char* call) {
    if (XR_SUCCEEDED(result)) return result;
    const std::string message = fmt::format("{} gave {}", call, result_name(result));
    if (result == XR_ERROR_SESSION_LOST || result == XR_ERROR_INSTANCE_LOST || result == XR_ERROR_RUNTIME_FAILURE) {
        throw RuntimeLost(message);
    }
    throw std::runtime_error(message);
}

} // namespace ts::engine
