#include "library/import/sqlite_reader.hpp"

#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "core/controls/control_row.hpp"
#include "library/import/file_finder.hpp"

#include <fmt/format.h>
#include <sqlite3.h>

#include <algorithm>

namespace groovelight {
namespace {

/// A program that is writing to the database is waited for this long.
constexpr int longest_lock_wait_ms = 2000;
constexpr int longest_value_bytes = 16'000'000;
/// Pages that lead back to each other can give rows without end.
constexpr std::size_t most_table_rows = 10'000'000;

/// To read a database with a write-ahead log, SQLite makes files beside it, unless it is told that nothing changes it.
/// That is so whenever there is no such log.
bool would_gain_side_files(const Path& path) {
    constexpr std::int64_t read_version_at = 19;
    std::error_code ignored;
    return read_at(open_to_read(path).get(), read_version_at, 1) == "\x02" &&
           !std::filesystem::exists(Path(path) += "-wal", ignored);
}

}  // namespace

SqliteReader::Row::Row(sqlite3_stmt* statement) : statement_(statement) {
    for (int index = 0; index < sqlite3_column_count(statement); ++index)
        columns_.push_back(lower_case(sqlite3_column_name(statement, index)));
}

int SqliteReader::Row::index_of(std::string_view column) const {
    const auto found = std::find(columns_.begin(), columns_.end(), column);
    return found == columns_.end() ? -1 : static_cast<int>(found - columns_.begin());
}

double SqliteReader::Row::number(std::string_view column) const {
    const int index = index_of(column);
    return index < 0 || sqlite3_column_type(statement_, index) == SQLITE_NULL
               ? off
               : sqlite3_column_double(statement_, index);
}

std::int64_t SqliteReader::Row::whole(std::string_view column) const {
    const int index = index_of(column);
    return index < 0 ? 0 : sqlite3_column_int64(statement_, index);
}

std::string_view SqliteReader::Row::bytes(std::string_view column) const {
    const int index = index_of(column);
    const void* const data = index < 0 ? nullptr : sqlite3_column_blob(statement_, index);
    if (data == nullptr) return {};
    return {static_cast<const char*>(data), static_cast<std::size_t>(sqlite3_column_bytes(statement_, index))};
}

void SqliteReader::Close::operator()(sqlite3* database) const { sqlite3_close(database); }

SqliteReader::SqliteReader(const Path& path) {
    const std::u8string generic = std::filesystem::absolute(path).generic_u8string();
    const std::string plain(generic.begin(), generic.end());
    const std::string address =
        fmt::format("file://{}{}?mode=ro{}", plain.starts_with('/') ? "" : "/",
                    escaped(plain, [](unsigned char byte) { return byte == '?' || byte == '#'; }),
                    would_gain_side_files(path) ? "&immutable=1" : "");
    sqlite3* database = nullptr;
    const int result = sqlite3_open_v2(address.c_str(), &database, SQLITE_OPEN_READONLY | SQLITE_OPEN_URI, nullptr);
    database_.reset(database);
    if (result != SQLITE_OK) throw Error(fmt::format("cannot be opened: {}", sqlite3_errstr(result)));
    sqlite3_busy_timeout(database, longest_lock_wait_ms);
    sqlite3_limit(database, SQLITE_LIMIT_LENGTH, longest_value_bytes);
    for (const int feature :
         {SQLITE_DBCONFIG_ENABLE_VIEW, SQLITE_DBCONFIG_ENABLE_TRIGGER, SQLITE_DBCONFIG_TRUSTED_SCHEMA})
        sqlite3_db_config(database, feature, 0, nullptr);
    sqlite3_drop_modules(database, nullptr);
    // One transaction shows every table as of one moment.
    run("BEGIN", [](const Row&) {});
}

void SqliteReader::run(const std::string& query, const std::function<void(const Row&)>& take) const {
    sqlite3_stmt* prepared = nullptr;
    int result = sqlite3_prepare_v2(database_.get(), query.c_str(), -1, &prepared, nullptr);
    const std::unique_ptr<sqlite3_stmt, decltype(&sqlite3_finalize)> statement(prepared, sqlite3_finalize);
    if (result == SQLITE_OK) {
        const Row row(prepared);
        for (std::size_t count = 0; (result = sqlite3_step(prepared)) == SQLITE_ROW; ++count) {
            if (count == most_table_rows) throw Error(fmt::format("has a table of over {} rows", most_table_rows));
            take(row);
        }
    }
    if (result == SQLITE_BUSY) throw Error("is locked by the program that is writing to it");
    if (result != SQLITE_DONE)
        throw Error(fmt::format("cannot be read: {}", printable(sqlite3_errmsg(database_.get()))));
}

bool SqliteReader::has_table(const std::string& table) const {
    bool is_there = false;
    run("SELECT name FROM sqlite_master WHERE type = 'table'",
        [&](const Row& row) { is_there = is_there || lower_case(row.bytes("name")) == lower_case(table); });
    return is_there;
}

void SqliteReader::for_each_row(const std::string& table, const std::function<void(const Row&)>& take) const {
    run("SELECT * FROM " + table, take);
}

}  // namespace groovelight
