// Distance as the shortest chain of steps between pixels, found in two ways: `chamfer`, the
// two-pass raster scan of Rosenfeld, Pfaltz and Borgefors, and `bfs`, outward from the seeds.
//
// Four steps make the Manhattan metric exactly, and eight the chessboard. The others take knight's
// moves too, which leaves a Euclidean distance at most 2.8% too long.

#include "transform/algorithms.h"
#include "transform/lp_norm.h"
#include "transform/measure.h"
#include "transform/scratch.h"

#include <array>
#include <span>
#include <tuple>
#include <vector>

namespace fieldbake {
namespace {

struct Step {
  Offset offset;
  double length;
};

/// The steps that lead onward in reading order, then their opposites.
std::vector<Step> steps_of(Metric metric) {
  constexpr auto onward =
      std::to_array<Offset>({{1, 0}, {0, 1}, {1, 1}, {-1, 1}, {2, 1}, {-2, 1}, {1, 2}, {-1, 2}});
  const int count = metric >= Metric::euclidean ? 8 : (metric == Metric::manhattan ? 2 : 4);
  std::vector<Step> steps;
  for (const int sign : {1, -1}) {
    for (int i = 0; i < count; ++i) {
      steps.push_back(
          {{sign * onward[i].dx, sign * onward[i].dy}, offset_length(metric, onward[i])});
    }
  }
  return steps;
}

/// The shortest walk found so far from a target to each pixel.
class Walks {
public:
  Walks(const TransformTask& task, Target target, Workspace& workspace)
      : task_(task), target_(target), walks_(workspace, task.mask.width, task.mask.height) {
    for_each_pixel([&](int x, int y) {
      const bool starts = is_target(task.mask(x, y), target) && is_free(pixel_at(x, y));
      walks_.view()(x, y) = starts ? Walk{0, point_at(x, y)} : Walk{infinity, no_point};
    });
  }

  template <class Visit>
  void for_each_pixel(const Visit& visit) const {
    for (int y = 0; y < task_.mask.height; ++y) {
      for (int x = 0; x < task_.mask.width; ++x) {
        visit(x, y);
      }
    }
  }

  double length(Point pixel) const { return walks_.view()(pixel.x, pixel.y).length; }

  /// Takes one more step from a pixel. Returns where it leads if that is a better walk there.
  Point extend(Point from, const Step& step) {
    const Walk& walk = walks_.view()(from.x, from.y);
    const Point to = pixel_at(from.x + step.offset.dx, from.y + step.offset.dy);
    if (to == no_point || walk.origin == no_point) {
      return no_point;
    }
    Walk& rival = walks_.view()(to.x, to.y);
    const double length = walk.length + step.length;
    const bool better = length == rival.length
                            ? tie_rank(to, walk.origin) < tie_rank(to, rival.origin)
                            : length < rival.length;
    if (!better || !is_clear(from, step.offset)) {
      return no_point;
    }
    rival = {length, walk.origin};
    return to;
  }

  void store() const {
    for_each_pixel([&](int x, int y) {
      if (is_measured(task_.mask(x, y), task_.product, target_)) {
        const Walk& walk = walks_.view()(x, y);
        store_nearest(task_, x, y, walk.origin, static_cast<float>(walk.length));
      }
    });
  }

private:
  struct Walk {
    double length;
    Point origin;
  };

  /// `no_point` past a border that does not wrap.
  Point pixel_at(int x, int y) const {
    const int width = task_.mask.width;
    const int height = task_.mask.height;
    if (x >= 0 && x < width && y >= 0 && y < height) {
      return point_at(x, y);
    }
    x = wraps(task_.settings.wrap, Wrap::x) ? (x + 2 * width) % width : x;
    y = wraps(task_.settings.wrap, Wrap::y) ? (y + 2 * height) % height : y;
    return x >= 0 && x < width && y >= 0 && y < height ? point_at(x, y) : no_point;
  }

  bool is_free(Point pixel) const {
    const View<const std::uint8_t>& obstacles = task_.settings.obstacles;
    return obstacles.data == nullptr || obstacles(pixel.x, pixel.y) == 0;
  }

  /// A step needs every pixel that it touches, so it cannot cut a corner or cross a diagonal wall.
  bool is_clear(Point from, Offset step) const {
    const auto free_at = [&](int dx, int dy) {
      return is_free(pixel_at(from.x + dx, from.y + dy));
    };
    const bool knight = std::abs(step.dx * step.dy) == 2;
    const Offset first = knight ? Offset{step.dx / 2, step.dy / 2} : Offset{step.dx, 0};
    return task_.settings.obstacles.data == nullptr ||
           (free_at(step.dx, step.dy) && free_at(first.dx, first.dy) &&
            free_at(step.dx - first.dx, step.dy - first.dy));
  }

  std::tuple<int, int, int> tie_rank(Point pixel, Point origin) const {
    const Wrap wrap = task_.settings.wrap;
    const int dy = axis_offset(pixel.y, origin.y, task_.mask.height, wraps(wrap, Wrap::y));
    return {axis_offset(pixel.x, origin.x, task_.mask.width, wraps(wrap, Wrap::x)), std::abs(dy),
            dy};
  }

  const TransformTask& task_;
  Target target_;
  ScratchGrid<Walk> walks_;
};

} // namespace

void run_chamfer(const TransformTask& task, Workspace& workspace) {
  const std::vector<Step> steps = steps_of(task.settings.metric);
  for_each_target(task.product, [&](Target target) {
    Walks walks(task, target, workspace);
    bool changed = false;
    const auto scan = [&](Point pixel, std::span<const Step> onward) {
      for (const Step& step : onward) {
        changed = walks.extend(pixel, step) != no_point || changed;
      }
    };
    // A walk across a seam runs against the scan, and takes another pair of scans.
    do {
      changed = false;
      walks.for_each_pixel(
          [&](int x, int y) { scan(point_at(x, y), std::span(steps).first(steps.size() / 2)); });
      walks.for_each_pixel([&](int x, int y) {
        scan(point_at(task.mask.width - 1 - x, task.mask.height - 1 - y),
             std::span(steps).last(steps.size() / 2));
      });
    } while (changed && task.settings.wrap != Wrap::none);
    walks.store();
  });
}

void run_bfs(const TransformTask& task, Workspace& workspace) {
  const std::vector<Step> steps = steps_of(task.settings.metric);
  for_each_target(task.product, [&](Target target) {
    Walks walks(task, target, workspace);

    // Ring n holds the pixels from n up to n + 1 away. Every step is from 1 to 3 long, so a ring is
    // final when its turn comes, and four rings at a time are enough.
    std::array<std::vector<Point>, 4> rings;
    walks.for_each_pixel([&](int x, int y) {
      if (walks.length(point_at(x, y)) == 0) {
        rings[0].push_back(point_at(x, y));
      }
    });
    const auto pending = [](const std::vector<Point>& ring) { return !ring.empty(); };
    for (std::int64_t n = 0;
         n <= double{task.settings.reach} && std::any_of(rings.begin(), rings.end(), pending);
         ++n) {
      for (const Point pixel : rings[n % 4]) {
        // A pixel is queued again whenever its walk improves; earlier rings have seen to those.
        for (std::size_t i = 0; i < steps.size() && walks.length(pixel) >= n; ++i) {
          if (const Point next = walks.extend(pixel, steps[i]); next != no_point) {
            rings[static_cast<std::int64_t>(walks.length(next)) % 4].push_back(next);
          }
        }
      }
      rings[n % 4].clear();
    }
    walks.store();
  });
}

} // namespace fieldbake
