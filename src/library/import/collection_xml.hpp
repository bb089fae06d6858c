#pragma once

#include "library/import/collection.hpp"

namespace groovelight {

/// Reads rekordbox's XML or Traktor's NML, and spoils the bytes. Entities that the file declares are neither fetched
/// nor expanded. Of a damaged file, the tracks before the damage are read. Throws Error, which gives the cause and no
/// file.
void parse_collection_xml(std::string& bytes, Collection& collection);
/// Returns whose library a file is, going by its first bytes.
std::optional<DjProgram> program_of_xml(std::string_view first_bytes);

}  // namespace groovelight
