// hello.cpp, through the C API.   sample_hello_c FIELD.ktx2
#include <fieldbake/runtime/c_api.h>

#include <stdio.h>

static uint8_t bytes[16 << 20]; // A game would size this from the file.

int main(int argc, char** argv) {
  FILE* const file = fopen(argc > 1 ? argv[1] : "out.ktx2", "rb");
  if (!file) {
    puts("The file cannot be read.");
    return 1;
  }
  const size_t size = fread(bytes, 1, sizeof bytes, file);
  fclose(file);

  FieldbakeField* field;
  const FieldbakeError error = fieldbake_field_open(bytes, size, 0, &field);
  if (error != FIELDBAKE_OK) {
    puts(fieldbake_describe(error));
    return 1;
  }
  const FieldbakeVec2 middle = fieldbake_field_from_uv(field, (FieldbakeVec2){0.5F, 0.5F});
  printf("%g\n", fieldbake_field_distance(field, middle, FIELDBAKE_BILINEAR));
  fieldbake_field_close(field);
}
