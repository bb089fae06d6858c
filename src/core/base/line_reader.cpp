#include "core/base/line_reader.hpp"

#include "core/base/error.hpp"
#include "core/platform/c_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <system_error>
#include <utility>

namespace groovelight {
namespace {

constexpr std::size_t read_piece_bytes = 65'536;
constexpr std::size_t longest_line_megabytes = 4;

}  // namespace

LineReader::LineReader(const Path& path) : path_(path), file_(open_to_read(path)) {}

LineReader::LineReader(std::string_view text, Path path) : path_(std::move(path)), text_(text) {}

void LineReader::fail(std::string_view doing) const {
    const std::string cause = std::generic_category().message(errno);
    throw Error(fmt::format("{}: cannot {}: {}", shown(path_), doing, cause));
}

std::optional<std::string_view> LineReader::next() {
    if (taken_bytes_ == text_.size() && !decode_more()) return std::nullopt;
    const std::string_view rest = std::string_view(text_).substr(taken_bytes_);
    const std::string_view line = rest.substr(0, rest.find('\n'));
    taken_bytes_ += std::min(line.size() + 1, rest.size());
    ++line_;
    return line;
}

bool LineReader::read_more() {
    if (!file_) return false;
    std::string piece(read_piece_bytes, 0);
    piece.resize(std::fread(piece.data(), 1, piece.size(), file_.get()));
    if (std::ferror(file_.get()) != 0) fail("read");
    if (copy_ && std::fwrite(piece.data(), 1, piece.size(), copy_.get()) != piece.size())
        fail("copy it to a temporary file");
    if (encoding_) {
        undecoded_ += piece;
    } else {
        const EncodedText start = encoded_text(piece);
        encoding_ = start.encoding;
        undecoded_ = start.bytes;
    }
    return !piece.empty();
}

bool LineReader::decode_more() {
    const auto encoding = [this] { return encoding_.value_or(Encoding::utf8_or_1252); };
    std::size_t whole_bytes = 0;
    bool too_long = false;
    while (whole_bytes == 0 && !too_long && read_more()) {
        whole_bytes = whole_lines_bytes(undecoded_, encoding());
        too_long = whole_bytes == 0 && undecoded_.size() > longest_line_megabytes * 1'000'000;
    }
    // The last line need not have a line end.
    if (whole_bytes == 0) whole_bytes = undecoded_.size();
    text_ = to_utf8(std::string_view(undecoded_).substr(0, whole_bytes), encoding());
    undecoded_.erase(0, whole_bytes);
    taken_bytes_ = 0;
    if (text_.find('\0') != std::string::npos) throw Error(shown(path_) + ": is not a text file");
    if (too_long)
        throw Error(fmt::format("{}:{}: the line is over {} MB long", shown(path_), line_ + 1, longest_line_megabytes));
    return !text_.empty();
}

void LineReader::mark() {
    mark_ = {.line = line_, .undecoded = undecoded_, .text = text_.substr(taken_bytes_)};
    if (!file_) return;
    std::error_code ignored;
    if (std::filesystem::is_regular_file(path_, ignored)) {
        mark_.offset_bytes = seek_in_file(file_.get(), 0, SEEK_CUR);
    } else {
        copy_.reset(std::tmpfile());
        if (!copy_) fail("copy it to a temporary file");
    }
}

void LineReader::return_to_mark() {
    if (copy_) file_ = std::move(copy_);
    if (file_ && seek_in_file(file_.get(), mark_.offset_bytes, SEEK_SET) < 0) fail("read it again");
    line_ = mark_.line;
    undecoded_ = std::move(mark_.undecoded);
    text_ = std::move(mark_.text);
    taken_bytes_ = 0;
}

}  // namespace groovelight
