// Holds a run's files against each other, to find what is missing, cut short or off its scale.
#pragma once

#include "study/gather.hpp"

namespace ts::study {

/// Reads the folder's files into `run`. Whatever is wrong with them is added to its problems or its remarks, and each
/// answer is given its use. A damaged file costs only what it held.
void read_and_check(GatheredRun& run, bool keep_cut_short);

} // namespace ts::study
