// One drawing of the graph. A colour is a string, null if there is none, or false for no edge.

const places = new Map(scene.vertices.map((vertex) => [vertex.number, vertex.at]));
const edgeNumbers = new Map(scene.edges.map((edge, number) => [String(edge.ends), number]));

function edgeBetween(u, v) {
  return edgeNumbers.get(String(u < v ? [u, v] : [v, u]));
}

function vertexWidth(vertex) {
  return Math.max(26, 11 + 7.6 * [...vertex.label].length);
}

const box = (() => {
  const points = [...places.values(), ...scene.edges.map((edge) => pointOn(edge, 0.5))];
  if (!points.length) points.push([0, 0]);
  const margin = Math.max(44, ...scene.vertices.map((vertex) => vertexWidth(vertex) / 2 + 12));
  const [xs, ys] = [0, 1].map((axis) => points.map((point) => point[axis]));
  const [left, top] = [Math.min(...xs) - margin, Math.min(...ys) - 40];
  return { left, top, width: Math.max(...xs) + margin - left, height: Math.max(...ys) + 40 - top };
})();

function pointOn(edge, share) {
  const [start, end] = edge.ends.map((vertex) => places.get(vertex));
  const rest = 1 - share;
  return [0, 1].map((axis) =>
    rest * rest * start[axis] + 2 * rest * share * edge.control[axis] + share * share * end[axis]);
}

function curve(number) {
  const { ends, control } = scene.edges[number];
  return `M${places.get(ends[0])} Q${control} ${places.get(ends[1])}`;
}

function shapeEdges({ kind, vertices }) {
  return vertices.slice(1)
    .map((vertex, index) => edgeBetween(vertices[kind === "fan" ? 0 : index], vertex))
    .filter((number) => number !== undefined);
}

function band(shape) {
  const group = svg("g", { class: classes({ waiting: shape.waiting }), "data-shape": shape.label });
  const centre = shape.kind === "fan" && places.get(shape.vertices[0]);
  if (centre) group.append(svg("circle", { class: "hub", cx: centre[0], cy: centre[1], r: 22 }));
  group.append(svg("path", { class: `band ${shape.kind}`, d: shapeEdges(shape).map(curve).join("") }));
  return group;
}

// Put a shape's name beside one of its edges, as far as can be from everything else.
function tag(shape, taken) {
  const numbers = shapeEdges(shape);
  let best = null;
  numbers.forEach((number, index) => {
    const edge = scene.edges[number];
    const [x, y] = pointOn(edge, 0.5);
    const [start, end] = edge.ends.map((vertex) => places.get(vertex));
    const angle = Math.atan2(end[1] - start[1], end[0] - start[0]);
    for (const side of [27, -27]) {
      const spot = [x + side * Math.sin(angle), y - side * Math.cos(angle)];
      const room = Math.min(24, ...taken.map(([a, b]) => Math.hypot(a - spot[0], b - spot[1])));
      const score = room - Math.abs((index + 0.5) / numbers.length - 0.5) * 4;
      if (!best || score > best.score) best = { spot, score };
    }
  });
  if (!best) return "";
  taken.push(...[-14, 0, 14].map((shift) => [best.spot[0] + shift, best.spot[1]]));
  return svg("text", { class: `tag ${shape.kind}`, x: best.spot[0], y: best.spot[1] }, shape.label);
}

function line(number, colour, offending, aside) {
  const d = curve(number);
  const group = svg("g", { class: classes({ edge: true, offending, aside }), "data-edge": scene.edges[number].ends });
  if (offending) group.append(svg("path", { class: "casing", d }), svg("path", { class: "gap", d }));
  const kind = classes({ line: true, uncoloured: colour === null, absent: colour === false });
  group.append(svg("path", { class: kind, d, stroke: typeof colour === "string" ? paint(colour)[0] : "none" }));
  return group;
}

function badge(number, colour, offending, aside) {
  const blank = typeof colour !== "string";
  const full = blank ? (colour === null ? "?" : "×") : colour;
  const letters = [...full];
  const text = letters.length > 9 ? [...letters.slice(0, 5), "…", ...letters.slice(-3)].join("") : full;
  const [fill, ink] = blank ? ["#fff", "#000"] : paint(colour);
  const width = 11 + 8 * [...text].length;
  const { ends, label } = scene.edges[number];
  const meaning = blank ? (colour === null ? "uncoloured" : "absent") : `colour ${colour}`;
  return svg("g",
    {
      class: classes({ badge: true, blank, offending }),
      transform: `translate(${label})${aside ? " scale(.85)" : ""}`,
      "data-edge": ends,
    },
    svg("title", {}, `${ends.map((vertex) => scene.names[vertex]).join(" - ")}: ${meaning}`),
    svg("rect", { x: -width / 2, y: -9.5, width, height: 19, rx: 3, fill }),
    svg("text", { fill: ink }, text));
}

function node(vertex, colours, centre) {
  const own = scene.edges.flatMap((edge, number) =>
    edge.ends.includes(vertex.number) && colours[number] !== false ? [colours[number] ?? "none"] : []);
  own.sort((first, second) => first - second);
  const width = vertexWidth(vertex);
  const detail = own.length ? `, with colours ${own.join(" ")}${vertex.cut ? " and more" : ""}` : "";
  return svg("g",
    {
      class: classes({ vertex: true, cut: vertex.cut, lonely: !own.length, centre }),
      transform: `translate(${vertex.at})`,
      "data-vertex": vertex.number,
    },
    svg("title", {}, scene.names[vertex.number] + detail),
    svg("rect", { x: -width / 2, y: -13, width, height: 26, rx: 13 }),
    svg("text", {}, vertex.label));
}

function markOn(vertex, level) {
  const [x, y] = vertex.at;
  return svg("g",
    { class: `mark level${Math.min(level, 3)}`, transform: `translate(${x + vertexWidth(vertex) / 2} ${y - 13})`, "data-marked": vertex.number },
    svg("title", {}, `A path that ends here is marked ${level}`),
    svg("path", { d: "M0 -11L11 0L0 11L-11 0Z" }),
    svg("text", {}, String(level)));
}

// `changed` edges get a band unless a shape has them. `ghosts` are drawn even if absent.
// `spot` is the edge to keep in sight when the drawing is enlarged.
// `graph` has the colours of the whole graph, of which a part holds only some edges.
function picture({ title, colours, graph, shapes, changed, offending, ghosts, spot, marks = new Map() }) {
  const inShapes = new Set(shapes.flatMap(shapeEdges));
  const stressed = new Set([...inShapes, ...changed, ...offending, ...ghosts]);
  const shown = scene.edges.map((_, number) => number)
    .filter((number) => colours[number] !== false || ghosts.includes(number))
    .sort((first, second) => stressed.has(first) - stressed.has(second));
  const each = (make) => shown.map((number) =>
    make(number, colours[number], offending.includes(number), stressed.size > 0 && !stressed.has(number)));
  const loose = changed.filter((number) => !inShapes.has(number) && shown.includes(number));
  const centres = shapes.filter((shape) => shape.kind === "fan").map((shape) => shape.vertices[0]);
  const taken = [
    ...places.values(),
    ...shown.flatMap((number) => [0.2, 0.35, 0.5, 0.65, 0.8].map((share) => pointOn(scene.edges[number], share))),
  ];
  const inSight = scene.edges[spot ?? offending[0] ?? ghosts[0] ?? changed[0]]?.label ?? "";
  const viewBox = `${box.left} ${box.top} ${box.width} ${box.height}`;
  return svg("svg", { viewBox, role: "img", "aria-label": title, "data-spot": inSight },
    ...graph.flatMap((colour, number) =>
      colour !== false && !shown.includes(number) ? [svg("path", { class: "elsewhere", d: curve(number) })] : []),
    ...loose.map((number) => svg("path", { class: "band changed", d: curve(number) })),
    ...shapes.map(band),
    ...each(line),
    ...each(badge),
    ...scene.vertices.map((vertex) => node(vertex, colours, centres.includes(vertex.number))),
    ...scene.vertices.filter(({ number }) => marks.has(number)).map((vertex) => markOn(vertex, marks.get(vertex.number))),
    ...shapes.map((shape) => tag(shape, taken)));
}

const LEGEND = [
  [".casing", ["casing", "gap"], "offending edge"],
  [".band.fan", ["band fan"], "fan, with a bold centre"],
  [".band.path", ["band path"], "two-coloured path"],
  [".band.changed", ["band changed"], "gets a new colour"],
  [".line.uncoloured", ["line uncoloured"], "uncoloured"],
  [".line.absent", ["line absent"], "absent"],
  [".elsewhere", ["elsewhere"], "in the graph, but not in this part"],
];

function legend(panels) {
  const entries = LEGEND.filter(([selector]) => panels.querySelector(selector)).map(([, kinds, words]) =>
    html("span", {}, svg("svg", {}, ...kinds.map((kind) => svg("path", { class: kind, d: "M8 11H32" }))), words));
  const marks = panels.querySelector(".mark") ? " A diamond is the lowest mark at a vertex." : "";
  return [html("span", {}, `Vertices are round, colours square.${marks}`), ...entries];
}

