#pragma once

#include "library/import/collection.hpp"

#include <pugixml.hpp>

#include <functional>

// This is what the readers of rekordbox's and Traktor's XML share.
namespace groovelight {

/// Returns an attribute's text, which is read as Windows-1252 wherever it is not UTF-8.
std::string text_in(pugi::xml_node node, const char* attribute);
/// Returns `off` if the attribute is absent. If it is no number, that is also noted as a trouble.
double number_in(pugi::xml_node node, const char* attribute, Collection& collection);
/// Turns a number that counts pads from 0, and is negative for none, into `ImportedMark::pad`.
int pad_from_zero(double number);
/// Returns a size in bytes, or 0 if the number is none.
std::int64_t size_from(double bytes);

/// Calls `visit` for each NODE in a tree as it reads from top to bottom. `visit` returns the element that holds the
/// NODEs within that one, or an empty element to skip them.
void walk_list_nodes(pugi::xml_node top, const std::function<pugi::xml_node(pugi::xml_node, std::size_t depth)>& visit);

// Each takes its file's root element.
void read_rekordbox_xml(pugi::xml_node root, Collection& collection);
void read_traktor_xml(pugi::xml_node root, Collection& collection);

}  // namespace groovelight
