#include "sqlite_call.hpp"

#include <algorithm>

#include "json.hpp"

namespace sql {

template <class Work>
void Call::guarded(const char *name, Work work) noexcept {
    try {
        try {
            work();
        } catch (const std::exception &error) {
            sqlite3_result_error(context_, failure(name, error).c_str(), -1);
        }
    } catch (const std::bad_alloc &) {
        sqlite3_result_error_nomem(context_);
    }
}

Value Call::read(sqlite3_value *value) const {
    const auto with_size = [&](const void *bytes) {
        return Text(static_cast<const char *>(bytes),
                    static_cast<size_t>(sqlite3_value_bytes(value)));
    };
    switch (sqlite3_value_type(value)) {
    case SQLITE_NULL: return Null{};
    case SQLITE_FLOAT: return sqlite3_value_double(value);
    case SQLITE_INTEGER: return Exact{sqlite3_value_int64(value), 0};
    case SQLITE_TEXT:
        if (const void *bytes = sqlite3_value_text(value)) return with_size(bytes);
        throw std::bad_alloc();
    default:
        const void *bytes = sqlite3_value_blob(value);
        return Blob{bytes ? with_size(bytes) : Text()};
    }
}

void Call::write(double x) const { sqlite3_result_double(context_, x); }

void Call::write(int64_t n) const { sqlite3_result_int64(context_, n); }

void Call::write(Text text) const {
    sqlite3_result_text64(context_, text.data(), text.size(), SQLITE_TRANSIENT, SQLITE_UTF8);
}

void Call::write(const Amounts *amounts) const {
    std::string array = "[]";
    for (const auto &amount : *amounts) json::append(array, amount ? Value(*amount) : Value());
    write_json(array);
}

/// With this subtype, json_object and its like nest the array, and do not quote it as a string.
void Call::write_json(const std::string &array) const {
    write(array);
    sqlite3_result_subtype(context_, 'J');
}

/// The plan of the row before, if its choices cannot have changed. SQLite keeps the data that is
/// hung on an argument only while that argument is constant, so each choice is given some.
const Plan *Call::kept_plan(int first, int count) const {
    void *plan = nullptr;
    for (int i = first; i < count; i++)
        if (!(plan = sqlite3_get_auxdata(context_, i))) return nullptr;
    return plan ? static_cast<SharedPlan *>(plan)->get() : nullptr;
}

void Call::keep_plan(int first, int count, const SharedPlan &plan) const {
    static char constant;
    if (first == count) return;
    sqlite3_set_auxdata(context_, count - 1, new SharedPlan(plan), destroy<SharedPlan>);
    for (int i = first; i < count - 1; i++) sqlite3_set_auxdata(context_, i, &constant, nullptr);
}

void Call::scalar(int count, sqlite3_value **arguments) noexcept {
    auto &own = *static_cast<Registration *>(sqlite3_user_data(context_));
    const Function &function = own.function;
    guarded(function.name, [&] {
        function.check_count(static_cast<size_t>(count));
        const int first = static_cast<int>(function.subjects);
        const auto subject = [&](int i) { return i < first ? read(arguments[i]) : Null{}; };
        const Value subjects[Function::MAX_SUBJECTS] = {subject(0), subject(1)};
        if (std::any_of(subjects, subjects + first, is_null)) return;

        SharedPlan fresh;
        const Plan *plan = kept_plan(first, count);
        if (!plan) {
            own.choices.clear();
            for (int i = first; i < count; i++)
                if (is_null(own.choices.emplace_back(read(arguments[i])))) return;
            fresh = own.plans->get(function, own.choices);
            plan = fresh.get();
            keep_plan(first, count, fresh);
        }
        std::visit([&](const auto &result) { write(result); }, answer(*plan, subjects));
    });
}

struct Call::Listing {
    std::string array = "[]";
    bool was_read = false;
};

Call::Listing &Call::listing() const {
    auto **slot = static_cast<Listing **>(sqlite3_aggregate_context(context_, sizeof(Listing *)));
    if (!slot) throw std::bad_alloc();
    return *(*slot ? *slot : *slot = new Listing);
}

/// A window's default frame ends at the current row, and would keep the total of only those rows.
[[noreturn]] static void refuse_frame() {
    refuse("the window must be ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING");
}

void Call::step(int, sqlite3_value **arguments) noexcept {
    guarded(LIST, [&] {
        if (listing().was_read) refuse_frame();
        json::append(listing().array, read(arguments[0]));
    });
}

void Call::inverse(int, sqlite3_value **) noexcept { guarded(LIST, refuse_frame); }

void Call::value() noexcept {
    guarded(LIST, [&] {
        listing().was_read = true;
        write_json(listing().array);
    });
}

void Call::finish() noexcept {
    value();
    if (void *slot = sqlite3_aggregate_context(context_, 0)) delete *static_cast<Listing **>(slot);
}

}  // namespace sql
