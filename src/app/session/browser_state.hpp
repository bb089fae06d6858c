#pragma once

#include "app/session/deck_watch.hpp"
#include "core/base/second_press.hpp"
#include "core/state/action.hpp"
#include "library/crate/collection_offers.hpp"
#include "library/crate/crate.hpp"
#include "library/crate/folder_chooser.hpp"
#include "library/crate/history.hpp"
#include "library/crate/own_crates.hpp"
#include "library/crate/scanner.hpp"

namespace groovelight {

struct BrowserSetup {
    std::vector<Path> library_paths{};
    Path recordings_folder{};
    /// If there is no such file yet, this is the first start.
    Path settings_file{};
    OnsetMethod method = OnsetMethod::logflux;
    /// This is for the `Scanner` and the `Covers`.
    Path scan_program{};
    /// It gets the other programs' libraries among the paths.
    std::shared_ptr<Imports> imports = std::make_shared<Imports>();
    /// It finds the libraries that are offered.
    CollectionOffers::Search find_libraries{};
};

/// The ways by which the crate reaches the rest of the program.
struct BrowserLinks {
    ActionSink send;
    /// `cause` is the action that asked for the load.
    std::function<void(std::size_t deck, const Path& path, const Action& cause)> load;
    /// It puts a path into `library.paths` in the settings, or takes it out.
    std::function<void(const Path& path, bool is_in)> set_in_library;
    Notify notify;
};

/// All that `Browser` keeps, and what each control does to it. Only the crate's thread calls it, and it never waits for
/// a disk. What cannot be done throws Error.
class BrowserState {
public:
    BrowserState(const BrowserSetup& setup, BrowserLinks links);

    // `Browser` describes these.
    void carry_out(const Action& action, std::size_t free_deck);
    void write(Control field, const std::string& text);
    void add_to_library(const std::vector<Path>& paths, Origin origin);
    void drop(const Path& path);
    void set_recordings_folder(const Path& folder);
    void update();
    CrateView view() const;
    void stop();
    /// Any thread may call it.
    bool stopped() const;

    void take(const DeckNews& news);
    /// Takes what the crate needs of the controls that are not its own.
    void follow(TempoRange range, bool is_on_show);
    /// Has the scanner look at the recordings, and at the tracks that have come into the library, crates or history.
    void ask_for_scan();

private:
    /// What has been found at a path that the DJ wants added.
    struct Addition {
        Path path;
        /// If it is not empty, the `tracks` go into the DJ's crate of this name.
        std::string crate;
        TrackList tracks{};
    };
    struct FirstLook {
        Path music_folder;
        bool is_first_start = false;
    };

    void browse(const Action& action);
    void show() const;
    void type(char32_t character);
    void load_chosen(std::size_t deck, const Action& cause);
    /// Throws Error if there is none.
    const CrateRow& chosen_row() const;
    /// Does what follows any change of the chosen node.
    void follow_node();

    // These are in browser_library.cpp.
    void choose_folder(const Action& action);
    void start_adding(const Path& path, const std::string& crate);
    void finish_adding();
    void remove_from_library(const std::string& path);
    void take_scanned();
    void take_first_look();
    void take_offers();
    void show_offers();
    void import_chosen();

    // These are in browser_crates.cpp.
    void edit_crates(const Action& action);
    /// Returns the name of the DJ's crate that is on show. Throws Error if none is.
    std::string shown_crate() const;
    void show_crates();
    void choose_crate(const std::string& name);
    void finish_naming();
    void put_in_crate(const std::string& name, const TrackList& tracks);
    void shift_chosen(double rows);
    void remove_chosen();
    void delete_node();
    bool is_about_to_delete() const;

    BrowserLinks links_;
    std::vector<Path> library_paths_;
    Path recordings_folder_;
    Crate crate_;
    OwnCrates own_crates_;
    History history_;
    std::shared_ptr<Covers> covers_;
    DeckTempos deck_tempos_;
    std::future<FirstLook> first_look_;
    Path music_folder_;
    std::optional<FolderChooser> chooser_;
    CollectionOffers offers_;
    bool is_on_show_ = false;

    Worker finder_{"file finder"};
    std::vector<std::future<Addition>> additions_;
    /// The node of this library path is chosen as soon as the scanner has listed it.
    std::string awaited_path_;

    std::string collecting_;
    /// The crate of the first name is being given the second.
    std::optional<std::pair<std::string, std::string>> naming_;
    SecondPress deleting_;

    /// The scanner leaves its tracks here. It has the lowest priority, so no other thread may wait for a lock of its.
    std::optional<Catalogue> scanned_;
    std::mutex scanned_mutex_;
    Scanner scanner_;
};

}  // namespace groovelight
