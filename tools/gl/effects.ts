import type { Command } from "./registry.ts";

/** What a command does besides passing its arguments on. `after` can replace `result`. */
export interface Effect {
  before?: string;
  after?: string;
  /** The TypeScript type of the result, where `after` changes it. */
  type?: string;
}

const MAPPED = "ArrayBuffer | null";
const READ_ONLY = "access===0x88B8";

/** The first pattern that matches a command's name applies. */
const EFFECTS: [RegExp, Effect][] = [
  [/^Begin$/, { before: "k.begin(mode)" }],
  [/^End$/, { after: "current.state.inPrimitive=false" }],
  [/^(New|End)List$/, { after: "k.listChanged()" }],
  [/^RenderMode$/, { before: "const ended=k.renderMode()", after: "k.deliverResults(ended)" }],

  [/^ArrayElement$/, { before: "k.arrayElement(i)" }],
  [/^DrawArrays$/, { before: "k.drawArrays(first,count)" }],
  [/^DrawArraysInstanced$/, { before: "k.drawArrays(first,count,instancecount)" }],
  [/^DrawArraysInstancedBaseInstance$/, {
    before: "k.drawArrays(first,count,instancecount,baseinstance)",
  }],
  [/^MultiDrawArrays$/, { before: "k.multiDrawArrays(first,count,drawcount)" }],
  [/^DrawTransformFeedback/, { before: "k.drawUncounted()" }],

  [/^Enable$/, { before: "k.toggle(cap,true)" }],
  [/^Disable$/, { before: "k.toggle(cap,false)" }],

  [/^MapBuffer$/, {
    before: "const buffer=k.boundBuffer(target)",
    after: `result=result&&k.mapped(result,buffer,k.targetSize(target),${READ_ONLY})`,
    type: MAPPED,
  }],
  [/^MapBufferRange$/, {
    before: "const buffer=k.boundBuffer(target)",
    after: "result=k.mapped(result,buffer,length,k.readsOnce(access))",
    type: MAPPED,
  }],
  [/^MapNamedBuffer$/, {
    after: `result=result&&k.mapped(result,buffer,k.namedSize(buffer),${READ_ONLY})`,
    type: MAPPED,
  }],
  [/^MapNamedBufferRange(EXT)?$/, {
    after: "result=k.mapped(result,buffer,length,k.readsOnce(access))",
    type: MAPPED,
  }],
  [/^(UnmapBuffer$|BufferData$|BufferStorage)/, { before: "k.releaseTarget(target)" }],
  [/^(UnmapNamedBuffer|NamedBufferData|NamedBufferStorage)/, { before: "k.releaseBuffer(buffer)" }],
  [/^DeleteBuffers$/, { before: "k.deleteBuffers(buffers,n)" }],
];

/** The effect of a command. */
export function effectOf({ name }: Command): Effect {
  return EFFECTS.find(([pattern]) => pattern.test(name))?.[1] ?? {};
}
