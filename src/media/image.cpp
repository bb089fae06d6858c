#include "media/image.hpp"

#include "core/base/error.hpp"

#include <png.h>

namespace groovelight {

void write_png(const Path& path, const Image& image) {
    png_image png{};
    png.version = PNG_IMAGE_VERSION;
    png.width = static_cast<png_uint_32>(image.width);
    png.height = static_cast<png_uint_32>(image.height);
    png.format = PNG_FORMAT_RGB;
    png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(png);
    std::string bytes(size, '\0');
    if (png_image_write_to_memory(&png, bytes.data(), &size, 0, image.rgb.data(), 0, nullptr) == 0)
        throw Error(shown(path) + ": cannot write: " + static_cast<const char*>(png.message));
    write_file(path, std::string_view(bytes).substr(0, size));
}

}  // namespace groovelight
