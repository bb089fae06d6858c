#include "engine/sampler.hpp"

#include <algorithm>

namespace groovelight {

Sampler::Sampler(ControlValues& values, EventQueue& events, double sample_rate_hz)
    : values_(&values),
      events_(&events),
      banks_{Bank(0, values, events, sample_rate_hz), Bank(1, values, events, sample_rate_hz),
             Bank(2, values, events, sample_rate_hz), Bank(3, values, events, sample_rate_hz)} {}

void Sampler::respond(ControlId id) noexcept {
    if (id.control == Control::sampler_pedal) press_pedal();
    else banks_[id.index].respond(id.control);
}

std::optional<std::size_t> Sampler::load(const LoadBank& load) noexcept {
    const std::optional<std::size_t> bank = load.bank ? load.bank : first_empty_bank();
    if (!bank) return std::nullopt;
    if (!load.bank) {
        const SettingChosen mode{.id = {Control::bank_mode, *bank}, .value = static_cast<double>(BankMode::once)};
        (*values_)[mode.id] = mode.value;
        events_->post(mode);
    }
    if (load.origin == Origin::restore) banks_[*bank].restore(load.track);
    else banks_[*bank].load(load.track);
    return banks_[*bank].sound().get() == load.track.get() ? bank : std::nullopt;
}

std::optional<std::size_t> Sampler::first_empty_bank() const noexcept {
    for (std::size_t bank = 0; bank < bank_count; ++bank)
        if (!banks_[bank].sound() && !banks_[bank].capturing()) return bank;
    return std::nullopt;
}

std::size_t Sampler::bank_for_pedal() const noexcept {
    for (std::size_t bank = 0; bank < bank_count; ++bank)
        if (banks_[bank].capturing()) return bank;
    return first_empty_bank().value_or(next_bank_);
}

void Sampler::press_pedal() noexcept {
    const std::size_t bank = bank_for_pedal();
    next_bank_ = (bank + 1) % bank_count;
    (*values_)[{Control::bank_capture, bank}] = banks_[bank].capturing() ? 0 : 1;
    banks_[bank].respond(Control::bank_capture);
}

void Sampler::capture(const std::array<std::span<StereoFrame>, deck_count>& decks, std::span<const StereoFrame> master,
                      const Block& block) noexcept {
    for (std::size_t bank = 0; bank < bank_count; ++bank) {
        if (!banks_[bank].capturing()) continue;
        // These are in the order of the words of `bank1.source`.
        const std::array<std::span<const StereoFrame>, 5> sources{decks[0], decks[1], master, block.inputs[0],
                                                                  block.inputs[1]};
        const auto source = sources[values_->chosen(Control::bank_source, bank)];
        std::array<StereoFrame, Needle::max_block_frames> sound{};
        std::transform(source.begin(), source.end(), sound.begin(),
                       [](StereoFrame frame) { return is_sane(frame) ? frame : StereoFrame{}; });
        banks_[bank].capture(std::span(sound).first(block.main.size()));
    }
}

}  // namespace groovelight
