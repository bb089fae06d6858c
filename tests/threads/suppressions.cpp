/// ThreadSanitizer calls this for the reports that it should leave out. The JACK library is not instrumented, so the
/// sanitizer sees it copy bytes, but does not see what puts those copies in order: the indices of a ring buffer, and
/// the server's waking of one client after another.
extern "C" const char* __tsan_default_suppressions() {  // NOLINT(bugprone-reserved-identifier)
    return "race:jack_ringbuffer_\n"
           "race:jack_midi_event_write\n";
}
