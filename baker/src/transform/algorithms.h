// The transforms on the CPU, one source file each.
#pragma once

#include "transform/task.h"

namespace fieldbake {

/// For the three named metrics.
void run_bands(const TransformTask& task, Workspace& workspace);

void run_brute_force(const TransformTask& task);
void run_parabolas(const TransformTask& task, Workspace& workspace);

} // namespace fieldbake
