#include "io/controllers/controller_mappings.hpp"

#include "core/base/error.hpp"
#include "io/controllers/mapping_library.hpp"

namespace groovelight {

ControllerMappings::ControllerMappings(const MidiRequest& request) {
    all_ = all_mappings(request.techniques, [&](Severity, const std::string& text) { problems_.push_back(text); });
    try {
        if (!request.mapping.empty()) named_ = find_mapping(request.mapping, request.techniques);
        for_open_input_ = named_ ? *named_ : find_mapping(fallback_mapping_name, request.techniques);
        for_keyboards_ = find_mapping("keyboard", request.techniques);
    } catch (const Error& error) {
        problems_.emplace_back(error.what());
    }
}

const MidiMapping* ControllerMappings::for_port(const std::string& source, Circumstances circumstances) const {
    if (named_ && (source.empty() || named_->fits_port(source))) return &*named_;
    const std::string name = source.empty() ? "open input" : source;
    for (const MidiMapping& mapping : all_)
        if (mapping.fits_port(name)) return &mapping;
    if (source.empty()) return for_open_input_ ? &*for_open_input_ : nullptr;
    if (circumstances.synth_page_open && for_keyboards_ && !named_) return &*for_keyboards_;
    // JACK lists every program's ports, and its users patch by hand: connecting as well would double each message.
    return named_ && !circumstances.on_jack ? &*named_ : nullptr;
}

}  // namespace groovelight
