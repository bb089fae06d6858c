#include "view/panel/key_labels.hpp"

#include <SDL.h>
#include <glib.h>

#include <string>

namespace groovelight {

KeyMap::Labels read_key_labels() {
    KeyMap::Labels labels;
    for (int place = SDL_SCANCODE_A; place <= SDL_SCANCODE_SLASH; ++place) {
        const auto scancode = static_cast<SDL_Scancode>(place);
        const std::string key = SDL_GetScancodeName(scancode);
        const auto character = static_cast<gunichar>(SDL_GetKeyFromScancode(scancode));
        if (key.size() != 1 || g_unichar_isgraph(character) == FALSE) continue;
        labels[key] = SDL_GetKeyName(static_cast<SDL_Keycode>(g_unichar_toupper(character)));
    }
    return labels;
}

}  // namespace groovelight
