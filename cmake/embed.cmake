# Writes `output`, which defines embedded_files() from `files` and `font`.
function(embed name path)
    file(READ ${path} hex HEX)
    file(SIZE ${path} size)
    string(REGEX REPLACE "(..)" "\\\\x\\1" bytes "${hex}")
    set(rows "${rows}        {\"${name}\", {\"${bytes}\", ${size}}},\n" PARENT_SCOPE)
endfunction()

foreach(name IN LISTS files)
    embed(${name} ${name})
endforeach()
embed(font ${font})

file(WRITE ${output} "#include \"core/base/embedded.hpp\"

std::span<const groovelight::EmbeddedFile> groovelight::embedded_files() {
    static constexpr EmbeddedFile files[] = {
${rows}    };
    return files;
}
")
