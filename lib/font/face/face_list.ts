/** A font's own face and its fallbacks, and the choice among them for each cluster. @module */
import { wantsColor } from "../system/installed.ts";
import type { Face } from "./face.ts";

/** Gives a face that may have a grapheme cluster. It opens its file at the first need. */
export type Fallback = (cluster: string, language: string | undefined) => Face | undefined;

/** The cache of choices is emptied at this size. */
const MAX_CHOICES = 2 ** 14;

function hasAll(face: Face, characters: string): boolean {
  return [characters, characters.normalize("NFC"), characters.normalize("NFD")].some((form) =>
    [...form].every((character) => face.glyph(character.codePointAt(0)!))
  );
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
  slotFor(cluster: string, language: string | undefined): number {
    const key = language ? `${language} ${cluster}` : cluster;
    let slot = this.#choices.get(key);
    if (slot !== undefined) return slot;
    const face = this.#choose(cluster, language);
    slot = this.#faces.indexOf(face);
    if (slot < 0) slot = this.#faces.push(face) - 1;
    if (this.#choices.size === MAX_CHOICES) this.#choices.clear();
    if (cluster.length <= 32) this.#choices.set(key, slot);
    return slot;
  }

  /** The first face with all of the cluster, in colour if it is an emoji; or else with its base. */
  #choose(cluster: string, language: string | undefined): Face {
    const own = this.at(0);
    const visible = cluster.replace(/[\p{Default_Ignorable_Code_Point}\p{Cc}]/gu, "");
    if (visible === "") return own;
    const first = (characters: string, color: boolean): Face | undefined => {
      for (const fallback of [() => own, ...this.fallbacks]) {
        const face = fallback(cluster, language);
        if (face && (face.hasColor || !color) && hasAll(face, characters)) return face;
      }
      return undefined;
    };
    const [base] = visible;
    return (wantsColor(cluster) ? first(visible, true) : undefined) ?? first(visible, false) ??
      first(base!, false) ?? own;
  }
}
