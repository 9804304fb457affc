// The place in the run, and the controls that move it.

const byId = (id) => document.getElementById(id);
const PLAY_MILLISECONDS = 1100;

// `done` counts the frame's decisions that are shown. `view` is the reader's own choice.
// `call` is the run of the marking scheme whose marks are drawn, or null for all of them.
// `stepping` says that the reader came here by a decision, and not by an update or the menu.
const place = { frame: scene.focus, done: 0, view: 0, stepping: false, call: null, timer: null };

const capital = (text) => text[0].toUpperCase() + text.slice(1);
const clamp = (value, most) => Math.max(0, Math.min(most, value));

// While stepping through an update, follow it into the part where each decision is made.
function shownView(frame) {
  if (!place.stepping || place.done < 2) return place.view;
  return frame.rows[place.done - 1].find((cell) => cell?.view !== undefined)?.view ?? place.view;
}

// The menu offers the visible colouring and the parts that this update touches.
function menu(frame, shown) {
  const touched = new Set([shown, place.view, ...frame.rows.flat().map((cell) => cell?.view)]);
  return scene.views.flatMap((view, index) =>
    view.visible || !index || touched.has(index) ? [html("option", { value: index }, capital(view.name))] : []);
}

function words(row, side) {
  const cell = cellOf(row, side);
  return cell ? phrase(cell.words) : [html("span", { class: "quiet" }, "no such step")];
}

function decisionRow(frame, row, index) {
  const differs = index === frame.difference;
  const line = html("tr", { class: classes({ difference: differs, later: index >= place.done }), tabindex: 0 },
    html("td", {}, String(index + 1)),
    ...sides.map((_, side) =>
      html("td", {}, differs && !side ? html("span", { class: "flag" }, "first difference") : "", ...words(row, side))));
  if (index + 1 === place.done) line.setAttribute("aria-current", "step");
  line.onclick = () => step(place.frame, index + 1);
  line.onkeydown = (event) => {
    if (event.key !== "Enter") return;
    step(place.frame, index + 1);
    byId("decisions").tBodies[0].rows[index].focus();
  };
  return line;
}

function caption({ rows, difference, subject }) {
  if (!rows.length) return [];
  const finished = place.done === rows.length;
  const index = finished && !place.stepping ? difference ?? place.done - 1 : place.done - 1;
  const update = [html("b", {}, ...words(rows[0], 0)), " "];
  if (subject === null) update.push(html("span", { class: "quiet" }, "(this edge is not drawn) "));
  if (index < 1) return update;
  const lead = index === difference
    ? html("span", { class: "flag" }, `first difference, decision ${index + 1}`)
    : html("span", { class: "quiet" }, `· decision ${index + 1} · `);
  const said = JSON.stringify(rows[index][0]?.words) === JSON.stringify(rows[index].at(-1)?.words)
    ? words(rows[index], 0)
    : sides.flatMap((name, side) => [html("b", {}, `${capital(name)}: `), ...words(rows[index], side), ". "]);
  const undrawn = rows[index].some((cell) => cell?.undrawn);
  return [...update, lead, ...said, undrawn ? html("span", { class: "quiet" }, " (this part is not drawn)") : ""];
}

function show() {
  const frame = frames[place.frame];
  const view = shownView(frame);
  const position = `${frame.position.toLocaleString("en")} of ${scene.updates.toLocaleString("en")}`;
  byId("position").textContent = frame.position ? `Update ${position}` : "Start state";
  byId("slider").value = place.frame;
  byId("view").replaceChildren(...menu(frame, view));
  byId("view").value = view;
  byId("caption").replaceChildren(...caption(frame));
  byId("panels").replaceChildren(...panels(place, view));
  byId("legend").replaceChildren(...legend(byId("panels")));
  byId("decisions").hidden = !frame.rows.length;
  byId("decisions").tBodies[0].replaceChildren(...frame.rows.map((row, index) => decisionRow(frame, row, index)));
  byId("marking").hidden = !frame.marking;
  byId("marks").replaceChildren(...(frame.marking ? marksTable(frame.marking, place.call, chooseCall) : []));
  byId("first").disabled = byId("previous").disabled = byId("back").disabled = place.frame === 0;
  byId("last").disabled = byId("next").disabled = place.frame === frames.length - 1;
  byId("play").disabled = byId("forward").disabled = frames.length === 1 && frame.rows.length < 2;
  byId("play").textContent = place.timer ? "Pause" : "Play";
  centreDrawings();
  // Stacked panels can put the one that moves out of sight, or under the controls.
  document.body.style.setProperty("--controls", `${byId("controls").offsetHeight}px`);
  if (place.stepping) byId("panels").children[1]?.scrollIntoView({ block: "nearest" });
}

function chooseCall(call) {
  place.view = frames[place.frame].marking.calls[call]?.view ?? place.view;
  go(place.frame, { call });
}

function stop() {
  clearInterval(place.timer);
  place.timer = null;
}

function go(frame, { done = Infinity, stepping = false, call = null } = {}) {
  stop();
  Object.assign(place, { stepping, call });
  place.frame = clamp(frame, frames.length - 1);
  place.done = clamp(done, frames[place.frame].rows.length);
  show();
}

const step = (frame, done) => go(frame, { done, stepping: true });

// Past the last decision of the run, the last update starts again.
function forward() {
  if (place.done < frames[place.frame].rows.length) step(place.frame, place.done + 1);
  else step(place.frame + 1, 1);
}

function back() {
  if (place.done > 1) step(place.frame, place.done - 1);
  else step(place.frame - 1, Infinity);
}

function play() {
  if (place.timer) return step(place.frame, place.done);
  const count = frames[place.frame].rows.length;
  if (place.done === count) step(count ? place.frame : place.frame + 1, 1);
  place.stepping = true;
  place.timer = setInterval(() => {
    const last = frames[place.frame].rows.length;
    place.done = Math.min(last, place.done + 1);
    if (place.done === last) stop();
    show();
  }, PLAY_MILLISECONDS);
  show();
}

const ACTIONS = {
  first: ["home", () => go(0)],
  previous: ["arrowleft", () => go(place.frame - 1)],
  next: ["arrowright", () => go(place.frame + 1)],
  last: ["end", () => go(frames.length - 1)],
  focus: ["f", () => go(scene.focus)],
  back: ["k", back],
  forward: ["j", forward],
  play: ["p", play],
};

// These keys work in the menu too, which keeps ↑ and ↓ for itself.
function onKey(event) {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const action = Object.values(ACTIONS).find(([key]) => key === event.key.toLowerCase());
  if (!action) return;
  event.preventDefault();
  action[1]();
}

function light(event) {
  const vertex = event.target.closest?.("[data-vertex]")?.dataset.vertex;
  for (const each of document.querySelectorAll("svg .vertex")) {
    each.classList.toggle("lit", each.dataset.vertex === vertex);
  }
}

for (const [id, [, action]] of Object.entries(ACTIONS)) byId(id).onclick = action;
document.addEventListener("keydown", onKey);
document.addEventListener("mouseover", light);
byId("slider").max = frames.length - 1;
byId("slider").oninput = (event) => go(Number(event.target.value));
byId("view").hidden = scene.views.length === 1;
byId("view").onchange = (event) => {
  place.view = Number(event.target.value);
  go(place.frame, { done: place.done });
};
byId("controls").querySelector(".enlarge").addEventListener("click", show);
byId("decisions").tHead.append(html("tr", {}, html("th"), ...sides.map((name) => html("th", {}, capital(name)))));
// Panels sit side by side for as long as that leaves their labels readable.
document.body.style.setProperty("--least", `${Math.max(300, 0.62 * box.width)}px`);
document.body.style.setProperty("--tallest", `${Math.max(0.85 * box.height, Math.min(1.25 * box.height, 430))}px`);
go(scene.focus);
