import { bindSymbol, lazyNamespace, type LibraryName, type Symbols } from "./library.ts";

type Plain<Value> = Value extends bigint ? number : Value;

/** The functions of a table, with numbers where Deno has bigints. */
export type CFunctions<Table extends Record<string, Deno.ForeignFunction>> = {
  readonly [Name in keyof Table]: NonNullable<Symbols<Table>[Name]> extends
    (...args: infer Args) => infer Result
    ? (...args: { [Index in keyof Args]: Plain<Args[Index]> }) => Plain<Result>
    : never;
};

type Call = (...args: unknown[]) => unknown;

/** Deno takes numbers for 64-bit parameters as they are, so only results need converting. */
function withNumbers(call: Call, { result }: Deno.ForeignFunction): Call {
  return result === "usize" ? (...args) => Number(call(...args)) : call;
}

/** Like `lazyLibrary`, for an API whose `long` values all fit a number, as X's ids do. */
export function cLibrary<const Table extends Record<string, Deno.ForeignFunction>>(
  library: LibraryName,
  table: Table,
): CFunctions<Table> {
  return lazyNamespace((name) => {
    if (!Object.hasOwn(table, name)) return undefined;
    const call = bindSymbol(library, name, table[name]!) as Call | null;
    return call ? withNumbers(call, table[name]!) : undefined;
  }, () => Object.keys(table));
}

/** Functions of extensions, which a library hands out by `getProcAddress` and need not export. */
export function cExtensions<const Table extends Record<string, Deno.ForeignFunction>>(
  getProcAddress: (name: string) => Deno.PointerValue,
  table: Table,
): CFunctions<Table> {
  return lazyNamespace((name) => {
    const pointer = Object.hasOwn(table, name) ? getProcAddress(name) : null;
    if (!pointer) return undefined;
    const target = new Deno.UnsafeFnPointer(
      pointer as Deno.PointerObject<Deno.ForeignFunction>,
      table[name] as Deno.ForeignFunction,
    );
    return withNumbers((...args) => (target.call as Call)(...args), table[name]!);
  }, () => Object.keys(table));
}

/** The FFI types under the names that C gives them. */
export const C = {
  int: "i32",
  uint: "u32",
  /** `long`, `unsigned long`, and so every XID. */
  long: "usize",
  /** A pointer that C gave us. */
  ptr: "pointer",
  /** A pointer to memory of ours. */
  buf: "buffer",
} as const;

/** Declares a function, in C's order: the result, then the parameters. */
export function fn<
  const Result extends Deno.NativeResultType,
  const Parameters extends readonly Deno.NativeType[],
>(result: Result, ...parameters: Parameters): { result: Result; parameters: Parameters } {
  return { result, parameters };
}
