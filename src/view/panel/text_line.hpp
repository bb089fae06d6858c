#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace groovelight {

/// One line of text that is being edited, with its cursor and selection. Places are counted in bytes of UTF-8. The
/// cursor steps over a letter and its accents, or a joined emoji, as one.
class TextLine {
public:
    /// More than this is left out, so that pasting a whole document does no harm.
    static constexpr std::size_t longest_bytes = 500;
    enum class Step { letter, word, line };
    enum class Way { back, on };

    const std::string& text() const { return text_; }
    std::size_t cursor() const { return cursor_; }
    /// The selection lies between here and the cursor.
    std::size_t anchor() const { return anchor_; }
    std::string selection() const;

    /// Replaces the selection. Line ends and other control characters become spaces.
    void insert(std::string_view typed);
    /// Erases the selection, or else one step from the cursor.
    void erase(Way way, Step step);
    void move(Way way, Step step, bool selects);
    /// Puts the cursor at the start of the letter that has that byte.
    void point_at(std::size_t byte, bool selects);
    void select_all();

    friend bool operator==(const TextLine& a, const TextLine& b) = default;

private:
    std::size_t stepped(std::size_t from, Way way, Step step) const;

    std::string text_;
    std::size_t cursor_ = 0;
    std::size_t anchor_ = 0;
};

}  // namespace groovelight
