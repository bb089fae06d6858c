#include "core/platform/local_time.hpp"

namespace groovelight {

std::tm local_time(std::time_t time) {
    std::tm local{};
#ifdef _WIN32
    localtime_s(&local, &time);
#else
    localtime_r(&time, &local);
#endif
    return local;
}

}  // namespace groovelight
