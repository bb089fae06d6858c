#pragma once

#include "core/base/files.hpp"

#include <cstdint>
#include <functional>

struct sqlite3;
struct sqlite3_stmt;

namespace groovelight {

/// Reads another program's SQLite database, which may be damaged or in use. It writes no file, and runs no view or
/// trigger of the database's. All here throws Error, which gives the cause and no file.
class SqliteReader {
public:
    /// A row of a table, whose columns go by name. One that the table lacks is read as null.
    class Row {
    public:
        explicit Row(sqlite3_stmt* statement);
        /// Returns `off` for null.
        double number(std::string_view column) const;
        std::int64_t whole(std::string_view column) const;
        /// It serves for text and for blobs, and lasts until the next row.
        std::string_view bytes(std::string_view column) const;

    private:
        /// Returns -1 if there is no such column.
        int index_of(std::string_view column) const;

        sqlite3_stmt* statement_;
        std::vector<std::string> columns_;
    };

    explicit SqliteReader(const Path& path);

    bool has_table(const std::string& table) const;
    /// Calls `take` with each row. Those before any damage are passed on before it throws.
    void for_each_row(const std::string& table, const std::function<void(const Row&)>& take) const;

private:
    struct Close {
        void operator()(sqlite3* database) const;
    };
    void run(const std::string& query, const std::function<void(const Row&)>& take) const;

    std::unique_ptr<sqlite3, Close> database_;
};

}  // namespace groovelight
