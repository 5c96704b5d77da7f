// Assertions that run in a browser too.

/** Text that tells apart whatever the tests must: types, gaps, and the sign of zero. */
function shown(x) {
  if (typeof x === "string") return JSON.stringify(x);
  if (typeof x === "bigint") return `${x}n`;
  if (typeof x !== "object" || x === null) return Object.is(x, -0) ? "-0" : String(x);
  const type = Object.prototype.toString.call(x);
  if (x instanceof Date) return `Date ${x.toJSON()}`;
  return "length" in x ? `${type} ${Array.from(x, shown).join(", ")}` : `${type} ${x.toString()}`;
}

export function same(actual, expected, context = "") {
  const [given, wanted] = [shown(actual), shown(expected)];
  if (given !== wanted) throw new Error(`${context} gave ${given}, not ${wanted}`);
}

/** `expected` has the error's properties, or patterns for them. */
export function fails(call, expected, context = call) {
  let result;
  try {
    result = call();
  } catch (error) {
    for (const [name, wanted] of Object.entries(expected)) {
      if (!(wanted instanceof RegExp && wanted.test(error[name]))) {
        same(error[name], wanted, `${context}: ${error}: its ${name}`);
      }
    }
    return;
  }
  throw new Error(`${context} gave ${shown(result)}, and did not fail`);
}

export const refused = (call, message) => fails(call, { name: "TypeError", message });
export const status = (call, number, index) =>
  fails(call, { name: "RoundelError", status: number, index });

/** Runs each test of each group, and gives the failures and the count. */
export function runAll(...groups) {
  const tests = groups.flatMap(Object.entries);
  const failures = tests.flatMap(([name, test]) => {
    try {
      test();
      return [];
    } catch (error) {
      return [`${name}: ${error.stack}`];
    }
  });
  return { failures, count: tests.length };
}
