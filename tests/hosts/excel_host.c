/* A stand-in for Excel, written from Microsoft's XLL documentation. It shares no declarations with
 * the add-in. Usage: excel_host XLL CALLS
 *
 * CALLS has one call a line: a name, its workbook's first year (or 0 to fail YEAR), a count, and
 * that many values. It prints each registration, begins to quit and cancels, and prints each
 * result. Then it repeats the calls on several threads, looks for leaks, and removes the add-in.
 * A value is `n` and a double's bits, `s` and UTF-16 units, `b`, `e`, `i` and a number, `_` for a
 * blank, `-` for an omitted argument, or `a` with rows, columns and their values. */
#include <stdint.h>
#include <string.h>
#include <windows.h>

#include "../native/expect.h"

enum {
    xltypeNum = 1,
    xltypeStr = 2,
    xltypeBool = 4,
    xltypeErr = 16,
    xltypeMulti = 64,
    xltypeMissing = 128,
    xltypeNil = 256,
    xltypeInt = 2048,
    xlbitDLLFree = 16384
};
enum {
    xlfYear = 69,
    xlfSetName = 88,
    xlfRegister = 149,
    xlfUnregister = 201,
    xlFree = 16384,
    xlGetName = 16393
};
enum { xlretFailed = 32, xlerrValue = 15 };
enum { MAX_ARGUMENTS = 9, MAX_CALLS = 1000, WHOLE_COLUMN = 1 << 20 };

typedef struct xloper12 {
    union {
        double num;
        WCHAR *str;
        int w;
        struct {
            struct xloper12 *lparray;
            int rows, columns;
        } array;
        struct {
            WORD count;
            int ref[4];
        } sref;
    } val;
    DWORD xltype;
} XLOPER12, *X;

typedef void (*Procedure)(void);
static struct {
    char name[256];
    Procedure procedure;
    int arity, uses, named;
} functions[32];
static struct call {
    int function, first_year;
    XLOPER12 arguments[MAX_ARGUMENTS];
    uint64_t given, answer;
} calls[MAX_CALLS];
/* The cell that this thread is calculating. */
static _Thread_local struct call *current;
static int function_count, call_count, names_lent, calculating;
static HMODULE xll;
static WCHAR xll_path[MAX_PATH + 1];
static void (*auto_free)(X);

static Procedure exported(const char *name) {
    Procedure procedure = (Procedure)GetProcAddress(xll, name);
    EXPECT(procedure);
    return procedure;
}

static void notify(const char *name) { EXPECT(((int (*)(void))exported(name))() == 1); }

static const char *narrow(X text) {
    static char letters[256];
    EXPECT(text->xltype == xltypeStr && text->val.str[0] < 256);
    for (int i = 0; i < text->val.str[0]; i++) letters[i] = (char)text->val.str[i + 1];
    letters[text->val.str[0]] = 0;
    return letters;
}

static int function_named(const char *name) {
    int i = 0;
    while (strcmp(functions[i].name, name)) EXPECT(++i < function_count);
    return i;
}

__declspec(dllexport) int MdCallBack12(int xlfn, int count, X *arguments, X result) {
    if (xlfn == xlfYear) {
        EXPECT(current && count == 1 && arguments[0]->xltype == xltypeNum &&
               arguments[0]->val.num == 0);
        *result = current->first_year
                      ? (XLOPER12){.val.num = current->first_year, .xltype = xltypeNum}
                      : (XLOPER12){.val.w = xlerrValue, .xltype = xltypeErr};
        return current->first_year ? 0 : xlretFailed;
    }
    /* None of these is allowed from a thread-safe function. */
    EXPECT(!calculating);
    switch (xlfn) {
        case xlGetName:
            *result = (XLOPER12){.val.str = xll_path, .xltype = xltypeStr};
            names_lent++;
            return 0;
        case xlFree:
            EXPECT(count == 1 && arguments[0]->val.str == xll_path && names_lent-- > 0);
            return 0;
        case xlfRegister:
            EXPECT(count >= 10 && names_lent > 0 &&
                   !wcsncmp(arguments[0]->val.str, xll_path, xll_path[0] + 1u));
            EXPECT(arguments[5]->xltype == xltypeNum && arguments[5]->val.num == 1);
            functions[function_count].procedure = exported(narrow(arguments[1]));
            functions[function_count].arity = (int)strspn(narrow(arguments[2]), "Q") - 1;
            functions[function_count].uses = functions[function_count].named = 1;
            strcpy(functions[function_count].name, narrow(arguments[3]));
            printf("register");
            for (int i = 2; i < count; i++) printf("\t%s", i == 5 ? "1" : narrow(arguments[i]));
            printf("\n");
            *result = (XLOPER12){.val.num = 1000 + function_count++, .xltype = xltypeNum};
            return 0;
        case xlfUnregister: functions[(int)arguments[0]->val.num - 1000].uses--; return 0;
        case xlfSetName:
            EXPECT(count == 1);
            functions[function_named(narrow(arguments[0]))].named = 0;
            return 0;
    }
    EXPECT(!"a known callback");
    return 2;
}

static int read_int(FILE *file) {
    int n;
    EXPECT(fscanf(file, "%d", &n) == 1);
    return n;
}

static void read_value(FILE *file, X x) {
    char kind;
    unsigned long long bits;
    int size;
    EXPECT(fscanf(file, " %c", &kind) == 1);
    /* Excel promises nothing about the bytes that a type does not use. */
    memset(x, 0xcd, sizeof *x);
    switch (kind) {
        case 'n':
            EXPECT(fscanf(file, "%llx", &bits) == 1);
            memcpy(&x->val.num, &bits, 8);
            x->xltype = xltypeNum;
            break;
        case 's':
            size = read_int(file);
            x->val.str = malloc((size + 2) * sizeof(WCHAR));
            x->val.str[0] = (WCHAR)size;
            for (int i = 1; i <= size; i++) x->val.str[i] = (WCHAR)read_int(file);
            x->val.str[size + 1] = '?'; /* Nor does it promise a NUL. */
            x->xltype = xltypeStr;
            break;
        case 'a':
            x->val.array.rows = read_int(file);
            x->val.array.columns = read_int(file);
            size = x->val.array.rows * x->val.array.columns;
            x->val.array.lparray = malloc(size * sizeof *x);
            for (int i = 0; i < size; i++) read_value(file, &x->val.array.lparray[i]);
            x->xltype = xltypeMulti;
            break;
        case '_': x->xltype = xltypeNil; break;
        case '-': x->xltype = xltypeMissing; break;
        default:
            x->val.w = read_int(file);
            x->xltype = kind == 'b' ? xltypeBool : kind == 'e' ? xltypeErr : xltypeInt;
    }
}

/* Hashes a value, and prints it too if there is a file. */
static uint64_t visit(X x, DWORD type, FILE *file) {
    uint64_t hash = type;
    if (type == xltypeNum) {
        memcpy(&hash, &x->val.num, 8);
        if (file) fprintf(file, " n %llx", (unsigned long long)hash);
    } else if (type == xltypeStr) {
        if (file) fprintf(file, " s");
        for (int i = 0; i <= x->val.str[0]; i++) {
            hash = hash * 31 + x->val.str[i];
            if (file) fprintf(file, " %d", x->val.str[i]);
        }
    } else if (type == xltypeMulti) {
        X cell = x->val.array.lparray;
        if (file) fprintf(file, " a %d %d", x->val.array.rows, x->val.array.columns);
        for (int i = 0; i < x->val.array.rows * x->val.array.columns; i++)
            hash = hash * 31 + visit(&cell[i], cell[i].xltype, file);
    } else if (type == xltypeBool || type == xltypeErr) {
        hash += 31 * (uint64_t)x->val.w;
        if (file) fprintf(file, " %c %d", type == xltypeBool ? 'b' : 'e', x->val.w);
    } else {
        /* A blank result would show as 0. */
        EXPECT(!file);
    }
    return hash;
}

static X invoke(struct call *call) {
    Procedure procedure = functions[call->function].procedure;
    X a = call->arguments;
    EXPECT(functions[call->function].uses == 1 && functions[call->function].named);
    current = call;
    switch (functions[call->function].arity) {
        case 2: return ((X (*)(X, X))procedure)(a, a + 1);
        case 3: return ((X (*)(X, X, X))procedure)(a, a + 1, a + 2);
        case 4: return ((X (*)(X, X, X, X))procedure)(a, a + 1, a + 2, a + 3);
        case 5: return ((X (*)(X, X, X, X, X))procedure)(a, a + 1, a + 2, a + 3, a + 4);
        case 6:
            return ((X (*)(X, X, X, X, X, X))procedure)(a, a + 1, a + 2, a + 3, a + 4, a + 5);
        case 9:
            return ((X (*)(X, X, X, X, X, X, X, X, X))procedure)(a, a + 1, a + 2, a + 3, a + 4,
                                                                 a + 5, a + 6, a + 7, a + 8);
    }
    EXPECT(!"a known arity");
    return NULL;
}

static uint64_t calculate(struct call *call, FILE *file) {
    X result = invoke(call);
    EXPECT(result && (result->xltype & xlbitDLLFree));
    uint64_t hash = visit(result, result->xltype & ~xlbitDLLFree, file);
    auto_free(result);
    return hash;
}

static DWORD WINAPI recalculate(void *start) {
    for (int i = 0; i < 5 * call_count; i++) {
        struct call *call = &calls[(i + (intptr_t)start) % call_count];
        X x = call->arguments;
        /* Once is enough for these. */
        if (x->xltype == xltypeMulti && x->val.array.rows == WHOLE_COLUMN) continue;
        EXPECT(calculate(call, NULL) == call->answer);
        /* Arguments are read-only. */
        EXPECT(visit(x, x->xltype, NULL) == call->given);
    }
    return 0;
}

static size_t heap_in_use(void) {
    HANDLE heaps[32];
    size_t bytes = 0;
    for (DWORD i = GetProcessHeaps(32, heaps); i--;) {
        PROCESS_HEAP_ENTRY entry = {0};
        while (HeapWalk(heaps[i], &entry))
            bytes += entry.wFlags & PROCESS_HEAP_ENTRY_BUSY ? entry.cbData : 0;
    }
    return bytes;
}

int main(int argc, char **argv) {
    FILE *file;
    HANDLE threads[8];
    char name[64];
    EXPECT(sizeof(XLOPER12) == 32 && argc == 3 && (xll = LoadLibraryA(argv[1])) &&
           (file = fopen(argv[2], "r")));
    xll_path[0] = (WCHAR)GetModuleFileNameW(xll, xll_path + 1, MAX_PATH);
    auto_free = (void (*)(X))exported("xlAutoFree12");
    notify("xlAutoOpen");
    EXPECT(names_lent == 0);
    XLOPER12 action = {.val.num = 1, .xltype = xltypeNum};
    EXPECT(!strcmp(narrow(((X (*)(X))exported("xlAddInManagerInfo12"))(&action)), "Roundel"));

    /* Excel closes its add-ins before it asks whether to save, and after Cancel it opens none. */
    notify("xlAutoClose");

    calculating = 1;
    while (fscanf(file, "%63s", name) == 1) {
        EXPECT(call_count < MAX_CALLS);
        struct call *call = &calls[call_count++];
        call->first_year = read_int(file);
        int given = read_int(file);
        call->function = function_named(name);
        EXPECT(given <= functions[call->function].arity);
        for (int i = 0; i < MAX_ARGUMENTS; i++) {
            if (i < given)
                read_value(file, &call->arguments[i]);
            else
                call->arguments[i].xltype = xltypeMissing;
        }
        call->given = visit(call->arguments, call->arguments->xltype, NULL);
        printf("result");
        call->answer = calculate(call, stdout);
        printf("\n");
    }

    for (intptr_t i = 0; i < 8; i++)
        EXPECT((threads[i] = CreateThread(NULL, 0, recalculate, (void *)(17 * i), 0, NULL)));
    EXPECT(WaitForMultipleObjects(8, threads, TRUE, INFINITE) == WAIT_OBJECT_0);

    size_t before = heap_in_use();
    recalculate(0);
    EXPECT(heap_in_use() == before);
    /* The measure must be able to see one result that is not freed. */
    X kept = invoke(&calls[0]);
    EXPECT(heap_in_use() > before);
    auto_free(kept);
    calculating = 0;

    notify("xlAutoRemove");
    notify("xlAutoClose");
    for (int i = 0; i < function_count; i++) EXPECT(functions[i].uses == 0 && !functions[i].named);
    EXPECT(FreeLibrary(xll));
    puts("closed");
    return 0;
}
