// Sorts the runs of each study into variants: sets of runs whose participants met the same scene and the same files,
// but for what their conditions set. Only the runs of one variant are ever pooled.
#pragma once

#include "study/gather.hpp"

namespace ts::study {

/// Gives each run with a setup its variant, and how that differs from the first. Variant 1 has the most runs that can
/// be tested. `runs` have their use, as far as each run alone decides it.
void sort_into_variants(std::vector<GatheredRun>& runs);

} // namespace ts::study
