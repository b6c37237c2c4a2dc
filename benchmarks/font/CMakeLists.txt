if(FIELDBAKE_FONTS)
  fieldbake_add_benchmark(font fieldbake_font_reference)
endif()
