/** Small files of each format, and what tests compare of a model. */
import type { Model } from "../../../lib/model/model.ts";

export const PLG = `0 1 0 1
1 -1 0 2
-1.5 -1 0.25 3
0 0 2e1 4

3
1 3 2
2
1 4
`;

export const REND386 = `# a wedge and a mast
wedge 4 4
0 0 0
10 0 0
0 10.5 0
0 0 10
0x11FF 3 0 2 1
0x18FF 3 0 1 3
0x1BFF 3 0 3 2
0x00F8 3 1 2 3
mast 2 1
0 20 0
0 30 0
15 2 0 1
`;

export const OBJ = `# a card and a wire
mtllib card.mtl
o card
v -1 -1 0
v 1 -1 0
v 1 1.5 0
v -1 1 0
vt 0 0
vt 1 0.5
vn 0 0 1
usemtl red
s 1
f 1/1/1 2/2/1 3/2/1 4/1/1
o wire
v 0 0 1 0 1 0.5
usemtl glass
s off
f -1 -2 -3
l 1 5
p 2
`;

export const MTL = `newmtl red
Kd 1 0 0
Ke 0.5 0 0
Ns 50

newmtl glass
Kd 0 0.25 1
d 0.5
map_Kd -s 2 2 1 maps/glass.png
`;

function range<Value>(count: number, get: (id: number) => Value): Value[] {
  return Array.from({ length: count }, (_, i) => get(i + 1));
}

/** All that a model's getters tell. An unused id is null. */
export function contentOf(model: Model) {
  const vertex = (id: number) => {
    try {
      return model.getVertex(id).map((part) => part + 0);
    } catch {
      return null;
    }
  };
  return {
    vertices: range(model.vertexCount, vertex),
    polygons: range(model.polygonCount, (id) => model.getPolygon(id)),
    colors: range(model.polygonCount, (id) => model.getPolygonColor(id)),
  };
}
