#include "stage/pretended_rtkit.hpp"

#include "core/base/error.hpp"
#include "core/platform/environment.hpp"

#include <gio/gio.h>
#include <sys/resource.h>

#include <mutex>

namespace groovelight::testing {
namespace {

std::string system_bus_address() { return environment_variable("DBUS_SYSTEM_BUS_ADDRESS").value_or(""); }

bool has_limited_realtime_run() {
    rlimit limit{};
    return getrlimit(RLIMIT_RTTIME, &limit) == 0 && limit.rlim_max <= PretendedRtkit::longest_run_us;
}

}  // namespace

SystemBus::SystemBus() {
    write_file("bus.conf", "<busconfig><listen>" + system_bus_address() + R"(</listen><policy context="default">
        <allow own="*"/><allow send_destination="*"/><allow receive_sender="*"/></policy></busconfig>)");
    process_.emplace(std::vector<std::string>{"dbus-daemon", "--config-file=bus.conf", "--nofork", "--print-address"},
                     "bus");
    if (!eventually([&] { return !process_->out().empty(); })) throw Error("dbus-daemon did not start");
}

struct PretendedRtkit::Service {
    GDBusConnection* bus = nullptr;
    std::mutex mutex;
    Request granted;

    GDBusMessage* answer(GDBusMessage* call) {
        GVariant* arguments = g_dbus_message_get_body(call);
        const bool is_property = std::string_view(g_dbus_message_get_member(call)) == "Get";
        if (is_property) {
            const char* name = nullptr;
            g_variant_get(arguments, "(&s&s)", nullptr, &name);
            GVariant* value = std::string_view(name) == "RTTimeUSecMax" ? g_variant_new_int64(longest_run_us)
                                                                        : g_variant_new_int32(highest_priority);
            GDBusMessage* reply = g_dbus_message_new_method_reply(call);
            g_dbus_message_set_body(reply, g_variant_new("(v)", value));
            return reply;
        }
        Request request;
        g_variant_get(arguments, "(tu)", &request.thread, &request.priority);
        if (request.priority > highest_priority || !has_limited_realtime_run())
            return g_dbus_message_new_method_error_literal(call, "org.freedesktop.DBus.Error.AccessDenied", "No.");
        const std::lock_guard lock(mutex);
        granted = request;
        return g_dbus_message_new_method_reply(call);
    }

    /// A filter runs on GIO's own thread, so the service needs no main loop.
    static GDBusMessage* filter(GDBusConnection* connection, GDBusMessage* message, gboolean incoming, void* self) {
        if (incoming == FALSE || g_dbus_message_get_message_type(message) != G_DBUS_MESSAGE_TYPE_METHOD_CALL)
            return message;
        GDBusMessage* reply = static_cast<Service*>(self)->answer(message);
        g_dbus_connection_send_message(connection, reply, G_DBUS_SEND_MESSAGE_FLAGS_NONE, nullptr, nullptr);
        g_object_unref(reply);
        g_object_unref(message);
        return nullptr;
    }
};

PretendedRtkit::PretendedRtkit() : service_(std::make_unique<Service>()) {
    const auto flags = static_cast<GDBusConnectionFlags>(G_DBUS_CONNECTION_FLAGS_AUTHENTICATION_CLIENT |
                                                         G_DBUS_CONNECTION_FLAGS_MESSAGE_BUS_CONNECTION);
    service_->bus =
        g_dbus_connection_new_for_address_sync(system_bus_address().c_str(), flags, nullptr, nullptr, nullptr);
    if (service_->bus == nullptr) throw Error("the private bus did not answer");
    g_dbus_connection_add_filter(service_->bus, Service::filter, service_.get(), nullptr);
    g_variant_unref(g_dbus_connection_call_sync(service_->bus, "org.freedesktop.DBus", "/org/freedesktop/DBus",
                                                "org.freedesktop.DBus", "RequestName",
                                                g_variant_new("(su)", "org.freedesktop.RealtimeKit1", 0U), nullptr,
                                                G_DBUS_CALL_FLAGS_NONE, -1, nullptr, nullptr));
}

PretendedRtkit::~PretendedRtkit() {
    g_dbus_connection_close_sync(service_->bus, nullptr, nullptr);
    g_object_unref(service_->bus);
}

PretendedRtkit::Request PretendedRtkit::granted() const {
    const std::lock_guard lock(service_->mutex);
    return service_->granted;
}

}  // namespace groovelight::testing
