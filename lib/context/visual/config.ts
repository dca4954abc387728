import { glx } from "../../../ffi/x11/glx_attributes.ts";

/** A framebuffer configuration of any API, which answers in GLX's attributes. */
export interface Config {
  /** The attribute's value, or undefined if the configuration has no such attribute. */
  get(attribute: number): number | undefined;
}

/** One thing that a request requires of a configuration. */
export interface Constraint {
  readonly attribute: number;
  readonly value: number;
  /** The caller's name for it. */
  readonly label: string;
  /** Turns a value of the attribute back into the caller's terms. */
  readonly show?: ((value: number) => string) | undefined;
  /** Whether it is only preferred, and so rules nothing out. */
  readonly optional?: boolean;
}

/** What to choose by: `constraints` must be met, and `preferences` decide among the rest. */
export interface Criteria {
  readonly constraints: readonly Constraint[];
  readonly preferences: ReadonlyMap<number, number>;
}

/** The attribute's name in C. */
export function attributeName(attribute: number): string {
  // Attributes come first in the table, before the values that share their numbers.
  const name = Object.entries(glx).find(([, value]) => value === attribute)?.[0];
  return name ? `GLX_${name}` : `0x${attribute.toString(16)}`;
}

function isSize(attribute: number): boolean {
  return attribute === glx.BUFFER_SIZE || attribute === glx.SAMPLES ||
    attribute === glx.SAMPLE_BUFFERS ||
    (attribute >= glx.AUX_BUFFERS && attribute <= glx.ACCUM_ALPHA_SIZE);
}

function isMask(attribute: number): boolean {
  return attribute === glx.DRAWABLE_TYPE || attribute === glx.RENDER_TYPE;
}

function satisfies(attribute: number, actual: number, wanted: number): boolean {
  if (isSize(attribute)) return actual >= wanted;
  return isMask(attribute) ? (actual & wanted) === wanted : actual === wanted;
}

/** Whether a configuration meets a constraint, by GLX's rules: a size is a minimum. */
export function meets(config: Config, { attribute, value, optional }: Constraint): boolean {
  return optional || satisfies(attribute, config.get(attribute) ?? 0, value);
}

/** An unmet preference weighs more than any surplus, and the X depth more than all the others. */
const SHORTFALL = 1000;

/** Not an attribute of GLX: the X visual's depth, so that it can be preferred like the rest. */
export const X_DEPTH = -2;

/** How far a configuration is from the criteria; it gives up once that reaches `limit`. */
function distance(config: Config, { constraints, preferences }: Criteria, limit: number): number {
  if (!constraints.every((constraint) => meets(config, constraint))) return Infinity;
  let sum = 0;
  for (const [attribute, preferred] of preferences) {
    const actual = config.get(attribute) ?? 0;
    if (isSize(attribute)) sum += Math.abs(actual - preferred);
    if (!satisfies(attribute, actual, preferred)) {
      sum += attribute === X_DEPTH ? SHORTFALL ** 2 : SHORTFALL;
    }
    if (sum >= limit) break;
  }
  return sum;
}

/** Of the configurations that meet the constraints, the first that is closest to the preferences. */
export function closest<Each extends Config>(
  configs: Iterable<Each>,
  criteria: Criteria,
): Each | undefined {
  let best: Each | undefined;
  let least = Infinity;
  for (const config of configs) {
    const away = distance(config, criteria, least);
    if (away < least) [best, least] = [config, away];
    if (least === 0) break;
  }
  return best;
}

/** Names the first constraint that conflicts with those before it, and the nearest that does not. */
export function explainMismatch(
  configs: readonly Config[],
  constraints: readonly Constraint[],
): string {
  if (!configs.length) return "there are none that support OpenGL";
  const text = (constraint: Constraint, value: number): string =>
    `${constraint.label}: ${constraint.show?.(value) ?? value}`;
  // One that fails alone is the culprit, whatever its place.
  const alone = constraints.find((constraint) =>
    !configs.some((config) => meets(config, constraint))
  );
  const met: Constraint[] = [];
  let left = configs;
  for (const constraint of alone ? [alone] : constraints) {
    const remaining = left.filter((config) => meets(config, constraint));
    if (!remaining.length) {
      const gap = (value: number): number => Math.abs(value - constraint.value);
      const nearest = left.map((config) => config.get(constraint.attribute) ?? 0)
        .reduce((best, value) => gap(value) < gap(best) ? value : best);
      const along = met.length ? ` along with ${met.map((d) => text(d, d.value)).join(", ")}` : "";
      return `none has ${text(constraint, constraint.value)}${along}. The nearest is ${
        text(constraint, nearest)
      }`;
    }
    if (remaining.length < left.length) met.push(constraint);
    left = remaining;
  }
  return "the driver offers none for this request";
}
