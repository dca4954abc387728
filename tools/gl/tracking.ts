import { after, before } from "../../ffi/gl/shadow/track.ts";
import type { Effect } from "./effects.ts";
import type { Command } from "./registry.ts";

const STATE = "current.state";
const ARRAYS = `${STATE}.shadow.arrays`;

/** Commands that change no shadowed state, though a pattern below would match them. */
const HARMLESS = /^(Get|Is|Gen|Create|Query|(Multi)?(Mode)?Draw(?!Commands))|Uniform|Semaphore/;

/** What part attributes from their bindings. */
const BINDINGS = /VertexBuffers?(EXT)?$|Attrib[IL]?Format|AttribBinding|BindingDivisor/;

/** The extensions' own ways to change shadowed state, which we do not follow in detail. */
const UNTRACKED = new RegExp(
  [
    "Matrix|^(Frustum|Ortho|Rotate|Scale|Translate)[fx]OES",
    "^Bind(Buffer|MultiTexture|TransformFeedback|VertexArray)|^Delete(Names|Object|Textures)",
    "Client(State|Attrib)|VertexArray|ArrayObject|Pointer|FormatNV|BufferData|BufferStorage",
    "ReadBuffer|PixelStore|PrimitiveRestartIndex|ShaderProgram|ActiveProgram|StencilFace",
    "Viewport|CommandList|DrawCommands",
  ].join("|"),
);

/** The call of the function that `table` has for a command, if it has one. */
function callOf(table: object, label: string, { name, params }: Command): string | undefined {
  const member = name[0]!.toLowerCase() + name.slice(1);
  const key = [member, member.replace(/[fd]$/, "")].find((each) => Object.hasOwn(table, each));
  return key && `k.${label}.${key}(${[STATE, ...params.map((param) => param.name)]})`;
}

/** The code by which a command keeps the shadow true. */
export function trackingOf(command: Command): Effect[] {
  const { name, version } = command;
  const own = { before: callOf(before, "before", command), after: callOf(after, "after", command) };
  if (own.before || own.after) return [own];
  if (HARMLESS.test(name)) return [];
  const effects: Effect[] = [];
  // Its saved arrays must stay alive as those of glPushClientAttrib do.
  if (name === "PushClientAttribDefaultEXT") effects.push({ before: `${ARRAYS}.push(mask)` });
  if (BINDINGS.test(name)) effects.push({ after: `${ARRAYS}.bindingsChanged()` });
  if (version) return effects;
  if (/^Enable(ClientState|VertexArray)/.test(name)) {
    effects.push({ after: `${ARRAYS}.watchAll()` });
  }
  if (UNTRACKED.test(name)) effects.push({ after: `k.untracked(${STATE})` });
  return effects;
}
