/** The keyboard as Shadertoy's texture. @module */

/** The number of JavaScript's key codes. */
export const KEY_CODES = 256;

const [DOWN, PRESSED, TOGGLED] = [0, KEY_CODES, 2 * KEY_CODES];

/** Three rows with a column for each key code: held, pressed since the last frame, and toggled. */
export class Keyboard {
  readonly texels: Uint8Array = new Uint8Array(3 * KEY_CODES);
  /** It grows at each change of the texels. */
  version = 0;
  /** Keys that went up before any frame saw them down. A slow frame must not lose a tap. */
  readonly #tapped = new Set<number>();

  /** A key went down. The repeats of a held key count for nothing. */
  press(code: number): void {
    const { texels } = this;
    if (!(code >= 0 && code < KEY_CODES)) return;
    if (texels[DOWN + code] && !this.#tapped.delete(code)) return;
    texels[DOWN + code] = texels[PRESSED + code] = 255;
    texels[TOGGLED + code]! ^= 255;
    this.version++;
  }

  /** A key went up. */
  release(code: number): void {
    if (!(code >= 0 && code < KEY_CODES)) return;
    if (this.texels[PRESSED + code]) this.#tapped.add(code);
    else this.texels[DOWN + code] = 0;
    this.version++;
  }

  /** A frame has seen the presses. */
  endFrame(): void {
    if (!this.texels.subarray(PRESSED, TOGGLED).includes(255)) return;
    this.texels.fill(0, PRESSED, TOGGLED);
    for (const code of this.#tapped) this.texels[DOWN + code] = 0;
    this.#tapped.clear();
    this.version++;
  }

  /** No key is down or toggled. */
  reset(): void {
    this.texels.fill(0);
    this.#tapped.clear();
    this.version++;
  }
}
