#pragma once

#include "library/crate/crate_view.hpp"

#include <future>

namespace groovelight {

/// Lets the DJ walk to a folder or type its path. Each folder is listed on a thread of its own, so a drive that hangs
/// holds up no other. One thread at a time may call it.
class FolderChooser {
public:
    /// It starts in that folder.
    explicit FolderChooser(const Path& folder);

    /// Lists the folder that is typed, or else those beside it whose names begin so.
    void type(const std::string& text);
    /// Goes to one of the places, or of the folders, which are counted on from the places. The first is 0.
    void pick(std::size_t index);
    /// Takes in what has been listed since the last call.
    void update();

    /// Returns the path that is typed.
    Path path() const;
    const std::shared_ptr<const FolderChoice>& choice() const { return choice_; }

private:
    std::shared_ptr<const FolderChoice> choice_ = std::make_shared<const FolderChoice>();
    std::future<std::vector<NamedFolder>> places_;
    std::future<FolderChoice> listing_;
};

}  // namespace groovelight
