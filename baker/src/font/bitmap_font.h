// A BMFont as a typeface.
#pragma once

#include "font/bmfont_read.h"
#include "font/typeface.h"
#include "image/image.h"

#include <functional>
#include <memory>

namespace fieldbake::font {

/// `read_page` gets a page's name as the description gives it. Errors of the description begin with
/// `source`.
std::unique_ptr<Typeface>
open_bitmap_font(BmFont description, const std::function<Image(const std::string&)>& read_page,
                 const MaskSettings& mask, std::string source);

/// The distance to the picture's smooth edge from each texel of `box`, clamped to the spread.
void picture_distances(const GlyphPicture& picture, outline::TexelBox box, float spread,
                       View<float> out);

} // namespace fieldbake::font
