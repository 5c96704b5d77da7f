// The worksheet functions as an Excel XLL. It has been run only in a stand-in host, not in Excel.
#define WIN32_LEAN_AND_MEAN
#include <windows.h>

#include <deque>
#include <utility>

#include "../sheet/functions.hpp"
#include "excel.hpp"

#define EXPORT extern "C" __declspec(dllexport)

namespace {

using excel::Value;
using In = const Value *;
using Arguments = std::initializer_list<In>;

Value of_number(double number) {
    Value value{};
    value.number = number;
    value.flags = excel::NUMBER;
    return value;
}

Value of_fault(excel::Fault fault) {
    Value value{};
    value.integer = fault;
    value.flags = excel::FAULT;
    return value;
}

/// Owns the letters of text values. A deque never moves what it holds.
class Texts {
    std::deque<std::u16string> texts;

public:
    template <class Letters>
    Value add(const Letters &letters) {
        std::u16string &text = texts.emplace_back(1, static_cast<char16_t>(letters.size()));
        text.append(letters.begin(), letters.end());
        Value value{};
        value.text = text.data();
        value.flags = excel::TEXT;
        return value;
    }
};

/// A result and all that it points to, so that one `delete` frees it. Each call has its own, which
/// is what makes the functions thread-safe.
struct Result : Value {
    std::vector<Value> cells;
    Texts texts;
};

roundel::View<const Value> cells_of(In value) {
    if (value->type() == excel::ARRAY) {
        return {value->array.cells,
                static_cast<size_t>(value->array.rows) * static_cast<size_t>(value->array.columns)};
    }
    return {value, value->type() == excel::MISSING ? 0u : 1u};
}

sheet::Cell cell(const Value &value) {
    switch (value.type()) {
        case excel::NUMBER: return {sheet::Cell::number, value.number};
        case excel::INTEGER: return {sheet::Cell::number, static_cast<double>(value.integer)};
        case excel::TEXT:
            return value.text[0]
                       ? sheet::Cell{sheet::Cell::text, 0, {value.text + 1, value.text[0]}}
                       : sheet::Cell{};
        case excel::NIL:
        case excel::MISSING: return {};
        case excel::FAULT: return {sheet::Cell::error};
        default: return {sheet::Cell::other};
    }
}

sheet::Argument argument(In value) {
    if (value->type() == excel::NIL) return {{{sheet::Cell::number, 0}}};
    const auto given = cells_of(value);
    sheet::Argument range{std::vector<sheet::Cell>(given.size())};
    for (size_t i = 0; i < given.size(); i++) range.cells[i] = cell(given.data()[i]);
    if (value->type() == excel::ARRAY) range.columns = static_cast<size_t>(value->array.columns);
    return range;
}

/// The first error among the arguments, leaving aside those that fail only their own cells.
In given_fault(const sheet::Function &function, Arguments arguments) {
    for (size_t n = 0; n < arguments.size(); n++) {
        const auto cells = cells_of(arguments.begin()[n]);
        if (cells.size() > 1 && (n == 0 || (n == 1 && function.matches_second))) continue;
        for (size_t i = 0; i < cells.size(); i++) {
            if (cells.data()[i].type() == excel::FAULT) return &cells.data()[i];
        }
    }
    return nullptr;
}

bool ask(excel::Service service, std::vector<Value> arguments, Value *result = nullptr) {
    const auto address =
        reinterpret_cast<void (*)()>(GetProcAddress(GetModuleHandleW(nullptr), "MdCallBack12"));
    std::vector<Value *> pointers;
    for (Value &value : arguments) pointers.push_back(&value);
    const auto callback = reinterpret_cast<excel::Callback>(address);
    return callback &&
           callback(service, static_cast<int>(pointers.size()), pointers.data(), result) == 0;
}

/// A thread-safe function may not read the 1904 setting by GET.DOCUMENT, but it may call a
/// worksheet function, and YEAR(0) tells the same. Nothing is kept, since workbooks differ.
sheet::Epoch workbook_epoch() {
    Value year{};
    const bool is_1904 = ask(excel::YEAR, {of_number(0)}, &year) && cell(year).value == 1904;
    return {is_1904 ? roundel::System::y1904 : roundel::System::y1900};
}

Value round_cells(const sheet::Function &function, Arguments arguments, Result &owner) try {
    if (In fault = given_fault(function, arguments)) return *fault;
    sheet::Call call{{}, workbook_epoch};
    for (In value : arguments) call.arguments.push_back(argument(value));
    const sheet::Result result = function(call);

    // Excel has no blank result: it takes NIL for 0, which would be shown, counted and averaged.
    const Value blank = owner.texts.add(std::u16string_view());
    const auto shown = [&](const sheet::Answer &answer) {
        switch (answer.kind) {
            case sheet::Answer::number: return of_number(answer.value);
            case sheet::Answer::out_of_range: return of_fault(excel::NUM_ERROR);
            case sheet::Answer::bad_value: return of_fault(excel::VALUE_ERROR);
            case sheet::Answer::unmatched: return of_fault(excel::NA_ERROR);
            case sheet::Answer::told: return owner.texts.add(result.texts[answer.index]);
            case sheet::Answer::given: break;
        }
        const sheet::Cell &given = call.arguments[answer.argument].cells[answer.index];
        if (given.kind == sheet::Cell::blank) return blank;
        if (given.kind == sheet::Cell::text) return owner.texts.add(given.letters);
        return cells_of(arguments.begin()[answer.argument]).data()[answer.index];
    };
    if (result.cells.size() == 1 && (*arguments.begin())->type() != excel::ARRAY)
        return shown(result.cells[0]);

    owner.cells.reserve(result.cells.size());
    for (const sheet::Answer &answer : result.cells) owner.cells.push_back(shown(answer));
    Value array{};
    array.array = {owner.cells.data(), static_cast<int32_t>(result.rows),
                   static_cast<int32_t>(result.columns)};
    array.flags = excel::ARRAY;
    return array;
} catch (const std::exception &) {
    return of_fault(excel::VALUE_ERROR);
}

Value *evaluate(sheet::Id id, Arguments arguments) noexcept try {
    auto result = std::make_unique<Result>();
    static_cast<Value &>(*result) = round_cells(sheet::FUNCTIONS[id], arguments, *result);
    result->flags = result->type() | excel::ADDIN_FREES;
    return result.release();
} catch (const std::exception &) {
    return nullptr;  // Out of memory. Excel shows #NUM!.
}

/// Excel's numbers for the registered functions. Only its main thread opens and closes an add-in.
std::vector<std::pair<const char *, Value>> registered;
/// Whether the user has unticked the add-in.
bool removed = false;

bool register_function(const Value &library, const sheet::Function &function) {
    Texts texts;
    const auto text = [&](std::string_view letters) { return texts.add(letters); };
    std::string procedure = function.name, names;
    procedure[procedure.find('.')] = '_';
    for (const auto &parameter : function.parameters)
        names += (names.empty() ? "" : ",") + std::string(parameter.name);
    // Q is a value with its references resolved, and $ is thread-safe.
    const std::string types = std::string(function.parameters.size() + 1, 'Q') + '$';

    const Value worksheet_function = of_number(1), none = text("");
    std::vector<Value> arguments{
        library,     text(procedure),    text(types),     text(function.name),
        text(names), worksheet_function, text("Roundel"), none,
        none,        text(function.help)};
    for (const auto &parameter : function.parameters) arguments.push_back(text(parameter.help));
    // Without one more, the wizard cuts the last description short.
    arguments.push_back(none);

    Value id{};
    if (!ask(excel::REGISTER, arguments, &id) || id.type() != excel::NUMBER) return false;
    registered.emplace_back(function.name, id);
    return true;
}

}  // namespace

EXPORT int xlAutoOpen() noexcept try {
    removed = false;
    Value library{};
    if (!ask(excel::GET_NAME, {}, &library)) return 0;
    bool all = true;
    for (const auto &function : sheet::FUNCTIONS) all &= register_function(library, function);
    ask(excel::FREE, {library});
    return all;
} catch (const std::exception &) {
    return 0;
}

EXPORT int xlAutoRemove() noexcept {
    removed = true;
    return 1;
}

/// Excel also calls this on quitting, before it asks whether to save, and the user may yet cancel.
/// If it does unload the add-in, it unregisters whatever is left.
EXPORT int xlAutoClose() noexcept try {
    if (!removed) return 1;
    for (const auto &[name, id] : std::exchange(registered, {})) {
        Texts texts;
        ask(excel::UNREGISTER, {id});
        ask(excel::SET_NAME, {texts.add(std::string_view(name))});
    }
    return 1;
} catch (const std::exception &) {
    return 0;
}

EXPORT void xlAutoFree12(Value *result) noexcept { delete static_cast<Result *>(result); }

/// Action 1 asks for the name to show in the Add-ins dialog.
EXPORT Value *xlAddInManagerInfo12(In action) noexcept {
    static char16_t letters[] = u"\7Roundel";
    static Value answer;
    answer = of_fault(excel::VALUE_ERROR);
    if (cell(*action).value == 1) {
        answer.text = letters;
        answer.flags = excel::TEXT;
    }
    return &answer;
}

EXPORT Value *ROUNDEL_ROUND(In x, In a, In b, In c) { return evaluate(sheet::ROUND, {x, a, b, c}); }
EXPORT Value *ROUNDEL_FLOOR(In x, In a, In b, In c) { return evaluate(sheet::FLOOR, {x, a, b, c}); }
EXPORT Value *ROUNDEL_CEIL(In x, In a, In b, In c) { return evaluate(sheet::CEIL, {x, a, b, c}); }
EXPORT Value *ROUNDEL_DIGITS(In x, In a, In b, In c) {
    return evaluate(sheet::DIGITS, {x, a, b, c});
}
EXPORT Value *ROUNDEL_SIGNIFICANT(In x, In a, In b, In c) {
    return evaluate(sheet::SIGNIFICANT, {x, a, b, c});
}
EXPORT Value *ROUNDEL_MULTIPLE(In x, In a, In b, In c, In d) {
    return evaluate(sheet::MULTIPLE, {x, a, b, c, d});
}
EXPORT Value *ROUNDEL_POINTS(In x, In a, In b, In c) {
    return evaluate(sheet::POINTS, {x, a, b, c});
}
EXPORT Value *ROUNDEL_PLACES(In x, In a, In b, In c) {
    return evaluate(sheet::PLACES, {x, a, b, c});
}
EXPORT Value *ROUNDEL_DATE(In x, In a, In b, In c, In d, In e, In f, In g, In h) {
    return evaluate(sheet::DATE, {x, a, b, c, d, e, f, g, h});
}
EXPORT Value *ROUNDEL_KEEPSUM(In x, In a, In b) { return evaluate(sheet::KEEPSUM, {x, a, b}); }
EXPORT Value *ROUNDEL_ALLOCATE(In x, In a, In b, In c, In d, In e) {
    return evaluate(sheet::ALLOCATE, {x, a, b, c, d, e});
}
EXPORT Value *ROUNDEL_APPLY(In x, In a, In b) { return evaluate(sheet::APPLY, {x, a, b}); }
EXPORT Value *ROUNDEL_CHECK(In x, In a) { return evaluate(sheet::CHECK, {x, a}); }
