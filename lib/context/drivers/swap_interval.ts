/** The extension to set a swap interval with, of those that a screen has. */
export function swapControlFor(
  extensions: readonly string[],
  interval: number,
): "EXT" | "MESA" | "SGI" | undefined {
  return (["EXT", "MESA", "SGI"] as const).find((vendor) =>
    // To SGI's, 0 is an error and not "off".
    extensions.includes(`GLX_${vendor}_swap_control`) && (vendor !== "SGI" || interval > 0)
  );
}
