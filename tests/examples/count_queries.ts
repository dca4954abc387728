/** Loaded before a program. At the end of each frame it prints the queries that the frame made. */
let queries: string[] = [];

const { dlopen } = Deno;
Deno.dlopen = ((path: string, table: { symbol: Deno.ForeignFunction }) => {
  const library = dlopen(path, table);
  const { symbol } = library.symbols;
  const name = table.symbol?.name ?? "";
  const isQuery = /^gl(Get|Is)/.test(name) && name !== "glGetError";
  if (!symbol || !(isQuery || /SwapBuffers/.test(name))) return library;
  const counted = (...args: number[]) => {
    if (isQuery) queries.push(`${name}(0x${args[0]!.toString(16)})`);
    else {
      console.log(`queries ${JSON.stringify(queries)}`);
      queries = [];
    }
    return Reflect.apply(symbol, null, args);
  };
  return { symbols: { symbol: counted } };
}) as never;
