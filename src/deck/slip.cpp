#include "deck/slip.hpp"

namespace groovelight {

void Slip::Shadow::repeat(Region region) noexcept {
    if (region.start_s == repeating.start_s && region.end_s == repeating.end_s) return;
    unwrapped_s = region.wrap(position_s());
    repeating = region;
}

void Slip::start_from(double needle_s, double tune_s) noexcept {
    if (!away_) tune_ = {.unwrapped_s = tune_s, .repeating = {}};
    if (!handled_) looped_ = {.unwrapped_s = needle_s, .repeating = {}};
}

std::optional<Slip::Return> Slip::update(const Doing& doing) noexcept {
    const bool looping = doing.loop.exists();
    const bool let_go = handled_ && !doing.handled;
    if (looping) strayed_ = false;
    if (!handled_) looped_.repeating = doing.loop;
    else if (!strayed_) looped_.repeat(doing.loop);
    tune_.repeat(doing.track);
    handled_ = doing.handled;
    away_ = away_ || handled_ || looping;

    if (let_go && looped_.repeating.exists()) {
        strayed_ = false;
        return Return{.position_s = looped_.position_s(), .loop = looped_.repeating, .tune_s = tune_.position_s()};
    }
    if (!away_ || handled_ || looping || (strayed_ && !let_go)) return std::nullopt;
    cancel();
    return Return{.position_s = tune_.position_s(), .loop = {}, .tune_s = tune_.position_s()};
}

void Slip::advance(std::size_t frames, double step_s) noexcept {
    if (!away_) return;
    for (std::size_t n = 0; n < frames; ++n) {
        tune_.unwrapped_s += step_s;
        looped_.unwrapped_s += step_s;
    }
}

void Slip::cancel() noexcept {
    away_ = false;
    handled_ = false;
    strayed_ = false;
}

double Slip::position_s() const noexcept {
    if (!away_) return off;
    return handled_ && looped_.repeating.exists() ? looped_.position_s() : tune_.position_s();
}

}  // namespace groovelight
