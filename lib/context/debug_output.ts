import { warn } from "../../base/warn.ts";
import { gl } from "../../ffi/gl/gl.ts";
import { type DebugEvent, makeEvent } from "../window/events.ts";
import { requireContext } from "./ownership.ts";

const WORDS = {
  SOURCE: "API WINDOW_SYSTEM SHADER_COMPILER THIRD_PARTY APPLICATION",
  TYPE: "ERROR DEPRECATED_BEHAVIOR UNDEFINED_BEHAVIOR PORTABILITY PERFORMANCE MARKER PUSH_GROUP " +
    "POP_GROUP",
  SEVERITY: "HIGH MEDIUM LOW NOTIFICATION",
};

function wordFor(group: keyof typeof WORDS, value: number): string {
  const word = WORDS[group].split(" ").find((each) => {
    return Reflect.get(gl, `DEBUG_${group}_${each}`) === value;
  });
  return word?.toLowerCase().replace("_", "-") ?? "other";
}

/** The stack from the `gl` call outwards. */
function callerStack(): string {
  const frames = new Error().stack!.split("\n").slice(1);
  // A command is compiled from text, so its frame is the last of the innermost "eval" ones.
  const command = frames.findIndex((frame) => frame.includes("eval at"));
  const name = /at (?:\w+\.)?(\w+)/.exec(frames[command] ?? "")?.[1];
  return [...name ? [`    at gl.${name}`] : [], ...frames.slice(command + 1)].join("\n");
}

/** Has the current context's driver send its messages to `target` as `debug` events. */
export function startDebugOutput(target: EventTarget): void {
  if (!requireContext("start debug output").features.supports.debugOutput) {
    return warn("the debug option has no effect: the driver lacks GL_KHR_debug");
  }
  gl.enable(gl.DEBUG_OUTPUT);
  gl.debugMessageCallback((source, type, id, severity, _length, message) => {
    const event = makeEvent<DebugEvent>("debug", {
      message,
      source: wordFor("SOURCE", source),
      kind: wordFor("TYPE", type),
      severity: wordFor("SEVERITY", severity),
      id,
      stack: callerStack(),
    }, true);
    if (target.dispatchEvent(event) && event.severity !== "notification") {
      warn(`GL ${event.kind}: ${message}\n${event.stack}`);
    }
  });
}
