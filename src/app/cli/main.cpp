#include "app/cli/commands.hpp"
#include "library/crate/scan_process.hpp"

#include <SDL_main.h>  // On Windows, SDL's own main turns the arguments into UTF-8.

int main(int argc, char* argv[]) {
    if (argc == 2 && argv[1] == groovelight::scan_process_flag) return groovelight::serve_examinations();
    return groovelight::run_command_line({argv + 1, argv + argc});
}
