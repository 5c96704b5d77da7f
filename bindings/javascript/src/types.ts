// The types of the public functions' arguments and results.

/** How to pick between a value's two neighbours on the grid. `Intl`'s spellings work too. */
export type Mode =
  | "half_away"
  | "half_even"
  | "half_toward_zero"
  | "half_ceil"
  | "half_floor"
  | "half_odd"
  | "floor"
  | "ceil"
  | "toward_zero"
  | "away"
  | IntlMode;

type IntlMode =
  "halfExpand" | "halfEven" | "halfTrunc" | "halfCeil" | "halfFloor" | "trunc" | "expand";

/**
 * Which number a double stands for: `written` for what was typed, `sheet` for a product, `noisy`
 * for a difference, and `exact` for its binary value.
 */
export type Reading = "written" | "exact" | "sheet" | "noisy";

export type Style = "suffix" | "fixed" | "exponent";

export type Direction = "nearest" | "floor" | "ceil" | "nearest_elapsed" | "next" | "last_day";

/** What a serial date counts from. Excel's is `1900`. */
export type System = "1900" | "1904" | "1899" | "ole" | "unix";

type Gap = null | undefined;

type TypedArray =
  | Float64Array
  | Float32Array
  | Int32Array
  | Uint32Array
  | Int16Array
  | Uint16Array
  | Int8Array
  | Uint8Array
  | Uint8ClampedArray;

export type NumberArray = readonly (number | Gap)[] | TypedArray;
export type Numbers = number | null | NumberArray;

/** A number, decimal text such as `"19.995"`, or a BigInt. */
export type Amount = number | string | bigint;
export type AmountArray = readonly (Amount | Gap)[] | TypedArray | BigInt64Array;
export type Amounts = Amount | null | AmountArray;

/** Instants as numbers: seconds or milliseconds since 1970, or Julian days. */
export type Count = "unixepoch" | "unix_ms" | "julianday";

/** A `Date`, or one of Temporal's dates, instants, times and durations. */
export type DateLike =
  | Date
  | {
      readonly [Symbol.toStringTag]: `Temporal.${"Instant" | "ZonedDateTime" | "PlainDateTime" | "PlainDate" | "PlainTime" | "Duration"}`;
    };

/** Text such as `"15m"`, `"WD"` or `"quarter"`, or a `Temporal.Duration`. */
export type Unit = string | { readonly [Symbol.toStringTag]: "Temporal.Duration" };

/** Text has the year first, or is a time alone. Numbers need a `system`. */
export type Dates = DateLike | string | readonly (DateLike | string | Gap)[] | Numbers;

/** Dates in any order. */
export type DateList = readonly (DateLike | string | number | Gap)[] | Float64Array;

type Gaps<X> = X extends readonly (infer Item)[] ? Extract<Item, Gap> : Extract<X, Gap>;
type Many<X, Item, Others> = X extends BigInt64Array
  ? [Item] extends [bigint]
    ? BigInt64Array
    : Item[]
  : X extends TypedArray
    ? [Item] extends [number]
      ? Float64Array
      : (Item | Others)[]
    : (Item | Others)[];

/** The type that an amount keeps. */
type Kept<X> = X extends string
  ? string
  : X extends bigint
    ? bigint
    : X extends Gap
      ? never
      : number;
type OrNumber<Item> = [Item] extends [never] ? number : Item;
type Each<X> = OrNumber<
  Kept<X extends readonly (infer Item)[] ? Item : X extends BigInt64Array ? bigint : X>
>;

/** An `Item` for each amount, in the container of `X`, or else in that of `By`. */
export type Rounded<X, By = number, Item = Each<X>> = X extends AmountArray
  ? Many<X, Item, Gaps<X> | Gaps<By>>
  : By extends AmountArray
    ? Many<By, Item, Gaps<X> | Gaps<By>>
    : X extends null
      ? null
      : Item;

/** A part for each weight, in the type of the total. */
export type Parts<Total, X> = Many<X, Kept<Total>, Gaps<X>>;

/** Of the subclasses of `Date`, only those with a zone are known to keep their type. */
type Plain<X> = X extends Date
  ? "timeZone" extends keyof X
    ? X
    : Date
  : X extends number
    ? number
    : X extends string
      ? string
      : X;

/** Each date keeps its type. */
export type RoundedDates<X> = X extends TypedArray
  ? Float64Array
  : X extends readonly (infer Item)[]
    ? Plain<Item>[]
    : Plain<X>;

export interface ReadingOptions {
  /** `written` unless given. */
  reading?: Reading | undefined;
}

export interface NumberOptions extends ReadingOptions {
  /** `half_away` unless given. */
  mode?: Mode | undefined;
}

export interface MultipleOptions extends NumberOptions {
  /** A point of the grid; 0 unless given. */
  origin?: Amount | undefined;
}

export interface AllocateOptions extends NumberOptions {
  /** What each part is a multiple of; 1 unless given. */
  step?: Amount | undefined;
}

export interface FormatOptions extends NumberOptions {
  /** `fixed` unless given. */
  style?: Style | undefined;
}

export interface DateOptions {
  /**
   * The clock to round an instant on: a zone's name, `UTC`, or an offset such as `+05:30`. Give a
   * full name such as `Europe/London`: to `Intl`, `BST` is Bangladesh.
   */
  timeZone?: string | undefined;
  /** A date that is itself a point. */
  origin?: DateLike | string | number | undefined;
  /** 1 for Monday, the default, to 7 for Sunday. */
  weekStart?: number | undefined;
  /** 1 for January, the default, to 12. */
  yearStartMonth?: number | undefined;
  /** Days from 1 for Monday to 7 for Sunday; `[6, 7]` unless given. */
  weekend?: readonly number[] | undefined;
  holidays?: DateList | undefined;
  /** What the call's numbers count. Without it, a number is not taken as a date. */
  system?: System | Count | undefined;
}

export interface DirectionOptions extends DateOptions {
  /** `nearest` unless given. */
  direction?: Direction | undefined;
}
