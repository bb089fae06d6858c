#include "app/cli/commands.hpp"

#include <SDL_main.h>  // On Windows, SDL's own main turns the arguments into UTF-8.

int main(int argc, char* argv[]) { return groovelight::run_command_line({argv + 1, argv + argc}); }
