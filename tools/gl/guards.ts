import type { Effect } from "./effects.ts";
import type { Command } from "./registry.ts";

function roomFor(pointer: string, extent: string): string {
  return `k.roomForPixels(${pointer},bufSize,format,type,${extent})`;
}

/** Every pattern that matches a command's name applies, after its arguments have been checked. */
const GUARDS: [RegExp, string][] = [
  [/^Bind(BuffersBase|BuffersRange|ImageTextures|Samplers|Textures)$/, "k.firstOfRange(first)"],
  [/VertexBuffers$|^(Viewport|Scissor|DepthRange)Arrayv$/, "k.firstOfRange(first)"],
  [/Tex(ture)?SubImage([123]D)?$/, "k.subImageEnd(xoffset,width)"],
  [/Tex(ture)?SubImage([23]D)?$/, "k.subImageEnd(yoffset,height)"],
  [/^(?!Copy).*Tex(ture)?SubImage(3D)?$/, "k.subImageEnd(zoffset,depth)"],
  [/Tex(ture)?(Image|Storage)[123]D/, "width=k.textureSide(width)"],
  [/Tex(ture)?(Image|Storage)[23]D/, "height=k.textureSide(height)"],
  [/Tex(ture)?(Image|Storage)3D/, "depth=k.textureSide(depth)"],
  [/^TexImage[123]D$/, "k.packedInto(internalformat,type)"],
  [/^TexSubImage[123]D$/, "k.packedIntoLevel(target,level,type)"],
  [/^(TextureSubImage[123]D|ClearTex(Sub)?Image)$/, "k.packedIntoTexture(texture,level,type)"],
  [/^ClearTex(Sub)?Image$/, "k.clearable(texture,level)"],
  [/^Draw(Arrays|(Range)?Elements(BaseVertex)?)$/, "count=k.skipDegenerate(mode,count)"],
  [/^MultiDraw(Arrays|Elements|ElementsBaseVertex)$/, "count=k.skipDegenerates(mode,count)"],
  [/^(Readn?|Copy)Pixels$|^CopyTex(ture)?(Sub)?Image[23]D$/, "k.rectangleEnd(x,y,width,height)"],
  [/^CopyTex(ture)?(Sub)?Image1D$/, "k.rectangleEnd(x,y,width,1)"],
  [/^ActiveTexture$/, "texture=k.textureUnit(texture)"],
  [/^(Multi)?Tex(ture)?Parameter[if](EXT)?$/, "param=k.baseLevel(pname,param)"],
  [/^TextureParameter[if]v$/, "param=k.baseLevels(pname,param)"],
  [
    /^(?!TextureParameter[if]v$)(Multi)?Tex(ture)?Parameter(I?i|Iui|f)v(EXT)?$/,
    "params=k.baseLevels(pname,params)",
  ],
  [/^Bitmap$/, "k.bitmapSize(width,height)"],
  [/^CompressedTex(Sub)?Image\dD$/, "k.recordable(data)"],
  [/^PixelMap(f|ui|us)v$/, "k.recordable(values);k.pixelMapEntries(mapsize)"],
  [/^UniformSubroutinesuiv$/, "indices=k.subroutineIndices(indices,count)"],
  [/^ShaderBinary$/, "k.distinctShaders(shaders,count)"],
  [/^GetActiveUniformName$/, "uniformName=k.nameRoom(uniformName,bufSize)"],
  [/^GetActiveUniformBlockName$/, "uniformBlockName=k.nameRoom(uniformBlockName,bufSize)"],
  [
    /^Get(Active(Attrib|Uniform|Subroutine\w*Name)|ProgramResourceName|TransformFeedbackVarying)$/,
    "name=k.nameRoom(name,bufSize)",
  ],
  [/^InvalidateTex(Sub)?Image$/, "k.existingLevel(texture,level)"],
  [/^ReadnPixels/, roomFor("data", "[width,height]")],
  [/^GetnTexImage$/, roomFor("pixels", "k.levelExtent(target,level)")],
  [/^GetnTexImageARB$/, roomFor("img", "k.levelExtent(target,level)")],
  [/^GetTextureImage$/, roomFor("pixels", "k.textureExtent(texture,level)")],
  [/^GetTextureSubImage$/, roomFor("pixels", "[width,height,depth]")],
  [/^Getn?Tex(ture)?(Sub)?Image(ARB|EXT)?$|^GetMultiTexImageEXT$/, "k.texelFormat(format)"],
  [/^Getn?TexImage(ARB)?$/, "k.packableLayers(target)"],
  [/^GetTexture(Sub)?Image$/, "k.packableTexture(texture,level)"],
  [/^Getn?Uniform(f|d|u?i|u?i64)v/, "k.uniformLocation(program,location)"],
];

/** The checks that stand in for those that a driver lacks. */
export function guardsOf({ name }: Command): Effect[] {
  return GUARDS.filter(([pattern]) => pattern.test(name)).map(([, before]) => ({ before }));
}
