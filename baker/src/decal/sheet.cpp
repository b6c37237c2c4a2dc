// Packs decals so that no filter mixes two of them.
//
// Each decal has a cell to itself, in which its border texels are repeated outward. Cells are made
// of whole texels of the smallest mip level, so no texel of any level covers two. Bilinear
// filtering reaches half a texel of that level, so a cell's margin is at least that wide.
#include "decal/sheet.h"

#include "core/fail.h"
#include "decal/colors.h"
#include "decal/sprite_table.h"

#include <bit>

namespace fieldbake::decal {
namespace {

class CellGrid {
public:
  /// The chain stops where a texel would be wider than the spread: past that, it cannot hold an
  /// edge, and each further level would double the margins.
  CellGrid(float spread, Mips mips)
      : step_(mips == Mips::none ? 1
                                 : static_cast<int>(std::bit_floor(
                                       static_cast<unsigned>(std::clamp(spread, 2.0F, 64.0F))))) {}

  /// A texel of the smallest level, in texels of the largest.
  int step() const { return step_; }
  int level_count() const { return std::countr_zero(static_cast<unsigned>(step_)) + 1; }
  int margin() const { return (step_ + 1) / 2; }
  Size cell(Size decal) const { return {cell_side(decal.width), cell_side(decal.height)}; }

private:
  int cell_side(int side) const { return (side + 2 * margin() + step_ - 1) / step_ * step_; }

  int step_;
};

Size size_of(const Decal& decal) {
  return {decal.values.width(), decal.values.height()};
}

SheetEntry entry_for(const NamedDecal& named, PackedBox corner) {
  const AssetInfo& info = named.decal.info;
  return {named.name,
          corner,
          size_of(named.decal),
          {info.source_width, info.source_height},
          info.placement};
}

void fill_cell(View<const Rgba> decal, int margin, View<Rgba> cell) {
  for (int y = 0; y < cell.height; ++y) {
    const Rgba* row = decal.row(std::clamp(y - margin, 0, decal.height - 1));
    Rgba* out = std::fill_n(cell.row(y), margin, row[0]);
    out = std::copy_n(row, decal.width, out);
    std::fill(out, cell.row(y) + cell.width, row[decal.width - 1]);
  }
}

} // namespace

Sheet single_sheet(NamedDecal named, Mips mips) {
  Sheet sheet{.entries = {entry_for(named, {})}, .info = named.decal.info};
  if (mips == Mips::all) {
    const auto [width, height] = size_of(named.decal);
    sheet.level_count =
        static_cast<int>(std::bit_width(static_cast<unsigned>(std::max(width, height))));
  }
  sheet.pages.push_back(std::move(named.decal.values));
  return sheet;
}

void check_fit(const Decal& decal, const AtlasSettings& settings) {
  const Size cell = CellGrid(decal.info.spread, settings.mips).cell(size_of(decal));
  if (std::max(cell.width, cell.height) > settings.max_page_side) {
    fail(ErrorKind::input,
         "with its padding it takes {} x {} texels, and a page has {} a side; raise --page-size, "
         "or shrink it with --size",
         cell.width, cell.height, settings.max_page_side);
  }
}

Sheet pack_sheet(std::vector<NamedDecal> decals, const AtlasSettings& settings,
                 Workspace& workspace) {
  assert(!decals.empty());
  std::sort(decals.begin(), decals.end(),
            [](const NamedDecal& a, const NamedDecal& b) { return a.name < b.name; });
  Sheet sheet{.info = decals.front().decal.info};
  const CellGrid grid(sheet.info.spread, settings.mips);
  std::vector<Size> cells;
  cells.reserve(decals.size());
  for (const NamedDecal& named : decals) {
    cells.push_back(grid.cell(size_of(named.decal)));
  }
  const Packing packing =
      pack_boxes(cells, {.max_page_side = settings.max_page_side, .alignment = grid.step()});
  const auto [width, height] = packing.page_size;
  if (std::int64_t{width} * height * packing.page_count > max_pixels) {
    fail(ErrorKind::input,
         "{} pages of {} x {} are past the limit of 2^30 texels; bake several "
         "atlases, or use --size",
         packing.page_count, width, height);
  }

  for (int page = 0; page < packing.page_count; ++page) {
    const View<Rgba> texels = sheet.pages.emplace_back(width, height, Rgba{});
    Grid<std::uint8_t> taken(width, height, 0);
    for (std::size_t index = 0; index < decals.size(); ++index) {
      const PackedBox at = packing.boxes[index];
      const Size cell = cells[index];
      if (at.page == page) {
        fill_cell(decals[index].decal.values, grid.margin(),
                  texels.crop(at.x, at.y, cell.width, cell.height));
        for (int y = 0; y < cell.height; ++y) {
          std::fill_n(taken.row(at.y + y) + at.x, cell.width, std::uint8_t{1});
        }
      }
    }
    // An engine that makes its own mips then finds no black to mix in.
    bleed_colors(texels, taken, workspace);
  }
  for (std::size_t index = 0; index < decals.size(); ++index) {
    const PackedBox at = packing.boxes[index];
    sheet.entries.push_back(
        entry_for(decals[index], {at.page, at.x + grid.margin(), at.y + grid.margin()}));
  }

  sheet.level_count = grid.level_count();
  sheet.info.kind = Kind::atlas;
  sheet.info.source_width = width;
  sheet.info.source_height = height;
  sheet.info.placement = {0, 0, static_cast<float>(width), static_cast<float>(height)};
  return sheet;
}

Texture encode_sheet(const Sheet& sheet) {
  std::vector<Texture> pages;
  for (const Grid<Rgba>& texels : sheet.pages) {
    const Mips mips = sheet.level_count > 1 ? Mips::all : Mips::none;
    pages.push_back(encode_colors(texels, sheet.info, TexelFormat::rgba8_srgb, mips));
    pages.back().levels.resize(sheet.level_count);
  }
  Texture texture = pages.size() == 1 ? std::move(pages.front()) : join_pages(pages);
  if (sheet.info.kind == Kind::atlas) {
    texture.tables.push_back(sprite_table(sheet));
  }
  return texture;
}

} // namespace fieldbake::decal
