#include "deck/platter.hpp"

#include <algorithm>
#include <cmath>

namespace groovelight {
namespace {

// The record is a 12-inch one, and a uniform disc.
constexpr double record_kg = 0.14;
constexpr double record_radius_m = 0.151;
constexpr double record_inertia_kg_m2 = record_kg * record_radius_m * record_radius_m / 2;
constexpr double gravity_m_per_s2 = 9.81;

}  // namespace

Platter::Platter(const PlatterSpec& spec, double sample_rate_hz) noexcept
    : spec_(spec), frame_s_(1 / sample_rate_hz), servo_nm_s_per_rad_(spec.inertia_kg_m2 / spec.servo_time_s) {
    adjust(1, 1, 1);
}

void Platter::set_motor(Motor motor, double target_rad_per_s) noexcept {
    motor_ = motor;
    target_rad_per_s_ = target_rad_per_s;
}

void Platter::adjust(double motor, double bearing, double slipmat) noexcept {
    motor_nm_ = spec_.motor_torque_nm * motor;
    brake_nm_ = spec_.brake_torque_nm * motor;
    bearing_nm_ = spec_.bearing_drag_nm * bearing;
    // Friction under a disc that presses evenly acts at two thirds of its radius.
    slipmat_nm_ = spec_.slipmat_friction * slipmat * record_kg * gravity_m_per_s2 * record_radius_m * 2 / 3;
}

void Platter::set_speeds(double platter_rad_per_s, double record_rad_per_s) noexcept {
    platter_rad_per_s_ = platter_rad_per_s;
    record_rad_per_s_ = record_rad_per_s;
}

/// Returns the platter's speed a frame from now, with the slipmat pulling on it by `slipmat_nm`.
double Platter::next_platter_rad_per_s(double inertia_kg_m2, double slipmat_nm) const noexcept {
    const double per_nm = frame_s_ / inertia_kg_m2;
    if (motor_ == Motor::driving) {
        // The quartz lock makes up for the bearing, so the speed settles on its target exactly.
        const double wanted_nm = servo_nm_s_per_rad_ * (target_rad_per_s_ - platter_rad_per_s_);
        return platter_rad_per_s_ + (std::clamp(wanted_nm, -motor_nm_, motor_nm_) + slipmat_nm) * per_nm;
    }
    const double drag_nm = bearing_nm_ + (motor_ == Motor::braking ? brake_nm_ : 0);
    return approach(platter_rad_per_s_ + slipmat_nm * per_nm, 0.0, drag_nm * per_nm);
}

void Platter::run_free(double torque_nm) noexcept {
    record_rad_per_s_ += torque_nm * frame_s_ / record_inertia_kg_m2;
    const double grip_rad_per_s = slipmat_nm_ * frame_s_ / record_inertia_kg_m2;
    const double together = next_platter_rad_per_s(spec_.inertia_kg_m2 + record_inertia_kg_m2, torque_nm);
    if (std::abs(together - record_rad_per_s_) <= grip_rad_per_s) {
        set_speeds(together, together);
        return;
    }
    // The slipmat cannot hold them together, so it drags each toward the other with all its friction.
    const double pull = record_rad_per_s_ > together ? 1 : -1;
    set_speeds(next_platter_rad_per_s(spec_.inertia_kg_m2, pull * slipmat_nm_),
               record_rad_per_s_ - pull * grip_rad_per_s);
}

void Platter::run_held(double record_rad_per_s) noexcept {
    // The slipmat pulls no more than would bring the platter to the record's speed, so that it does not chatter once
    // they match.
    const double matching_nm = (record_rad_per_s - platter_rad_per_s_) * (spec_.inertia_kg_m2 / frame_s_);
    set_speeds(next_platter_rad_per_s(spec_.inertia_kg_m2, std::clamp(matching_nm, -slipmat_nm_, slipmat_nm_)),
               record_rad_per_s);
}

}  // namespace groovelight
