/** The script of a character, by the Unicode data of the engine's regular expressions. @module */

/** ISO 15924 codes, the most used first. */
const SCRIPTS = `Latn Hani Cyrl Arab Deva Hira Kana Hang Grek Hebr Thai Beng Taml Telu Gujr Guru
  Knda Mlym Orya Sinh Khmr Laoo Mymr Tibt Ethi Geor Armn Bopo Adlm Aghb Ahom Armi Avst Bali Bamu
  Bass Batk Berf Bhks Brah Brai Bugi Buhd Cakm Cans Cari Cham Cher Chrs Copt Cpmn Cprt Diak Dogr
  Dsrt Dupl Egyp Elba Elym Gara Glag Gong Gonm Goth Gran Gukh Hano Hatr Hluw Hmng Hmnp Hung Ital
  Java Kali Kawi Khar Khoj Kits Krai Kthi Lana Lepc Limb Lina Linb Lisu Lyci Lydi Mahj Maka Mand
  Mani Marc Medf Mend Merc Mero Modi Mong Mroo Mtei Mult Nagm Nand Narb Nbat Newa Nkoo Nshu Ogam
  Olck Onao Orkh Osge Osma Ougr Palm Pauc Perm Phag Phli Phlp Phnx Plrd Prti Rjng Rohg Runr Samr
  Sarb Saur Sgnw Shaw Shrd Sidd Sidt Sind Sogd Sogo Sora Soyo Sund Sunu Sylo Syrc Tagb Takr Tale
  Talu Tang Tavt Tayo Tfng Tglg Thaa Tirh Tnsa Todr Tols Toto Tutg Ugar Vaii Vith Wara Wcho Xpeo
  Xsux Yezi Yiii Zanb`;

/** The code for characters that all scripts share, such as digits, punctuation and emoji. */
export const COMMON = "Zyyy";

let scripts: string[] | undefined;
/** Each is made at its first use, since all of them together take milliseconds. */
const patterns = new Map<string, RegExp>();
/** Only characters that have a script are kept, so Unicode bounds it. */
const known = new Map<number, string>();

function belongsTo(script: string, character: string): boolean {
  if (!patterns.has(script)) {
    try {
      patterns.set(script, new RegExp(`\\p{Script=${script}}`, "u"));
    } catch {
      patterns.set(script, /(?!)/); // The script is newer than this Deno.
    }
  }
  return patterns.get(script)!.test(character);
}

/** The ISO 15924 code of a code point's script, such as `"Arab"`, or {@linkcode COMMON}. */
export function scriptOf(code: number): string {
  if (code < 0x80) return (code | 0x20) >= 0x61 && (code | 0x20) <= 0x7a ? "Latn" : COMMON;
  let script = known.get(code);
  if (script) return script;
  const character = String.fromCodePoint(code);
  if (/[\p{Script=Common}\p{Script=Inherited}\p{Cn}\p{Co}\p{Cs}]/u.test(character)) return COMMON;
  scripts ??= SCRIPTS.split(/\s+/);
  script = scripts.find((each) => belongsTo(each, character)) ?? COMMON;
  // OpenType has one script for both kinds of kana, and fonts kern between them.
  if (script === "Hira") script = "Kana";
  known.set(code, script);
  return script;
}
