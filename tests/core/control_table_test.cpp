#include "core/controls/controls.hpp"

#include <gmock/gmock.h>

#include <set>

namespace groovelight::testing {
namespace {

TEST(ControlTable, EachCopyHasANameOfItsOwnThatReadsBack) {
    std::set<std::string> names;
    for_each_control([&](ControlId id) {
        EXPECT_TRUE(names.insert(name_of(id)).second) << name_of(id);
        EXPECT_EQ(parse_control(name_of(id)), id) << name_of(id);
    });
}

TEST(ControlTable, EachCopyKeepsAValueOfItsOwn) {
    ControlValues values;
    double next = 0;
    for_each_control([&](ControlId id) { values[id] = ++next; });
    next = 0;
    for_each_control([&](ControlId id) { EXPECT_EQ(values[id], ++next) << name_of(id); });
}

TEST(ControlTable, WhateverCanChangeTheSoundIsRecorded) {
    std::vector<std::string_view> left_out;
    for (const ControlSpec& spec : control_table()) {
        const bool makes_sound = spec.owner == Owner::deck || spec.owner == Owner::mixer ||
                                 spec.owner == Owner::sampler || spec.owner == Owner::synth;
        if (makes_sound && !spec.has(Flag::recorded)) left_out.push_back(spec.name);
    }
    // A recording holds the motion that these lead to, and so plays back with no turntable.
    EXPECT_THAT(left_out, ::testing::UnorderedElementsAre("timecode", "vinyl.inputs", "vinyl.phono", "vinyl.rpm",
                                                          "vinyl.lead_in", "vinyl.skip_guard"));
}

}  // namespace
}  // namespace groovelight::testing
