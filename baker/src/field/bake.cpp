#include <fieldbake/bake.h>

#include "core/parallel.h"
#include "encode/encode.h"
#include "field/field.h"
#include "field/output.h"

namespace fieldbake {

std::vector<std::uint8_t> bake(const ImageView& image, const FieldSettings& field,
                               const EncodeSettings& encoding, Workspace& workspace,
                               const Observer& observer) {
  const TexelFormat format = field_format(field.kind, Container::ktx2, encoding);
  const FieldSettings settings = fit_reach(field, {&format, 1}, encoding.mips);
  MemorySink file;
  const auto write = [&](const Texture& texture) { write_texture(texture, Container::ktx2, file); };
  with_threads(workspace.threads(), [&] {
    if (field.kind == FieldKind::closest_point) {
      const auto baked = bake_closest_points(image, settings, workspace, observer);
      write(encode_points(baked.values, baked.info));
    } else if (field.kind == FieldKind::voronoi) {
      const auto baked = bake_voronoi(image, settings, workspace, observer);
      write(encode_colors(baked.values, baked.info, format, encoding.mips));
    } else {
      const auto baked = bake_distances(image, settings, workspace, observer);
      write(encode_distances(baked.values, baked.info, format, encoding.mips));
    }
  });
  return std::move(file.bytes);
}

} // namespace fieldbake
