/** A font's own face and its fallbacks, and the choice among them for each cluster. @module */
import type { Face } from "./face.ts";

/** Gives a face that may have `characters`. It opens its file at the first need. */
export type Fallback = (characters: string, color: boolean) => Face | undefined;

/** The cache of choices is emptied at this size. */
const MAX_CHOICES = 2 ** 14;

function hasAll(face: Face, characters: string): boolean {
  return [characters, characters.normalize("NFC"), characters.normalize("NFD")].some((form) =>
    [...form].every((character) => face.glyph(character.codePointAt(0)!))
  );
}

/** Whether a cluster asks to be drawn as an emoji rather than as text. */
function wantsColor(cluster: string): boolean {
  return /\ufe0f|\p{Emoji_Presentation}/u.test(cluster) && !cluster.includes("\ufe0e");
}

/** The faces of one font. Each has a slot, and a glyph's key is its slot × 65536 + its number. */
export class FaceList {
  readonly fallbacks: readonly Fallback[];
  readonly #faces: Face[];
  readonly #choices = new Map<string, number>();

  constructor(face: Face, fallbacks: readonly Fallback[] = []) {
    this.#faces = [face];
    this.fallbacks = fallbacks;
  }

  /** The face in a slot. The font's own is in slot 0. */
  at(slot: number): Face {
    return this.#faces[slot]!;
  }

  /** The slot of the face that draws a grapheme cluster. */
  slotFor(cluster: string): number {
    let slot = this.#choices.get(cluster);
    if (slot !== undefined) return slot;
    const face = this.#choose(cluster);
    slot = this.#faces.indexOf(face);
    if (slot < 0) slot = this.#faces.push(face) - 1;
    if (this.#choices.size === MAX_CHOICES) this.#choices.clear();
    if (cluster.length <= 32) this.#choices.set(cluster, slot);
    return slot;
  }

  #choose(cluster: string): Face {
    const visible = cluster.replace(/[\p{Default_Ignorable_Code_Point}\p{Cc}]/gu, "");
    if (visible === "") return this.at(0);
    const [base] = visible;
    return (wantsColor(cluster) ? this.#first(visible, true) : undefined) ??
      this.#first(visible, false) ?? this.#first(base!, false) ?? this.at(0);
  }

  #first(characters: string, color: boolean): Face | undefined {
    for (const fallback of [() => this.at(0), ...this.fallbacks]) {
      const face = fallback(characters, color);
      if (face && (face.hasColor || !color) && hasAll(face, characters)) return face;
    }
    return undefined;
  }
}
