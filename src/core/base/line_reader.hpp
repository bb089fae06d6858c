#pragma once

#include "core/base/files.hpp"
#include "core/base/text_encoding.hpp"

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace groovelight {

/// Reads a text of any length line by line, in bounded memory. It takes what `read_text_file` takes, pipes included.
/// Everything here throws Error, naming the file.
class LineReader {
public:
    explicit LineReader(const Path& path);
    /// Reads a text that is in memory, as UTF-8 with LF line ends. `path` names it in messages.
    LineReader(std::string_view text, Path path);

    /// Returns the next line without its line end, or nothing after the last. It lasts until the next call.
    std::optional<std::string_view> next();
    /// Returns the number of the line that was returned last, counted from 1.
    std::int64_t line() const { return line_; }

    /// Remembers this place, once. A pipe cannot be read twice, so from here on it is copied to a temporary file.
    void mark();
    /// Goes back to the mark, once. Call it after the last line has been read.
    void return_to_mark();

private:
    struct Mark {
        std::int64_t line = 0;
        std::int64_t offset_bytes = 0;
        std::string undecoded;
        std::string text;
    };

    /// Replaces `text_` with the next lines. Returns false if there are none.
    bool decode_more();
    /// Adds to `undecoded_`. Returns false at the end of the file.
    bool read_more();
    [[noreturn]] void fail(std::string_view doing) const;

    Path path_;
    File file_;
    File copy_;
    std::optional<Encoding> encoding_;
    std::string undecoded_;
    std::string text_;
    std::size_t taken_bytes_ = 0;  // So much of `text_` has been returned.
    std::int64_t line_ = 0;
    Mark mark_;
};

}  // namespace groovelight
