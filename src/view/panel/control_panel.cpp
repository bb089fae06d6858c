#include "view/panel/control_panel.hpp"

#include "core/base/embedded.hpp"
#include "core/base/error.hpp"
#include "view/panel/marks_drawer.hpp"
#include "view/panel/pages.hpp"

#include <imgui.h>
#include <imgui_impl_opengl3.h>

#include <algorithm>
#include <functional>
#include <string_view>

namespace groovelight {
namespace {

/// ImGui times double clicks by the length of each frame, which is kept within these limits because it must be
/// positive.
constexpr double shortest_frame_s = 0.001;
constexpr double longest_frame_s = 1;

void show_window(Widgets& widgets, const Notation& notation, std::optional<int>& mouse_note, CratePage& crate) {
    const auto panel = widgets.scene().controls().chosen<Panel>(Control::panel);
    if (shows_decks(panel)) {
        for (std::size_t deck = 0; deck < deck_count; ++deck) show_deck_panel(widgets, deck);
        show_mixer_panel(widgets);
    }
    // A note must not hang when its page is closed.
    if (panel != Panel::synth && mouse_note) {
        widgets.send({Control::keys_off}, *mouse_note);
        mouse_note.reset();
    }
    // Nor may an entry of the keys page still be waiting for its key when that is next opened.
    if (panel != Panel::keys && widgets.value({Control::keyboard_entry}) != 0)
        widgets.send({Control::keyboard_entry}, 0);
    switch (panel) {
    case Panel::decks: break;
    case Panel::scratch: show_scratch_drawer(widgets, notation); break;
    case Panel::sampler: show_sampler_drawer(widgets); break;
    case Panel::battle: show_battle_drawer(widgets); break;
    case Panel::marks: show_marks_drawer(widgets); break;
    case Panel::feel: show_feel_page(widgets); break;
    case Panel::sound: show_sound_page(widgets); break;
    case Panel::synth: show_synth_page(widgets, mouse_note); break;
    case Panel::keys: show_keys_page(widgets); break;
    case Panel::crate: crate.show(widgets); break;
    case Panel::setup: show_setup_page(widgets); break;
    case Panel::learn: show_learn_page(widgets); break;
    case Panel::vinyl: show_vinyl_page(widgets); break;
    case Panel::waves: show_waves_page(widgets); break;
    case Panel::messages: show_messages_page(widgets); break;
    case Panel::projector: show_projector_page(widgets); break;
    }
    show_status_bar(widgets);
}

template <typename Item> std::size_t hash_of(const ImVector<Item>& items) {
    return std::hash<std::string_view>{}(
        {reinterpret_cast<const char*>(items.Data), static_cast<std::size_t>(items.size_in_bytes())});
}

}  // namespace

ControlPanel::ControlPanel(Typing& typing) : context_(ImGui::CreateContext()), typing_(&typing) {
    ImGui::GetIO().IniFilename = nullptr;
    if (ImGui_ImplOpenGL3_Init("#version 330 core")) return;
    ImGui::DestroyContext(context_);
    throw Error("the panel cannot find OpenGL's functions");
}

ControlPanel::~ControlPanel() {
    ImGui_ImplOpenGL3_Shutdown();
    ImGui::DestroyContext(context_);
}

/// Makes the fonts at the size that they are shown, so that they are sharp on any screen.
void ControlPanel::make_fonts(double scale) {
    ImFontAtlas& atlas = *ImGui::GetIO().Fonts;
    atlas.Clear();
    const std::string_view file = embedded_file("font");
    ImFontConfig config;
    config.FontDataOwnedByAtlas = false;
    config.OversampleH = 2;
    for (std::size_t size = 0; size < fonts_.size(); ++size) {
        SizedFont& font = fonts_[size];
        font.size_px = static_cast<float>(std::max(std::round(text_heights[size] * scale), 4.0));
        font.face = atlas.AddFontFromMemoryTTF(const_cast<char*>(file.data()), static_cast<int>(file.size()),
                                               font.size_px, &config);
    }
#if IMGUI_VERSION_NUM < 19200  // Later versions keep the texture up to date by themselves.
    // The first frame makes the texture by itself. After that only the texture may be replaced: the backend remembers
    // the sizes of its vertex buffers, and would leave new ones empty.
    if (font_scale_ > 0) {
        ImGui_ImplOpenGL3_DestroyFontsTexture();
        ImGui_ImplOpenGL3_CreateFontsTexture();
    }
#endif
    font_scale_ = scale;
}

std::size_t ControlPanel::prepare(const Scene& scene, const Layout& layout, Lettering& lettering,
                                  const PointerState& pointer, const ActionSink& send) {
    if (layout.scale() != font_scale_) make_fonts(layout.scale());
    ImGuiIO& input = ImGui::GetIO();
    input.DisplaySize = {static_cast<float>(layout.size_px().width), static_cast<float>(layout.size_px().height)};
    input.MousePos = {static_cast<float>(pointer.place_px.x), static_cast<float>(pointer.place_px.y)};
    std::copy(pointer.buttons.begin(), pointer.buttons.end(), input.MouseDown);
    input.DeltaTime = static_cast<float>(std::clamp(scene.time_s - time_s_, shortest_frame_s, longest_frame_s));
    time_s_ = scene.time_s;
    input.MouseWheel = static_cast<float>(pointer.wheel_notches);

    glActiveTexture(GL_TEXTURE0);
    ImGui_ImplOpenGL3_NewFrame();
    ImGui::NewFrame();
    ImGui::SetNextWindowPos({0, 0});
    ImGui::SetNextWindowSize(input.DisplaySize);
    ImGui::Begin("panel", nullptr,
                 ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoBackground | ImGuiWindowFlags_NoMove |
                     ImGuiWindowFlags_NoScrollWithMouse);
    Widgets widgets(scene, layout, fonts_, lettering, *typing_, memory_, send);
    show_window(widgets, notation_, mouse_note_, crate_);
    widgets.let_go();
    typing_->end_frame();
    placed_ = widgets.placed();
    // The commands name the textures of the lettering, and the vertices have all else.
    const ImDrawList& canvas = *ImGui::GetWindowDrawList();
    const std::size_t look = hash_of(canvas.VtxBuffer) ^ hash_of(canvas.CmdBuffer);
    ImGui::End();
    ImGui::Render();
    return look;
}

void ControlPanel::draw() {
    ImGui::SetCurrentContext(context_);
    glActiveTexture(GL_TEXTURE0);
    ImGui_ImplOpenGL3_RenderDrawData(ImGui::GetDrawData());
}

}  // namespace groovelight
