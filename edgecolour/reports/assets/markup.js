"use strict";
// Elements, colours and phrases. Text enters the page through text nodes alone.

const scene = JSON.parse(document.getElementById("scene").textContent);

function filled(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children);
  return node;
}

function html(tag, attributes = {}, ...children) {
  return filled(document.createElement(tag), attributes, children);
}

function svg(tag, attributes = {}, ...children) {
  return filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

function classes(switches) {
  return Object.keys(switches).filter((name) => switches[name]).join(" ");
}

// Paint and ink. The paints are from the colour-blind safe sets of Okabe and Ito, and of Tol.
// They repeat, so the label is what identifies a colour.
const PAINTS = [
  ["#0072b2", "#fff"], ["#e69f00", "#000"], ["#009e73", "#000"], ["#cc79a7", "#000"],
  ["#56b4e9", "#000"], ["#333333", "#fff"], ["#d55e00", "#000"], ["#999933", "#000"],
  ["#332288", "#fff"], ["#882255", "#fff"], ["#999999", "#000"], ["#117733", "#fff"],
];
const namedColours = [];

function paint(colour) {
  if (/^\d{1,15}$/.test(colour)) return PAINTS[(Number(colour) + PAINTS.length - 1) % PAINTS.length];
  if (!namedColours.includes(colour)) namedColours.push(colour);
  return PAINTS[namedColours.indexOf(colour) % PAINTS.length];
}

function vertexChip(vertex) {
  return html("bdi", { class: "vertex", "data-vertex": vertex }, scene.names[vertex]);
}

function colourChip(colour) {
  const [background, ink] = paint(colour);
  return html("bdi", { class: "colour", style: `background:${background};color:${ink}` }, colour);
}

for (const chip of document.querySelectorAll("bdi.colour")) chip.replaceWith(colourChip(chip.textContent));

function phrase(pieces) {
  return pieces.map((piece) => {
    if (typeof piece === "string") return piece;
    return "vertex" in piece ? vertexChip(piece.vertex) : colourChip(piece.colour);
  });
}

function fraction(top, bottom) {
  let [divisor, rest] = [top, bottom];
  while (rest) [divisor, rest] = [rest, divisor % rest];
  return bottom === divisor ? String(top / divisor) : `${top / divisor}/${bottom / divisor}`;
}

// `changes` are those that decisions have made to the table's degrees: vertex, colour and step.
function surplusTable({ maxDegree, t, colours, rows }, changes, moment) {
  const cell = (vertex, before, column) => {
    const degree = changes.reduce((sum, [end, colour, step]) =>
      sum + (end === vertex && colour === colours[column] ? step : 0), before);
    const surplus = fraction(Math.max(0, degree * t - maxDegree), t);
    return html("td", { class: surplus === "0" ? "" : "above" },
      html("b", {}, surplus), " ", html("small", {}, `(${degree})`));
  };
  const head = colours.map((colour) => html("th", {}, colourChip(String(colour))));
  const lines = rows.map(([vertex, degrees]) =>
    html("tr", {}, html("th", {}, vertexChip(vertex)), ...degrees.map((degree, column) => cell(vertex, degree, column))));
  return html("div", {},
    html("table", { class: "surplus" },
      html("thead", {}, html("tr", {}, html("th", {}, "surplus"), ...head)),
      html("tbody", {}, ...lines)),
    html("p", { class: "quiet" }, `${moment}: degree (in brackets) beyond Δmax/t = ${maxDegree}/${t}`));
}

