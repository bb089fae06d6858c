// Makes the disk misbehave in a program that is started with this in LD_PRELOAD.
//
// BAD_DISK_SYNC_MS is how long each fsync takes. Once the file BAD_DISK_DEATH exists, any call that names a path with
// "/dead" in it never returns.
#include <dlfcn.h>
#include <sys/types.h>
#include <unistd.h>

#include <chrono>
#include <cstdlib>
#include <cstring>
#include <thread>

namespace {

const char* variable(const char* name) { return std::getenv(name); }  // NOLINT(concurrency-mt-unsafe)

void hang_if_dead(const char* path) {
    const char* const death = variable("BAD_DISK_DEATH");
    if (death == nullptr || path == nullptr || std::strstr(path, "/dead") == nullptr) return;
    while (access(death, F_OK) == 0) std::this_thread::sleep_for(std::chrono::seconds(1));
}

template <typename Result, typename... Rest> Result pass_on(const char* name, const char* path, Rest... rest) {
    hang_if_dead(path);
    return reinterpret_cast<Result (*)(const char*, Rest...)>(dlsym(RTLD_NEXT, name))(path, rest...);
}

}  // namespace

// Each has a name of its own here, and gets the system's from the label, so that it clashes with no header.
extern "C" {
int slow_fsync(int descriptor) __asm__("fsync");
int dead_stat(const char* path, void* facts) __asm__("stat");
int dead_lstat(const char* path, void* facts) __asm__("lstat");
int dead_mkdir(const char* path, mode_t mode) __asm__("mkdir");
int dead_open(const char* path, int flags, mode_t mode) __asm__("open");
int dead_open64(const char* path, int flags, mode_t mode) __asm__("open64");
void* dead_fopen(const char* path, const char* mode) __asm__("fopen");
void* dead_fopen64(const char* path, const char* mode) __asm__("fopen64");

int slow_fsync(int descriptor) {
    if (const char* const delay_ms = variable("BAD_DISK_SYNC_MS"))
        std::this_thread::sleep_for(std::chrono::milliseconds(std::strtol(delay_ms, nullptr, 10)));
    return reinterpret_cast<int (*)(int)>(dlsym(RTLD_NEXT, "fsync"))(descriptor);
}
int dead_stat(const char* path, void* facts) { return pass_on<int>("stat", path, facts); }
int dead_lstat(const char* path, void* facts) { return pass_on<int>("lstat", path, facts); }
int dead_mkdir(const char* path, mode_t mode) { return pass_on<int>("mkdir", path, mode); }
int dead_open(const char* path, int flags, mode_t mode) { return pass_on<int>("open", path, flags, mode); }
int dead_open64(const char* path, int flags, mode_t mode) { return pass_on<int>("open64", path, flags, mode); }
void* dead_fopen(const char* path, const char* mode) { return pass_on<void*>("fopen", path, mode); }
void* dead_fopen64(const char* path, const char* mode) { return pass_on<void*>("fopen64", path, mode); }
}
