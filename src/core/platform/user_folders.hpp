#pragma once

#include <filesystem>

namespace groovelight {

/// Returns the user's home folder, or an empty path if the environment does not name one.
std::filesystem::path home_folder();

enum class UserFolder { config, cache, data };
/// Returns Groovelight's own folder of that kind, in the place where the system keeps them. It may not exist yet.
std::filesystem::path user_folder(UserFolder kind);

}  // namespace groovelight
