void bake_bar(const char* path);

int main(int, char** argv) {
  bake_bar(argv[1]);
}
