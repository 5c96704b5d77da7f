// The worksheet functions as a Calc add-in: UNO values in, UNO values out.
#include <cmath>
#include <com/sun/star/beans/XPropertySet.hpp>
#include <com/sun/star/lang/XServiceInfo.hpp>
#include <com/sun/star/lang/XServiceName.hpp>
#include <com/sun/star/sheet/XAddIn.hpp>
#include <com/sun/star/sheet/XCompatibilityNames.hpp>
#include <com/sun/star/util/Date.hpp>
#include <cppuhelper/factory.hxx>
#include <cppuhelper/implbase5.hxx>
#include <cppuhelper/implementationentry.hxx>
#include <cppuhelper/supportsservice.hxx>
#include <org/roundel/XRoundel.hpp>

#include "../sheet/functions.hpp"
#include "height.hpp"

namespace {

using css::uno::Any;
using css::uno::Reference;
using css::uno::Sequence;
using rtl::OUString;
using Document = const Reference<css::beans::XPropertySet> &;
using Rows = Sequence<Sequence<Any>>;
using In = const Any &;

// Calc keeps an error as a NaN with its code.
const double OUT_OF_RANGE = std::nan("503");  // #NUM!
const double BAD_VALUE = std::nan("519");     // #VALUE!
const double UNMATCHED = std::nan("32767");   // #N/A
const double TOO_LARGE = std::nan("538");     // Err:538, "Array or matrix size"

template <class T>
const T *as(In any) {
    return any.getValueType() == cppu::UnoType<T>::get() ? static_cast<const T *>(any.getValue())
                                                         : nullptr;
}

sheet::Cell cell(In any) {
    if (const double *number = as<double>(any)) {
        return {std::isnan(*number) ? sheet::Cell::error : sheet::Cell::number, *number};
    }
    if (const OUString *text = as<OUString>(any)) {
        // An empty cell in a range arrives as empty text.
        if (text->isEmpty()) return {};
        const auto *letters = reinterpret_cast<const char16_t *>(text->getStr());
        return {sheet::Cell::text, 0, {letters, static_cast<size_t>(text->getLength())}};
    }
    return {any.hasValue() ? sheet::Cell::other : sheet::Cell::blank};
}

sheet::Argument argument(In any) {
    sheet::Argument range;
    if (const Rows *rows = as<Rows>(any)) {
        for (const auto &row : *rows) {
            if (!row.hasElements()) continue;
            range.columns = static_cast<size_t>(row.getLength());
            range.cells.reserve(range.columns * static_cast<size_t>(rows->getLength()));
            for (In each : row) range.cells.push_back(cell(each));
        }
    } else if (any.hasValue()) {
        range.cells.push_back(cell(any));
    }
    return range;
}

Any of_text(std::u16string_view text) {
    const auto *letters = reinterpret_cast<const sal_Unicode *>(text.data());
    return Any(OUString(letters, static_cast<sal_Int32>(text.size())));
}

/// A blank is void, which Calc shows as nothing and multiplies as 0.
Any shown(const sheet::Call &call, const sheet::Result &result, const sheet::Answer &answer) {
    switch (answer.kind) {
        case sheet::Answer::number: return Any(answer.value);
        case sheet::Answer::out_of_range: return Any(OUT_OF_RANGE);
        case sheet::Answer::bad_value: return Any(BAD_VALUE);
        case sheet::Answer::unmatched: return Any(UNMATCHED);
        case sheet::Answer::told: return of_text(result.texts[answer.index]);
        case sheet::Answer::given: break;
    }
    const sheet::Cell &given = call.arguments[answer.argument].cells[answer.index];
    if (given.kind == sheet::Cell::blank) return {};
    return given.kind == sheet::Cell::text ? of_text(given.letters) : Any(given.value);
}

Any array(const sheet::Call &call, const sheet::Result &result) {
    const auto height = calc::height(call, result);
    if (!height) return Any(TOO_LARGE);
    Rows rows(static_cast<sal_Int32>(*height));
    auto next = result.cells.begin();
    for (auto &row : rows) {
        row.realloc(static_cast<sal_Int32>(result.columns));
        for (Any &each : row) each = shown(call, result, *next++);
    }
    return Any(rows);
}

sheet::Epoch null_date(Document document) {
    const auto date = document->getPropertyValue("NullDate").get<css::util::Date>();
    return sheet::Epoch::at(date.Year, date.Month, date.Day);
}

template <class... Rest>
Any evaluate(sheet::Id id, Document document, In x, const Rest &...rest) try {
    sheet::Call call{{}, [&] { return null_date(document); }};
    call.arguments.reserve(1 + sizeof...(rest));
    for (const Any *each : {&x, &rest...}) call.arguments.push_back(argument(*each));
    const sheet::Result result = sheet::FUNCTIONS[id](call);
    if (as<Rows>(x) || result.cells.size() > 1) return array(call, result);
    // Outside an array, void would be #N/A.
    const Any value = shown(call, result, result.cells[0]);
    return value.hasValue() ? value : Any(OUString());
} catch (const std::exception &error) {
    throw css::lang::IllegalArgumentException(OUString::fromUtf8(error.what()), {}, 0);
}

/// A method is named after the second half of its function's name.
OUString method_name(const sheet::Function &function) {
    return OUString::createFromAscii(function.name).getToken(1, '.').toAsciiLowerCase();
}

/// Calc also asks about the methods that are not worksheet functions.
const sheet::Function &described(const OUString &method) {
    static const sheet::Function none{"", "", {}, nullptr};
    for (const auto &function : sheet::FUNCTIONS) {
        if (method == method_name(function)) return function;
    }
    return none;
}

/// Calc's index counts the hidden document.
sheet::Parameter parameter(const OUString &method, sal_Int32 index) {
    const auto &parameters = described(method).parameters;
    const size_t visible = static_cast<size_t>(index - 1);
    return visible < parameters.size() ? parameters[visible] : sheet::Parameter{"", ""};
}

/// Files store a function as its add-in's prefix, a dot and its method, in capitals. Calc 7.4 does
/// so even in xlsx, where Excel puts `_xll.` first. An add-in has one prefix, so there are two.
struct Identity {
    const char *implementation, *prefix;

    OUString name() const { return OUString::createFromAscii(implementation); }
    Sequence<OUString> services() const {
        const OUString names[] = {name(), "com.sun.star.sheet.AddIn"};
        return {names, 2};
    }
};

const Identity OWN{"org.roundel.AddIn", "roundel"};
const Identity EXCEL{"org.roundel.ExcelNames", "_xll.roundel"};

class AddIn : public cppu::WeakImplHelper5<org::roundel::XRoundel, css::sheet::XAddIn,
                                           css::sheet::XCompatibilityNames, css::lang::XServiceName,
                                           css::lang::XServiceInfo> {
    const Identity &identity;
    css::lang::Locale locale;

public:
    explicit AddIn(const Identity &chosen) : identity(chosen) {}

    Any round(Document d, In x, In a, In b, In c) override {
        return evaluate(sheet::ROUND, d, x, a, b, c);
    }
    Any floor(Document d, In x, In a, In b, In c) override {
        return evaluate(sheet::FLOOR, d, x, a, b, c);
    }
    Any ceil(Document d, In x, In a, In b, In c) override {
        return evaluate(sheet::CEIL, d, x, a, b, c);
    }
    Any digits(Document d, In x, In a, In b, In c) override {
        return evaluate(sheet::DIGITS, d, x, a, b, c);
    }
    Any significant(Document d, In x, In a, In b, In c) override {
        return evaluate(sheet::SIGNIFICANT, d, x, a, b, c);
    }
    Any multiple(Document d, In x, In a, In b, In c, In e) override {
        return evaluate(sheet::MULTIPLE, d, x, a, b, c, e);
    }
    Any date(Document d, In x, In a, In b, In c, In e, In f, In g, In h, In i) override {
        return evaluate(sheet::DATE, d, x, a, b, c, e, f, g, h, i);
    }
    Any keepsum(Document d, In x, In a, In b) override {
        return evaluate(sheet::KEEPSUM, d, x, a, b);
    }
    Any points(Document d, In x, In a, In b, In c) override {
        return evaluate(sheet::POINTS, d, x, a, b, c);
    }
    Any places(Document d, In x, In a, In b, In c) override {
        return evaluate(sheet::PLACES, d, x, a, b, c);
    }
    Any allocate(Document d, In x, In a, In b, In c, In e, In f) override {
        return evaluate(sheet::ALLOCATE, d, x, a, b, c, e, f);
    }
    Any apply(Document d, In x, In a, In b) override { return evaluate(sheet::APPLY, d, x, a, b); }
    Any check(Document d, In x, In a) override { return evaluate(sheet::CHECK, d, x, a); }

    // For the function wizard.
    OUString getDisplayFunctionName(const OUString &method) override {
        return OUString::createFromAscii(described(method).name);
    }
    OUString getFunctionDescription(const OUString &method) override {
        return OUString::createFromAscii(described(method).help);
    }
    OUString getDisplayArgumentName(const OUString &method, sal_Int32 index) override {
        return OUString::createFromAscii(parameter(method, index).name);
    }
    OUString getArgumentDescription(const OUString &method, sal_Int32 index) override {
        const sheet::Parameter described = parameter(method, index);
        return OUString::createFromAscii((std::string(described.help) + described.in_calc).c_str());
    }
    OUString getProgrammaticFuntionName(const OUString &shown) override {  // UNO's own spelling
        return shown.getToken(1, '.').toAsciiLowerCase();
    }
    OUString getProgrammaticCategoryName(const OUString &) override { return "Add-In"; }
    OUString getDisplayCategoryName(const OUString &) override { return "Add-In"; }
    void setLocale(const css::lang::Locale &to) override { locale = to; }
    css::lang::Locale getLocale() override { return locale; }

    /// The names in xls files, and in xlsx from later versions of Calc.
    Sequence<css::sheet::LocalizedName> getCompatibilityNames(const OUString &method) override {
        const css::sheet::LocalizedName english({"en", "US", ""}, getDisplayFunctionName(method));
        return {&english, 1};
    }

    OUString getServiceName() override { return OUString::createFromAscii(identity.prefix); }
    OUString getImplementationName() override { return identity.name(); }
    Sequence<OUString> getSupportedServiceNames() override { return identity.services(); }
    sal_Bool supportsService(const OUString &service) override {
        return cppu::supportsService(this, service);
    }
};

template <const Identity &identity>
cppu::ImplementationEntry entry() {
    const auto create = [](const Reference<css::uno::XComponentContext> &) {
        cppu::OWeakObject *object = new AddIn(identity);
        return Reference<css::uno::XInterface>(object);
    };
    const auto name = [] { return identity.name(); };
    const auto services = [] { return identity.services(); };
    return {create, name, services, cppu::createSingleComponentFactory, nullptr, 0};
}

}  // namespace

extern "C" SAL_DLLPUBLIC_EXPORT void *component_getFactory(const char *implementation,
                                                           void *manager, void *key) {
    static const cppu::ImplementationEntry entries[] = {entry<OWN>(), entry<EXCEL>(), {}};
    return cppu::component_getFactoryHelper(implementation, manager, key, entries);
}
