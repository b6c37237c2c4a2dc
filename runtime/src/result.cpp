#include <fieldbake/runtime/result.h>

namespace fieldbake {

const char* describe(LoadError error) {
  switch (error) {
  case LoadError::none:
    return "There is no error.";
  case LoadError::not_ktx2:
    return "This is not a KTX2 file; bake to a name that ends in .ktx2.";
  case LoadError::truncated:
    return "The file is cut short; copy or bake it again.";
  case LoadError::unsupported_format:
    return "The texel format is not one that this runtime reads; use the file as it was baked, or "
           "update the runtime.";
  case LoadError::unsupported_layout:
    return "The texture is supercompressed, a cube map, one-dimensional or an array of volumes; "
           "use the file as it was baked.";
  case LoadError::bad_dimensions:
    return "The texture's size is zero or past the limits; bake it again.";
  case LoadError::bad_levels:
    return "The mip levels disagree with the texture's size; bake it again.";
  case LoadError::bad_key_values:
    return "The key/value data is damaged; bake the file again.";
  case LoadError::no_metadata:
    return "This KTX2 file has no fieldbake entry; bake it with fieldbake.";
  case LoadError::newer_version:
    return "A later release of fieldbake baked this; update the runtime.";
  case LoadError::bad_metadata:
    return "The fieldbake entry is damaged or contradicts the texel format; bake the file again.";
  case LoadError::bad_table:
    return "A table is missing or damaged; bake the file again.";
  case LoadError::wrong_kind:
    return "The asset does not hold what was asked for; `fieldbake info` says what it holds.";
  case LoadError::no_such_image:
    return "The asset has no such page, slice or level; `fieldbake info` says how many it has.";
  }
  return "The error is unknown.";
}

} // namespace fieldbake
