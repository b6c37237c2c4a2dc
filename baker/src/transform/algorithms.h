// The transforms on the CPU, one source file each.
#pragma once

#include "transform/task.h"

namespace fieldbake {

/// Picks one of those below by the task's settings.
void run_on_cpu(const TransformTask& task, Workspace& workspace);

/// For the three named metrics.
void run_bands(const TransformTask& task, Workspace& workspace);

/// For any spacing and any metric, with costs in doubles.
void run_spaced(const TransformTask& task, Workspace& workspace);

void run_chamfer(const TransformTask& task, Workspace& workspace);
void run_bfs(const TransformTask& task, Workspace& workspace);
void run_brute_force(const TransformTask& task);
void run_parabolas(const TransformTask& task, Workspace& workspace);

} // namespace fieldbake
