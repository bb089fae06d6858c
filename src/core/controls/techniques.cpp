#include "core/controls/techniques.hpp"

#include "core/controls/technique_file.hpp"

#include <algorithm>

namespace groovelight {

struct Techniques::Contents {
    explicit Contents(std::vector<Technique> list) : techniques(std::move(list)) {
        for (const Technique& technique : techniques) names += (names.empty() ? "" : " ") + technique.name;
        for (ControlSpec spec : control_table()) {
            if (!spec.names_technique) continue;
            spec.choices = names;
            spec.high = static_cast<double>(techniques.size() - 1);
            specs.push_back(spec);
        }
    }
    // The rows point into `names`, so this stays where it was made.
    Contents(const Contents&) = delete;
    Contents& operator=(const Contents&) = delete;

    std::vector<Technique> techniques;
    std::string names;
    std::vector<ControlSpec> specs;
};

Techniques::Techniques() {
    static const auto shipped = std::make_shared<const Contents>(shipped_techniques_and("", ""));
    contents_ = shipped;
}

Techniques::Techniques(std::string_view text, const std::string& file)
    : contents_(std::make_shared<const Contents>(shipped_techniques_and(text, file))) {}

const Technique& Techniques::chosen(double value) const noexcept {
    const std::vector<Technique>& techniques = contents_->techniques;
    return techniques[std::min(static_cast<std::size_t>(value), techniques.size() - 1)];
}

const ControlSpec& Techniques::spec_of(Control control) const noexcept {
    for (const ControlSpec& spec : contents_->specs)
        if (spec.control == control) return spec;
    return groovelight::spec_of(control);
}

}  // namespace groovelight
