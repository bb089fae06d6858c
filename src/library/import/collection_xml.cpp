#include "library/import/collection_xml.hpp"

#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "core/base/text_encoding.hpp"
#include "library/import/xml_reading.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace groovelight {
namespace {

/// Each element and attribute takes some 50 bytes of memory, however few it has in the file. A track has about a
/// hundred.
constexpr std::size_t most_xml_parts = 30'000'000;

/// A track at which the file breaks off may lack some of its cues, and would take them from an earlier import.
void drop_unfinished_track(pugi::xml_node root) {
    const pugi::xml_node last = root.last_child();
    // It is renamed, because removing a deeply nested element would overflow the stack.
    if (std::string_view(last.name()) == "COLLECTION") last.last_child().set_name("UNFINISHED");
}

}  // namespace

std::string text_in(pugi::xml_node node, const char* attribute) {
    return to_utf8(node.attribute(attribute).value(), Encoding::utf8_or_1252);
}

double number_in(pugi::xml_node node, const char* attribute, Collection& collection) {
    const std::string_view text = trim(node.attribute(attribute).value());
    const std::optional<double> number = parse_number(text);
    if (!number && !text.empty())
        collection.complain(
            fmt::format("has a {} whose {} is not a number, which is left out", node.name(), attribute));
    return number.value_or(off);
}

int pad_from_zero(double number) {
    return number >= 0 ? static_cast<int>(std::min<double>(number + 1, ImportedMarks::most_marks)) : 0;
}

std::int64_t size_from(double bytes) {
    constexpr double largest_bytes = 1e12;
    return bytes > 0 && bytes < largest_bytes ? static_cast<std::int64_t>(bytes) : 0;
}

void walk_list_nodes(pugi::xml_node top, const std::function<pugi::xml_node(pugi::xml_node, std::size_t)>& visit) {
    // This holds the next node to visit at each depth.
    std::vector<pugi::xml_node> next{top.child("NODE")};
    while (!next.empty()) {
        const pugi::xml_node node = next.back();
        if (node.empty()) {
            next.pop_back();
            continue;
        }
        next.back() = node.next_sibling("NODE");
        next.push_back(visit(node, next.size() - 1).child("NODE"));
    }
}

std::optional<DjProgram> program_of_xml(std::string_view first_bytes) {
    const std::string text = decode_text(first_bytes);
    if (text.find("<DJ_PLAYLISTS") != std::string::npos) return DjProgram::rekordbox;
    if (text.find("<NML") != std::string::npos) return DjProgram::traktor;
    return std::nullopt;
}

void parse_collection_xml(std::string& bytes, Collection& collection) {
    // pugixml tells UTF-16 by itself only from a byte-order mark or an opening bracket.
    if (encoded_text(bytes).encoding != Encoding::utf8_or_1252) bytes = decode_text(bytes);
    const auto parts = std::count_if(bytes.begin(), bytes.end(), [](char byte) { return byte == '<' || byte == '='; });
    if (static_cast<std::size_t>(parts) > most_xml_parts)
        throw Error(fmt::format("has over {} elements and attributes, the limit for such a file", most_xml_parts));
    pugi::xml_document document;
    const pugi::xml_parse_result result =
        document.load_buffer_inplace(bytes.data(), bytes.size(), pugi::parse_default, pugi::encoding_utf8);
    const pugi::xml_node root = document.document_element();
    const std::string_view name = root.name();
    const std::string damage =
        fmt::format("is cut short or damaged at byte {} ({})", result.offset, lower_case(result.description()));
    if (name != "DJ_PLAYLISTS" && name != "NML")
        throw Error(result.status == pugi::status_ok || !name.empty() ||
                            result.status == pugi::status_no_document_element
                        ? "is neither rekordbox's XML nor Traktor's NML"
                        : damage);
    if (result.status != pugi::status_ok) {
        drop_unfinished_track(root);
        collection.complain(damage);
    }
    collection.program = name == "NML" ? DjProgram::traktor : DjProgram::rekordbox;
    if (name == "NML") read_traktor_xml(root, collection);
    else read_rekordbox_xml(root, collection);
}

}  // namespace groovelight
