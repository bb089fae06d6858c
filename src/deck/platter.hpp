#pragma once

#include "core/base/units.hpp"

#include <array>
#include <string_view>

namespace groovelight {

struct PlatterSpec {
    std::string_view name;
    double inertia_kg_m2;    // It counts the platter alone.
    double motor_torque_nm;  // This is what is left after bearing friction.
    double brake_torque_nm;
    double bearing_drag_nm;
    double slipmat_friction;  // This is the coefficient between mat and record.
    double servo_time_s;      // The motor closes the last of a speed error with this time constant.
};

/// Torque and inertia give the makers' start times: 0.7 s for an SL-1200MK2 and 0.3 s for a PLX-1000.
/// No measurements were found for the belt drive, brakes, bearings or slipmats, so those are tuning values.
inline constexpr std::array platter_models{
    PlatterSpec{.name = "sl1200",
                .inertia_kg_m2 = 0.0274,
                .motor_torque_nm = 0.147,
                .brake_torque_nm = 0.2,
                .bearing_drag_nm = 0.008,
                .slipmat_friction = 0.3,
                .servo_time_s = 0.01},
    PlatterSpec{.name = "high-torque",
                .inertia_kg_m2 = 0.036,
                .motor_torque_nm = 0.441,
                .brake_torque_nm = 0.55,
                .bearing_drag_nm = 0.01,
                .slipmat_friction = 0.35,
                .servo_time_s = 0.005},
    PlatterSpec{.name = "belt",
                .inertia_kg_m2 = 0.018,
                .motor_torque_nm = 0.055,
                .brake_torque_nm = 0.03,
                .bearing_drag_nm = 0.005,
                .slipmat_friction = 0.25,
                .servo_time_s = 0.06},
};

enum class Motor { unpowered, braking, driving };

/// A motor-driven platter with a record on it, coupled by the slipmat. Positive is forward.
class Platter {
public:
    Platter(const PlatterSpec& spec, double sample_rate_hz) noexcept;

    void set_motor(Motor motor, double target_rad_per_s) noexcept;
    /// Multiplies the model's motor and brake torque, bearing drag and slipmat friction.
    void adjust(double motor, double bearing, double slipmat) noexcept;
    void set_speeds(double platter_rad_per_s, double record_rad_per_s) noexcept;

    /// Advances one frame with nothing but the slipmat and this torque acting on the record.
    void run_free(double torque_nm = 0) noexcept;
    /// Advances one frame with a hand forcing the record to this speed.
    void run_held(double record_rad_per_s) noexcept;

    double platter_rad_per_s() const noexcept { return platter_rad_per_s_; }
    double record_rad_per_s() const noexcept { return record_rad_per_s_; }

private:
    double next_platter_rad_per_s(double inertia_kg_m2, double slipmat_nm) const noexcept;

    PlatterSpec spec_;
    double frame_s_;
    Motor motor_ = Motor::braking;
    double target_rad_per_s_ = 0;
    double servo_nm_s_per_rad_;
    double motor_nm_ = 0;
    double brake_nm_ = 0;
    double bearing_nm_ = 0;
    double slipmat_nm_ = 0;
    double platter_rad_per_s_ = 0;
    double record_rad_per_s_ = 0;
};

}  // namespace groovelight
