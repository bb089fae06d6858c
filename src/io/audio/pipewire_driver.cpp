#include <mutex>

#include "core/base/error.hpp"
#include "io/audio/audio_driver.hpp"
#include "io/audio/pipewire_card.hpp"

namespace groovelight {

#ifdef GROOVELIGHT_HAS_PIPEWIRE
namespace {

class PipeWireDriver final : public AudioDriver {
public:
    bool serves(std::string_view api) const override { return api == "pipewire"; }

    std::vector<AudioDevice> devices(Search search) override {
        constexpr double longest_quick_answer_s = 0.05;
        if (!connect()) return {};
        const std::lock_guard lock(*loop_);
        const bool is_quick = search == Search::quick;
        const bool answered =
            connection_->catch_up(is_quick ? longest_quick_answer_s : PipeWireConnection::longest_answer_s);
        if (!answered && !is_quick) throw Error("PipeWire does not answer");
        return connection_->lost() ? std::vector<AudioDevice>{} : connection_->graph().devices();
    }

    std::unique_ptr<SoundCard> open(const CardPlan& plan, AudioSource& source) override {
        if (!connect()) throw Error("PipeWire has stopped");
        return std::make_unique<PipeWireCard>(connection_, plan, source);
    }

private:
    /// Returns false if there is no server.
    bool connect() {
        if (connection_ && !connection_->lost()) return true;
        connection_.reset();
        try {
            if (!loop_) loop_.emplace();
        } catch (const Error&) {
            return false;  // Many systems have the library and nothing else of PipeWire.
        }
        connection_ = PipeWireConnection::make(*loop_);
        return connection_ != nullptr;
    }

    std::optional<PipeWireLoop> loop_;
    /// A card keeps the connection that it was opened on, even after that has been lost.
    std::shared_ptr<PipeWireConnection> connection_;
};

}  // namespace

std::unique_ptr<AudioDriver> make_pipewire_driver() { return std::make_unique<PipeWireDriver>(); }
#else
std::unique_ptr<AudioDriver> make_pipewire_driver() { return nullptr; }
#endif

}  // namespace groovelight
