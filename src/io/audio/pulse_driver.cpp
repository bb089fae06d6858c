#include <mutex>

#include "core/base/error.hpp"
#include "core/base/units.hpp"
#include "io/audio/audio_driver.hpp"
#include "io/audio/pulse_card.hpp"
#include "io/audio/pulse_survey.hpp"

namespace groovelight {

#ifdef GROOVELIGHT_HAS_PULSE
namespace {

/// Keeps one connection for all its searches, so that the desktop does not see a client come and go every second.
class PulseDriver final : public AudioDriver {
public:
    bool serves(std::string_view api) const override { return api == "pulse"; }

    /// A quick search that is not answered at once returns the last answer, and the next takes up its question.
    std::vector<AudioDevice> devices(Search search) override {
        constexpr double quick_patience_s = 0.05;
        const bool is_quick = search == Search::quick;
        if (!is_quick) survey_.reset();
        connect();
        if (!asked_s_) asked_s_ = wall_clock_s();
        if (connection_->wait_until([this] { return advance_survey(); },
                                    is_quick ? quick_patience_s : pulse_patience_s))
            take_answer();
        else if (wall_clock_s() - *asked_s_ >= pulse_patience_s) throw Error(pulse_hang_message);
        return found_;
    }

    std::unique_ptr<SoundCard> open(const CardPlan& plan, AudioSource& source) override {
        return open_pulse_card(plan, source);
    }

private:
    bool is_connected() {
        if (!connection_) return false;
        const std::lock_guard hold(*connection_);
        return !connection_->has_failed();
    }

    void connect() {
        if (is_connected()) return;
        survey_.reset();
        connection_ = std::make_unique<PulseConnection>();
    }

    /// Begins the survey as soon as the connection is ready, and returns true once it has ended.
    bool advance_survey() {
        if (!survey_ && connection_->is_ready()) survey_ = std::make_unique<PulseSurvey>(*connection_);
        return survey_ && survey_->has_ended();
    }

    void take_answer() {
        const std::lock_guard hold(*connection_);
        const std::unique_ptr<PulseSurvey> survey = std::move(survey_);
        asked_s_.reset();
        found_.clear();
        if (!connection_->has_failed()) {
            for (const PulseDevice& each : survey->devices()) found_.push_back(each.device);
            return;
        }
        const int cause = pa_context_errno(connection_->context());
        if (cause == PA_ERR_TIMEOUT) throw Error(pulse_hang_message);
        if (cause == PA_ERR_ACCESS) throw Error("the PulseAudio server does not let this user in");
    }

    std::unique_ptr<PulseConnection> connection_;
    std::unique_ptr<PulseSurvey> survey_;
    /// This is when the oldest question that is still open was asked.
    std::optional<double> asked_s_;
    std::vector<AudioDevice> found_;
};

}  // namespace

std::unique_ptr<AudioDriver> make_pulse_driver() { return std::make_unique<PulseDriver>(); }
#else
std::unique_ptr<AudioDriver> make_pulse_driver() { return nullptr; }
#endif

}  // namespace groovelight
