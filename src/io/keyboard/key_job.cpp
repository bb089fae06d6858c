#include "io/keyboard/key_job.hpp"

#include "core/base/error.hpp"
#include "core/base/text.hpp"

#include <fmt/format.h>

#include <vector>

namespace groovelight {
namespace {

/// Returns a job with the control and the copy that `name` stands for.
KeyJob job_named(const std::string& name) {
    for (const ControlSpec& spec : control_table())
        if (spec.copies == each_deck && spec.name == name) return {.control = spec.control};
    const ControlId id = parse_control(name);
    return {.control = id.control, .copy = id.index};
}

bool has_steps(ValueKind kind) {
    return kind == ValueKind::number || kind == ValueKind::whole || kind == ValueKind::optional ||
           kind == ValueKind::amount;
}

}  // namespace

KeyJob KeyJob::parse(std::string_view text, const Techniques& techniques) {
    const std::vector<std::string> words = split_words(lower_case(text));
    const bool is_step = words.size() == 3 && words[1] == "by";
    if (words.empty() || (words.size() > 2 && !is_step))
        throw Error(R"(expected a control, then perhaps a value or a step, as in "a.cue.press 1" or "pitch by 0.1")");
    KeyJob job = job_named(words[0]);
    const ControlSpec& spec = techniques.spec_of(job.control);
    if (spec.kind == ValueKind::path || spec.kind == ValueKind::bytes) throw Error(words[0] + " cannot have a key");

    if (is_step) {
        const std::optional<double> step = parse_number(words[2]);
        if (!has_steps(spec.kind))
            throw Error(fmt::format("{} has no steps; it takes {}", words[0], describe_values(spec)));
        if (!step) throw Error(fmt::format("a step is a number, not {}{}", in_quotes(words[2]), number_hint(words[2])));
        job.change = Change::add;
        job.value = *step;
    } else if (words.size() == 2 || has_steps(spec.kind)) {
        job.value = parse_value(spec, words.size() == 2 ? words[1] : "");
    } else if (spec.kind == ValueKind::toggle || spec.kind == ValueKind::choice) {
        job.change = Change::cycle;
    }
    return job;
}

std::string KeyJob::text(const Techniques& techniques) const {
    const ControlSpec& spec = techniques.spec_of(control);
    std::string name = copy ? name_of({control, *copy}) : std::string(spec.name);
    const bool is_button = spec.kind == ValueKind::trigger || spec.kind == ValueKind::hold;
    if (change == Change::cycle || (is_button && value == 1)) return name;
    return fmt::format("{} {}{}", name, change == Change::add ? "by " : "", format_value(spec, value));
}

}  // namespace groovelight
