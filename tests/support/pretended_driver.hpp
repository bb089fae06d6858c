#pragma once

#include "io/audio/audio_drivers.hpp"

#include <algorithm>

namespace groovelight::testing {

/// Stands for the cards behind a pretended driver, which a test plugs, unplugs and clocks by hand.
struct PretendedSystem {
    std::vector<AudioDevice> devices{};
    /// With a shorter block than this a card makes two callbacks and no more, as ALSA does under a slow server.
    int least_block_frames = 0;
    bool has_fixed_block = false;
    bool can_starve = true;
    bool changes_inputs = true;
    SoundCard::Latency latency{};

    /// This is what the open card was given.
    std::optional<CardPlan> plan{};
    int openings = 0;
    AudioSource* source = nullptr;
    int callbacks = 0;

    bool has(const AudioDevice& device) const {
        return std::any_of(devices.begin(), devices.end(),
                           [&](const AudioDevice& each) { return each.id == device.id; });
    }

    /// Makes a callback, if the card is one that would.
    void call(bool xrun) {
        if (source == nullptr || !plan || (plan->block_frames < least_block_frames && callbacks >= 2)) return;
        ++callbacks;
        const auto frames = static_cast<std::size_t>(plan->block_frames);
        const auto channels = static_cast<std::size_t>(plan->output_channels);
        std::vector<float> out(frames * channels);
        source->fill({.out = out.data(), .frames = frames, .out_channels = channels, .xrun = xrun});
    }
};

class PretendedCard final : public SoundCard {
public:
    PretendedCard(PretendedSystem& system, const CardPlan& plan, AudioSource& source)
        : system_(&system), source_(&source), output_(plan.output) {
        system.plan = plan;
        system.callbacks = 0;
        ++system.openings;
        facts_ = {.sample_rate_hz = static_cast<double>(plan.sample_rate_hz),
                  .input_channels = plan.input ? plan.input->channels : 0,
                  .has_fixed_block = system.has_fixed_block,
                  .can_starve = system.can_starve};
    }
    ~PretendedCard() override {
        system_->source = nullptr;
        system_->plan.reset();
    }

    void start() override { system_->source = source_; }
    bool active() const override { return system_->has(output_); }
    Latency latency() const override { return system_->latency; }
    bool change_inputs(const std::optional<InputPlan>& input) override {
        if (system_->changes_inputs) facts_.input_channels = input ? input->channels : 0;
        return system_->changes_inputs;
    }

private:
    PretendedSystem* system_;
    AudioSource* source_;
    AudioDevice output_;
};

class PretendedDriver final : public AudioDriver {
public:
    PretendedDriver(std::string api, PretendedSystem& system) : api_(std::move(api)), system_(&system) {}

    bool serves(std::string_view api) const override { return api == api_; }
    std::vector<AudioDevice> devices(Search /*search*/) override { return system_->devices; }
    std::unique_ptr<SoundCard> open(const CardPlan& plan, AudioSource& source) override {
        return std::make_unique<PretendedCard>(*system_, plan, source);
    }

private:
    std::string api_;
    PretendedSystem* system_;
};

}  // namespace groovelight::testing
