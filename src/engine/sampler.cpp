#include "engine/sampler.hpp"

namespace groovelight {

Sampler::Sampler(ControlValues& values, double sample_rate_hz)
    : values_(&values),
      banks_{Bank(0, values, sample_rate_hz), Bank(1, values, sample_rate_hz), Bank(2, values, sample_rate_hz),
             Bank(3, values, sample_rate_hz)} {}

void Sampler::press_pedal() noexcept {
    const auto first_that = [&](auto condition) {
        return static_cast<std::size_t>(std::find_if(banks_.begin(), banks_.end(), condition) - banks_.begin());
    };
    const std::size_t busy = first_that([](const Bank& bank) { return bank.capturing(); });
    const std::size_t empty = first_that([](const Bank& bank) { return !bank.sound(); });
    const ControlId id{Control::bank_capture, busy < bank_count ? busy : empty < bank_count ? empty : next_bank_};
    next_bank_ = (id.index + 1) % bank_count;
    (*values_)[id] = busy < bank_count ? 0 : 1;
    banks_[id.index].respond({id});
}

void Sampler::capture(const std::array<std::span<StereoFrame>, deck_count>& decks, const Block& block) noexcept {
    for (std::size_t bank = 0; bank < bank_count; ++bank) {
        if (!banks_[bank].capturing()) continue;
        const std::array<std::span<const StereoFrame>, 5> sources{decks[0], decks[1], block.main, block.inputs[0],
                                                                  block.inputs[1]};
        const auto source = sources[values_->chosen(Control::bank_source, bank)];
        std::array<StereoFrame, Needle::max_block_frames> sound{};
        std::transform(source.begin(), source.end(), sound.begin(),
                       [](StereoFrame frame) { return is_sane(frame) ? frame : StereoFrame{}; });
        banks_[bank].capture(std::span(sound).first(block.main.size()));
    }
}

}  // namespace groovelight
