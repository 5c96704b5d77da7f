// The DuckDB extension: which types each function takes and returns.
#include <cstring>
#include <mutex>

#include "duckdb_chunk.hpp"

duckdb_ext_api_v1 duckdb_ext_api;

namespace sql {
namespace {

/// Lends each thread a cache of plans for the length of a chunk. All share the database's zones.
class PlansPool {
public:
    std::unique_ptr<Plans> take() {
        const std::lock_guard lock(mutex_);
        if (idle_.empty()) return std::make_unique<Plans>(zones_);
        auto plans = std::move(idle_.back());
        idle_.pop_back();
        return plans;
    }
    void put_back(std::unique_ptr<Plans> plans) {
        const std::lock_guard lock(mutex_);
        idle_.push_back(std::move(plans));
    }

private:
    Zones zones_;
    std::mutex mutex_;
    std::vector<std::unique_ptr<Plans>> idle_;
};

struct Registration {
    const Function &function;
    std::shared_ptr<PlansPool> pool;
};

void call(duckdb_function_info info, duckdb_data_chunk chunk, duckdb_vector output) noexcept {
    const auto &[function, pool] =
        *static_cast<Registration *>(duckdb_scalar_function_get_extra_info(info));
    try {
        auto plans = pool->take();
        try {
            answer_chunk(function, *plans, chunk, output);
        } catch (const std::exception &error) {
            duckdb_scalar_function_set_error(info, failure(function.name, error).c_str());
        }
        pool->put_back(std::move(plans));
    } catch (const std::bad_alloc &) {
        duckdb_scalar_function_set_error(info, "out of memory");
    }
}

/// Arguments are of ANY type wherever that is possible, since DuckDB would cast to a named one, and
/// so change a FLOAT or a long integer before it was seen.
void register_function(duckdb_connection connection, const Registration &registration) {
    const Function &function = registration.function;
    const Owned set(duckdb_create_scalar_function_set(function.name),
                    duckdb_destroy_scalar_function_set);
    const Type any(DUCKDB_TYPE_ANY), text(DUCKDB_TYPE_VARCHAR), number(DUCKDB_TYPE_DOUBLE),
        interval(DUCKDB_TYPE_INTERVAL);
    bool failed = false;
    const auto add = [&](std::initializer_list<duckdb_logical_type> leading,
                         duckdb_logical_type result) {
        const Owned overload(duckdb_create_scalar_function(), duckdb_destroy_scalar_function);
        duckdb_scalar_function_set_name(overload, function.name);
        for (const auto type : leading) duckdb_scalar_function_add_parameter(overload, type);
        duckdb_scalar_function_set_varargs(overload, any);
        duckdb_scalar_function_set_return_type(overload, result);
        duckdb_scalar_function_set_function(overload, call);
        duckdb_scalar_function_set_extra_info(
            overload, new Registration(registration),
            [](void *owned) { delete static_cast<Registration *>(owned); });
        failed |= duckdb_add_scalar_function_to_set(set, overload) != DuckDBSuccess;
    };

    using Returns = Function::Returns;
    switch (function.returns) {
    case Returns::number: add({any}, number); break;
    case Returns::integer: add({any}, Type(DUCKDB_TYPE_BIGINT)); break;
    case Returns::text: add({any}, text); break;
    case Returns::timestamp: add({any}, Type(DUCKDB_TYPE_TIMESTAMP)); break;
    case Returns::list: add({any}, Type(duckdb_create_list_type(number))); break;
    case Returns::subject:
        add({any}, number);
        add({text, any}, text);
        add({interval, any}, interval);
        for (const TimeType &each : TIME_TYPES)
            if (const Type time(each.id); time.id() == each.id) add({time, any}, time);
    }
    if (failed || duckdb_register_scalar_function_set(connection, set) != DuckDBSuccess)
        refuse(std::string("DuckDB would not register ") + function.name);
}

}  // namespace
}  // namespace sql

extern "C" ROUNDEL_SQL_ENTRY bool roundel_init_c_api(duckdb_extension_info info,
                                                     duckdb_extension_access *access) {
    const auto *api = static_cast<const duckdb_ext_api_v1 *>(
        access->get_api(info, DUCKDB_EXTENSION_API_VERSION_STRING));
    if (!api) return false;
    // Another database's threads may be reading the table.
    static std::once_flag copied;
    std::call_once(copied, [&] { duckdb_ext_api = *api; });
    try {
        // The table holds one DuckDB's functions, which would crash on another's database. Its
        // first entry tells the two apart.
        if (std::memcmp(api, &duckdb_ext_api, sizeof(void (*)())) != 0)
            sql::refuse(
                "this file is in use by another copy of DuckDB in this process: "
                "copy it to another folder, and load it from there");
        duckdb_connection opened;
        if (duckdb_connect(*access->get_database(info), &opened) != DuckDBSuccess)
            sql::refuse("Roundel could not connect to the database");
        const sql::Owned connection(opened, duckdb_disconnect);
        const auto pool = std::make_shared<sql::PlansPool>();
        for (const sql::Function &function : sql::FUNCTIONS)
            sql::register_function(connection, {function, pool});
        return true;
    } catch (const std::exception &error) {
        access->set_error(info, error.what());
        return false;
    }
}
