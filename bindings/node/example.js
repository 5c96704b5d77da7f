// Roundel from Node.js, by koffi. With the library on the loader's path:
//   npm install && node example.js
// @ts-check
const koffi = require("koffi");

const library = koffi.load(
  process.platform === "win32" ? "roundel.dll" :
  process.platform === "darwin" ? "libroundel.1.dylib" : "libroundel.so.1");
const HALF_AWAY = 0, WRITTEN = 0, SYSTEM_UNIX = 4, DAY = 86_400_000;

const message = library.func("const char *roundel_status_message(int32_t status)");
const round = library.func("int32_t roundel_round(double x, int32_t digits, _Out_ double *out)");
const roundDate = library.func(
  "int32_t roundel_round_date(double serial, const char *unit, int32_t system, _Out_ double *out)");
const roundColumn = library.func(
  "int32_t roundel_to_digits_array(const double *x, size_t len, int32_t digits, int32_t mode, " +
  "int32_t reading, _Out_ double *out, _Out_ size_t *first_failed)");

/** @param {number} status */
function check(status) {
  if (status !== 0) throw new RangeError(message(status));
}

const out = [0];
check(round(39.285, 2, out));
console.log(out[0]);

const column = Float64Array.of(1.005, NaN, 2.675);
check(roundColumn(column, column.length, 2, HALF_AWAY, WRITTEN, column, null));
console.log(column.join(" "));

check(roundDate(Date.UTC(2010, 7, 20) / DAY, "quarter", SYSTEM_UNIX, out));
console.log(new Date(Math.round(out[0] * DAY)).toISOString());

try {
  check(roundDate(0, "0 days", SYSTEM_UNIX, out));
} catch (error) {
  console.log(String(error));
}
