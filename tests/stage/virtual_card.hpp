#pragma once

#include <memory>
#include <string>
#include <vector>

namespace groovelight::testing {

/// This is a sink or a source on a PipeWire server, which is unplugged when it is destroyed. A sink has monitor ports.
/// Each input of a source holds a steady level, which is a tenth of its number: 0.1, 0.2 and so on.
class VirtualCard {
public:
    struct Shape {
        std::string name;
        int outputs = 2;
        int inputs = 0;
    };
    struct Heard {
        std::vector<std::vector<float>> channels;
        /// These are the server's times for the starts of its equal blocks.
        std::vector<double> cycles_wall_s;
    };

    explicit VirtualCard(const Shape& shape);
    ~VirtualCard();

    /// Returns the next so many frames of each output.
    Heard listen(std::size_t frames);
    /// Tells the server that sound takes one block and this long to leave it, as a Bluetooth speaker does.
    void state_delay(double delay_s);

private:
    struct Node;
    std::unique_ptr<Node> node_;
};

}  // namespace groovelight::testing
