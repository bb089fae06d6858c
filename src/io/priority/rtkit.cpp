#include "io/priority/rtkit.hpp"

#include "core/base/worker.hpp"

#include <gio/gio.h>

#include <algorithm>
#include <atomic>
#include <memory>
#include <optional>

namespace groovelight {
namespace {

constexpr const char* rtkit_name = "org.freedesktop.RealtimeKit1";
constexpr const char* rtkit_path = "/org/freedesktop/RealtimeKit1";

template <typename Object> using OwnedObject = std::unique_ptr<Object, decltype(&g_object_unref)>;
using OwnedVariant = std::unique_ptr<GVariant, decltype(&g_variant_unref)>;

/// Holds one conversation with RTKit. One thread runs it, and another may cancel it.
class RtkitRequest {
public:
    void run(KernelThreadId thread, int priority) {
        connect();
        if (!bus_) return;
        granted_ = negotiate(thread, priority);
        g_dbus_connection_close_sync(bus_.get(), nullptr, nullptr);
    }
    void cancel() { g_cancellable_cancel(cancellation_.get()); }
    bool granted() const { return granted_; }

private:
    /// The connection is a private one, because GIO's shared one ends the program if the bus goes away.
    void connect() {
        const std::unique_ptr<char, decltype(&g_free)> address(
            g_dbus_address_get_for_bus_sync(G_BUS_TYPE_SYSTEM, cancellation_.get(), nullptr), g_free);
        if (!address) return;
        const auto flags = static_cast<GDBusConnectionFlags>(G_DBUS_CONNECTION_FLAGS_AUTHENTICATION_CLIENT |
                                                             G_DBUS_CONNECTION_FLAGS_MESSAGE_BUS_CONNECTION);
        bus_.reset(g_dbus_connection_new_for_address_sync(address.get(), flags, nullptr, cancellation_.get(), nullptr));
    }

    bool negotiate(KernelThreadId thread, int priority) {
        const std::int64_t highest_priority = whole_property("MaxRealtimePriority").value_or(0);
        if (highest_priority <= 0) return false;
        const std::int64_t longest_run_us = whole_property("RTTimeUSecMax").value_or(0);
        if (longest_run_us <= 0) return false;
        limit_realtime_run(longest_run_us);
        // RTKit sets reset-on-fork itself.
        GVariant* arguments = g_variant_new("(tu)", static_cast<guint64>(thread),
                                            static_cast<guint32>(std::min<std::int64_t>(priority, highest_priority)));
        return call(rtkit_name, "MakeThreadRealtime", arguments, G_VARIANT_TYPE_UNIT) != nullptr;
    }

    std::optional<std::int64_t> whole_property(const char* name) {
        const OwnedVariant reply = call("org.freedesktop.DBus.Properties", "Get",
                                        g_variant_new("(ss)", rtkit_name, name), G_VARIANT_TYPE("(v)"));
        if (!reply) return std::nullopt;
        GVariant* content = nullptr;
        g_variant_get(reply.get(), "(v)", &content);
        const OwnedVariant value(content, g_variant_unref);
        if (g_variant_classify(content) == G_VARIANT_CLASS_INT32) return g_variant_get_int32(content);
        if (g_variant_classify(content) == G_VARIANT_CLASS_INT64) return g_variant_get_int64(content);
        return std::nullopt;
    }

    /// Takes over `arguments`. Returns null if the call fails or its reply is of another type.
    OwnedVariant call(const char* interface_name, const char* method, GVariant* arguments,
                      const GVariantType* reply_type) {
        constexpr int default_time_limit = -1;
        return {g_dbus_connection_call_sync(bus_.get(), rtkit_name, rtkit_path, interface_name, method, arguments,
                                            reply_type, G_DBUS_CALL_FLAGS_NONE, default_time_limit, cancellation_.get(),
                                            nullptr),
                g_variant_unref};
    }

    OwnedObject<GCancellable> cancellation_{g_cancellable_new(), g_object_unref};
    OwnedObject<GDBusConnection> bus_{nullptr, g_object_unref};
    std::atomic<bool> granted_ = false;
};

}  // namespace

bool ask_rtkit(KernelThreadId thread, int priority, double longest_wait_s) {
    // GIO gives no time limit for joining a bus, so the conversation has a thread that can be left behind.
    const auto request = std::make_shared<RtkitRequest>();
    Worker worker("rtkit");
    worker.post([request, thread, priority] { request->run(thread, priority); });
    if (!worker.wait(longest_wait_s)) request->cancel();
    return request->granted();
}

}  // namespace groovelight
