// What lies beneath OpenAL.
#pragma once

namespace ts::platform {

/// Keeps OpenAL and the drivers beneath it from printing about devices that are not there. Call it before OpenAL is
/// first used, from the main thread.
void quieten_audio_drivers();

} // namespace ts::platform
