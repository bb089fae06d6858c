#include "figures/figures.hpp"
#include "support/sandbox.hpp"

#include <fmt/format.h>

int main(int argc, char* argv[]) {
    using namespace groovelight::testing;
    const std::vector<std::string> wanted(argv + 1, argv + argc);
    const auto picture = std::filesystem::absolute("spectrograms.png");
    const std::vector<std::pair<std::string, std::function<void()>>> sections{
        {"needle", needle_figures},
        {"spectrograms", [&] { draw_spectrograms(picture); }},
        {"hand", hand_figures},
        {"live-hand", live_hand_figures},
        {"pointer", pointer_figures},
        {"callback", callback_figures},
        {"echo", echo_figures},
        {"latency", latency_figures},
        {"loading", loading_figures},
        {"analysis", analysis_figures},
        {"drawing", drawing_figures},
        {"projector", projector_figures},
        {"timecode", timecode_figures},
        {"crate", crate_figures},
        {"scale", scale_figures},
        {"import", import_figures},
        {"soak", [] { soak_figures(false); }},
        {"soak-live", [] { soak_figures(true); }}};
    bool any = false;
    for (const auto& [name, print] : sections) {
        if (wanted.empty() ? name.starts_with("soak") : std::find(wanted.begin(), wanted.end(), name) == wanted.end())
            continue;
        fmt::print("\n## {}\n\n", name);
        const Sandbox sandbox;
        print();
        any = std::fflush(stdout) == 0;
    }
    return any ? 0 : 2;
}
