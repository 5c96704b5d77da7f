// Answers one of SQLite's calls.
#ifndef ROUNDEL_SQL_SQLITE_CALL_HPP
#define ROUNDEL_SQL_SQLITE_CALL_HPP

#include <sqlite3ext.h>

#include "plans.hpp"

namespace sql {

/// A function's user data. SQLite calls a connection's functions from one thread at a time.
struct Registration {
    const Function &function;
    std::shared_ptr<Plans> plans;
    Values choices;
};

template <class T>
void destroy(void *owned) {
    delete static_cast<T *>(owned);
}

/// The aggregate that stands in for DuckDB's `list`.
constexpr char LIST[] = "roundel_list";

class Call {
public:
    Call(const sqlite3_api_routines *api, sqlite3_context *context)
        : sqlite3_api(api), context_(context) {}

    void scalar(int count, sqlite3_value **arguments) noexcept;

    // The callbacks of LIST.
    void step(int count, sqlite3_value **arguments) noexcept;
    void inverse(int count, sqlite3_value **arguments) noexcept;
    void value() noexcept;
    void finish() noexcept;

private:
    struct Listing;

    template <class Work>
    void guarded(const char *name, Work) noexcept;
    Value read(sqlite3_value *) const;
    void write(Null) const {}
    void write(double) const;
    void write(int64_t) const;
    void write(Text) const;
    void write(const ShortText &text) const { write(Text(text.bytes, text.size)); }
    void write(const Time &time) const { write(roundel::format_time(time)); }
    /// Never called: only an INTERVAL rounds to an INTERVAL, and SQLite has no such type.
    void write(const Interval &) const {}
    void write(const Amounts *) const;
    void write_json(const std::string &) const;
    const Plan *kept_plan(int first, int count) const;
    void keep_plan(int first, int count, const SharedPlan &) const;
    Listing &listing() const;

    /// The functions of the SQLite that is calling. SQLite's macros look for this name.
    const sqlite3_api_routines *sqlite3_api;
    sqlite3_context *context_;
};

}  // namespace sql

#endif
