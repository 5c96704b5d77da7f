// The SQLite extension: loading it into a connection.
//
// A process may hold several copies of SQLite, as Python does with sqlite3 and apsw. Each hands
// over its own table of functions, and a callback is not told which copy is calling. So each table
// gets a slot, and each slot has callbacks of its own.
#include <algorithm>
#include <atomic>

#include "sqlite_call.hpp"

namespace sql {
namespace {

struct Connection;

struct Slot {
    const sqlite3_api_routines *api;
    /// The open connections that have the functions. With none, the slot is free.
    std::vector<const Connection *> connections;
};

constexpr size_t MAX_COPIES = 4;
std::mutex slots_mutex;
/// Never destroyed, since a host may close a connection as the process ends.
Slot *const slots = new Slot[MAX_COPIES]();

/// What a connection's functions share. It lasts as long as any of them.
struct Connection {
    sqlite3 *db;
    size_t slot;
    std::atomic<bool> has_every_function{false};
    Zones zones;
    Plans plans{zones};

    /// The caller holds the mutex.
    Connection(sqlite3 *opened, size_t taken) : db(opened), slot(taken) {
        slots[slot].connections.push_back(this);
    }
    ~Connection() {
        const std::lock_guard lock(slots_mutex);
        auto &open = slots[slot].connections;
        open.erase(std::find(open.begin(), open.end(), this));
    }
};

/// Null if the connection has the functions already. SQLite cannot replace a function while a
/// statement runs, as `SELECT load_extension(...)` does.
std::shared_ptr<Connection> connect(sqlite3 *db, const sqlite3_api_routines *api) {
    const std::lock_guard lock(slots_mutex);
    Slot *const end = slots + MAX_COPIES;
    Slot *slot = std::find_if(slots, end, [&](const Slot &each) { return each.api == api; });
    if (slot == end) {
        slot = std::find_if(slots, end, [](const Slot &each) { return each.connections.empty(); });
        if (slot == end)
            refuse(
                "this file is in use by four other copies of SQLite in this process: "
                "copy it to another folder, and load it from there");
        slot->api = api;
    }
    for (const Connection *open : slot->connections)
        if (open->db == db && open->has_every_function) return nullptr;
    return std::make_shared<Connection>(db, static_cast<size_t>(slot - slots));
}

template <size_t slot, auto method, class... Arguments>
void callback(sqlite3_context *context, Arguments... arguments) {
    (Call(slots[slot].api, context).*method)(arguments...);
}

template <size_t slot>
int register_all(const std::shared_ptr<Connection> &connection) {
    const sqlite3_api_routines *sqlite3_api = slots[slot].api;
    constexpr int FLAGS = SQLITE_UTF8 | SQLITE_DETERMINISTIC | SQLITE_INNOCUOUS;
    // Versions before 3.45 ignore this flag, and do not need it.
    constexpr int JSON_FLAGS = FLAGS | SQLITE_RESULT_SUBTYPE;
    const std::shared_ptr<Plans> plans(connection, &connection->plans);
    for (const Function &function : FUNCTIONS) {
        const int status = sqlite3_create_function_v2(
            connection->db, function.name, -1,
            function.returns == Function::Returns::list ? JSON_FLAGS : FLAGS,
            new Registration{function, plans, {}}, callback<slot, &Call::scalar>, nullptr, nullptr,
            destroy<Registration>);
        if (status != SQLITE_OK) return status;
    }
    return sqlite3_create_window_function(
        connection->db, LIST, 1, JSON_FLAGS, new std::shared_ptr(connection),
        callback<slot, &Call::step>, callback<slot, &Call::finish>, callback<slot, &Call::value>,
        callback<slot, &Call::inverse>, destroy<std::shared_ptr<Connection>>);
}

constexpr decltype(&register_all<0>) REGISTER_ALL[MAX_COPIES] = {register_all<0>, register_all<1>,
                                                                 register_all<2>, register_all<3>};

}  // namespace
}  // namespace sql

extern "C" ROUNDEL_SQL_ENTRY int sqlite3_roundel_init(sqlite3 *db, char **error,
                                                      const sqlite3_api_routines *sqlite3_api) {
    try {
        // The first with SQLITE_INNOCUOUS and generated columns.
        if (sqlite3_libversion_number() < 3031000)
            sql::refuse("Roundel needs SQLite 3.31 or later");
        const auto connection = sql::connect(db, sqlite3_api);
        if (!connection) return SQLITE_OK;
        if (sql::REGISTER_ALL[connection->slot](connection) != SQLITE_OK)
            sql::refuse(sqlite3_errmsg(db));
        connection->has_every_function = true;
        return SQLITE_OK;
    } catch (const std::exception &failure) {
        *error = sqlite3_mprintf("%s", failure.what());
        return SQLITE_ERROR;
    }
}

/// SQLite takes the entry's name from the letters of the file's. This one serves roundel-sqlite.so,
/// and the one above a copy that is called roundel.so.
extern "C" ROUNDEL_SQL_ENTRY int sqlite3_roundelsqlite_init(sqlite3 *db, char **error,
                                                            const sqlite3_api_routines *api) {
    return sqlite3_roundel_init(db, error, api);
}
