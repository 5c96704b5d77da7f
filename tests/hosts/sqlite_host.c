/* Loads an extension and prints each query's result or error, for systems that are emulated. */
#include <sqlite3.h>
#include <stdio.h>

int main(int argc, char **argv) {
    sqlite3 *db;
    char *error = NULL;
    if (argc < 2 || sqlite3_open(":memory:", &db)) return 1;
    sqlite3_enable_load_extension(db, 1);
    if (sqlite3_load_extension(db, argv[1], NULL, &error)) return fputs(error, stderr), 1;
    for (int i = 2; i < argc; i++) {
        sqlite3_stmt *query;
        const int failed = sqlite3_prepare_v2(db, argv[i], -1, &query, NULL) ||
                           sqlite3_step(query) != SQLITE_ROW;
        puts(failed ? sqlite3_errmsg(db) : (const char *)sqlite3_column_text(query, 0));
        sqlite3_finalize(query);
    }
    return sqlite3_close(db);
}
