#pragma once

namespace ts {

/// Stops, questionnaires and conditions. world/scene/study_keys.cpp has each key's limits and meaning.
struct StudySettings {};

} // namespace ts
