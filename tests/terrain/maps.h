// Bakes maps, and reads their files back with none of the baker's code.
#pragma once

#include "support/project.h"
#include "terrain/heights.h"

#include <functional>

namespace fieldbake::test {

using Layer = Grid<float>;

/// A folder in which to run `fieldbake terrain`.
class MapFolder : public Project {
public:
  /// `flags` are separated by spaces.
  ToolRun try_bake(const std::string& flags) const;

  /// Requires success with nothing on standard error, and returns standard output.
  std::string bake(const std::string& flags) const;

  /// Writes an opaque PNG from RRGGBB values.
  void paint(const std::string& name, Size size,
             const std::function<int(int x, int y)>& color) const;

  /// The stored numbers of one channel, with 0 for red or grey.
  Layer png(const std::string& name, int channel = 0) const;
  Layer npy(const std::string& name) const;
  Layer r16(const std::string& name, int width) const;
};

/// The heights of a generated map.
terrain::HeightMap generate_map(const terrain::Lattice& lattice,
                                const terrain::ReliefSettings& relief,
                                const terrain::LandmassSettings& landmass = {});

/// The number of samples at which `holds(x, y)`.
template <class T, class Predicate>
int count_where(const Grid<T>& grid, const Predicate& holds) {
  int count = 0;
  for (int y = 0; y < grid.height(); ++y) {
    for (int x = 0; x < grid.width(); ++x) {
      count += holds(x, y) ? 1 : 0;
    }
  }
  return count;
}

float lowest_of(const Layer& layer);
float highest_of(const Layer& layer);
int distinct_values(const Layer& layer);

} // namespace fieldbake::test
