// The SQLite extension.
#include <sqlite3ext.h>

#include "json.hpp"
#include "plans.hpp"

SQLITE_EXTENSION_INIT1

namespace sql {
namespace {

/// SQLite calls a connection's functions from one thread at a time.
struct Registration {
    const Function &function;
    std::shared_ptr<Plans> plans;
    Values choices;
};

template <class T>
void destroy(void *owned) {
    delete static_cast<T *>(owned);
}

Value read(sqlite3_value *value) {
    switch (sqlite3_value_type(value)) {
    case SQLITE_NULL: return Null{};
    case SQLITE_FLOAT: return sqlite3_value_double(value);
    case SQLITE_INTEGER: return Exact{sqlite3_value_int64(value), 0};
    case SQLITE_TEXT: {
        const auto *bytes = reinterpret_cast<const char *>(sqlite3_value_text(value));
        if (!bytes) throw std::bad_alloc();
        return Text(bytes, static_cast<size_t>(sqlite3_value_bytes(value)));
    }
    default: return Other{"a BLOB"};
    }
}

struct Write {
    sqlite3_context *context;

    void operator()(double x) const { sqlite3_result_double(context, x); }
    void operator()(int64_t n) const { sqlite3_result_int64(context, n); }
    void operator()(const std::string &text) const {
        sqlite3_result_text64(context, text.data(), text.size(), SQLITE_TRANSIENT, SQLITE_UTF8);
    }
    void operator()(const Amounts *amounts) const {
        std::string array = "[]";
        for (const auto &amount : *amounts) json::append(array, amount ? Value(*amount) : Value());
        (*this)(array);
    }
};

template <class Work>
void guarded(sqlite3_context *context, const char *name, Work work) noexcept {
    try {
        try {
            work();
        } catch (const std::exception &error) {
            sqlite3_result_error(context, failure(name, error).c_str(), -1);
        }
    } catch (const std::bad_alloc &) {
        sqlite3_result_error_nomem(context);
    }
}

/// The plan of the row before, if its choices cannot have changed. SQLite keeps the data that is
/// hung on an argument only while that argument is constant, so each choice is given some.
const Plan *kept_plan(sqlite3_context *context, int first, int count) {
    void *plan = nullptr;
    for (int i = first; i < count; i++)
        if (!(plan = sqlite3_get_auxdata(context, i))) return nullptr;
    return plan ? static_cast<SharedPlan *>(plan)->get() : nullptr;
}

void keep_plan(sqlite3_context *context, int first, int count, const SharedPlan &plan) {
    static char constant;
    if (first == count) return;
    sqlite3_set_auxdata(context, count - 1, new SharedPlan(plan), destroy<SharedPlan>);
    for (int i = first; i < count - 1; i++) sqlite3_set_auxdata(context, i, &constant, nullptr);
}

void call(sqlite3_context *context, int count, sqlite3_value **arguments) {
    auto &own = *static_cast<Registration *>(sqlite3_user_data(context));
    const Function &function = own.function;
    guarded(context, function.name, [&] {
        function.check_count(static_cast<size_t>(count));
        const int first = static_cast<int>(function.subjects);
        Value subjects[Function::MOST_SUBJECTS];
        for (int i = 0; i < first; i++)
            if (is_null(subjects[i] = read(arguments[i]))) return;

        SharedPlan fresh;
        const Plan *plan = kept_plan(context, first, count);
        if (!plan) {
            own.choices.clear();
            for (int i = first; i < count; i++)
                if (is_null(own.choices.emplace_back(read(arguments[i])))) return;
            fresh = own.plans->get(function, own.choices);
            plan = fresh.get();
            keep_plan(context, first, count, fresh);
        }
        std::visit(Write{context}, answer(*plan, subjects));
    });
}

/// roundel_list, which stands in for DuckDB's `list`.
namespace listing {

constexpr char NAME[] = "roundel_list";

struct State {
    std::string array = "[]";
    bool was_read = false;
};

State &state(sqlite3_context *context) {
    auto **slot = static_cast<State **>(sqlite3_aggregate_context(context, sizeof(State *)));
    if (!slot) throw std::bad_alloc();
    return *(*slot ? *slot : *slot = new State);
}

/// A window's default frame ends at the current row, and would keep the total of only those rows.
[[noreturn]] void refuse_frame() {
    refuse("the window must be ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING");
}

void step(sqlite3_context *context, int, sqlite3_value **arguments) {
    guarded(context, NAME, [&] {
        if (state(context).was_read) refuse_frame();
        json::append(state(context).array, read(arguments[0]));
    });
}

void inverse(sqlite3_context *context, int, sqlite3_value **) {
    guarded(context, NAME, refuse_frame);
}

void value(sqlite3_context *context) {
    guarded(context, NAME, [&] {
        state(context).was_read = true;
        Write{context}(state(context).array);
    });
}

void finish(sqlite3_context *context) {
    value(context);
    if (void *slot = sqlite3_aggregate_context(context, 0)) delete *static_cast<State **>(slot);
}

}  // namespace listing

int register_all(sqlite3 *db) {
    constexpr int FLAGS = SQLITE_UTF8 | SQLITE_DETERMINISTIC | SQLITE_INNOCUOUS;
    const auto plans = std::make_shared<Plans>();
    for (const Function &function : FUNCTIONS) {
        const int status = sqlite3_create_function_v2(db, function.name, -1, FLAGS,
                                                      new Registration{function, plans, {}}, call,
                                                      nullptr, nullptr, destroy<Registration>);
        if (status != SQLITE_OK) return status;
    }
    return sqlite3_create_window_function(db, listing::NAME, 1, FLAGS, nullptr, listing::step,
                                          listing::finish, listing::value, listing::inverse,
                                          nullptr);
}

}  // namespace
}  // namespace sql

extern "C" ROUNDEL_SQL_ENTRY int sqlite3_roundel_init(sqlite3 *db, char **error,
                                                      const sqlite3_api_routines *api) {
    SQLITE_EXTENSION_INIT2(api)
    // The first with SQLITE_INNOCUOUS and generated columns.
    if (sqlite3_libversion_number() < 3031000) {
        *error = sqlite3_mprintf("Roundel needs SQLite 3.31 or later");
        return SQLITE_ERROR;
    }
    try {
        const int status = sql::register_all(db);
        if (status != SQLITE_OK) *error = sqlite3_mprintf("%s", sqlite3_errmsg(db));
        return status;
    } catch (const std::bad_alloc &) {
        return SQLITE_NOMEM;
    }
}
