// The drawings of one update: before it, and after it for each side.
// A frame is one update. Its rows are its decisions, with one cell if the sides agree.

const { frames, sides } = scene;
const anyDifference = frames.some((frame) => frame.difference !== null);
const cellOf = (row, side) => row[Math.min(side, row.length - 1)];

function applied(colours, rows, side, view) {
  const result = [...colours];
  for (const row of rows) {
    for (const [where, number, colour] of cellOf(row, side)?.effect ?? []) {
      if (where === view) result[number] = colour;
    }
  }
  return result;
}

function shapesOf(rows, side, view, done) {
  return rows.flatMap((row, index) => {
    const cell = cellOf(row, side);
    const here = cell?.shape && (cell.view === view || (scene.views[view].visible && cell.shape.visible));
    return here ? [{ ...cell.shape, waiting: index >= done }] : [];
  });
}

function degreeChanges(rows, side, view) {
  return rows.flatMap((row) => cellOf(row, side)?.degrees ?? [])
    .flatMap(([where, ...change]) => (where === view ? [change] : []));
}

function panel(drawing, blamed, table = "") {
  const view = scene.views.length > 1 ? html("span", { class: "quiet" }, ` · ${drawing.view.name}`) : "";
  return html("figure", { class: classes({ panel: true, blamed }) },
    html("figcaption", {}, drawing.title, view),
    table,
    html("div", { class: "frame" }, picture(drawing)));
}

function coloursBefore(place, view) {
  const start = scene.edges.map((_, number) => (number in scene.views[view].start ? scene.views[view].start[number] : false));
  return applied(start, frames.slice(0, place.frame).flatMap((each) => each.rows), 0, view);
}

function panels(place, view) {
  const frame = frames[place.frame];
  const { rows, subject } = frame;
  const whole = scene.views.findIndex((each) => each.visible);
  const before = coloursBefore(place, view);
  const graph = whole < 0 ? [] : coloursBefore(place, whole);
  const failing = scene.failed && place.frame === scene.focus;
  const offending = failing ? scene.offending : [];
  const table = (moment, changes = []) => frame.surplus[view] && surplusTable(frame.surplus[view], changes, moment);
  const bare = { view: scene.views[view], colours: before, graph, shapes: [], changed: [], offending: [], ghosts: [] };
  if (!rows.length) {
    const title = frame.position ? `After update ${frame.position.toLocaleString("en")}` : "Start state";
    return [panel({ ...bare, title, offending, ghosts: offending }, failing, table("Now"))];
  }

  const after = sides.map((_, side) => applied(before, rows, side, view));
  const changed = (side) => before.flatMap((colour, number) =>
    after[side][number] !== colour && typeof after[side][number] === "string" ? [number] : []);
  const suspect = Math.max(0, sides.indexOf(scene.blamed));
  // The chain acts on the graph that has the new edge, still uncoloured.
  const opening = before.map((colour, number) =>
    number === subject && colour === false && after[suspect][number] !== false ? null : colour);
  const ghosts = subject !== null && opening[subject] !== false ? [subject] : [];
  const chains = sides.map((_, side) => shapesOf(rows, side, view, rows.length));
  const shown = chains[suspect].length ? suspect : sides.length - 1 - suspect;
  const rival = chains[shown].length && JSON.stringify(chains[0]) !== JSON.stringify(chains.at(-1));
  const title = rival ? `Before, with ${sides[shown] === "reference" ? "the reference" : sides[shown]}'s chain` : "Before";
  const first = { ...bare, title, colours: opening, shapes: chains[shown], changed: changed(suspect), ghosts };

  const finished = place.done === rows.length;
  const others = (anyDifference ? sides : sides.slice(0, 1)).map((name, side) => {
    const blamed = failing && finished && (!anyDifference || name === scene.blamed);
    const marked = finished && (blamed || !sides.includes(scene.blamed)) ? offending : [];
    const who = anyDifference || sides.length === 1 ? name : sides.join(" and ");
    const alike = !anyDifference && sides.length > 1 ? " alike" : "";
    const drawing = {
      ...bare,
      title: `${finished ? "After" : `After ${place.done} of ${rows.length} decisions`}: ${who}${alike}`,
      colours: applied(before, rows.slice(0, place.done), side, view),
      graph: applied(graph, rows.slice(0, 1), side, whole),
      shapes: shapesOf(rows, side, view, place.done),
      changed: changed(side),
      offending: marked,
      ghosts: [...marked, ...ghosts],
      spot: finished ? undefined : cellOf(rows[place.done - 1], side)?.effect.at(-1)?.[1],
      marks: finished && !side ? lowestMarks(frame, place.call, view) : undefined,
    };
    const moment = finished ? "After the update" : `After decision ${place.done}`;
    return panel(drawing, blamed, table(moment, degreeChanges(rows.slice(0, place.done), side, view)));
  });
  return [panel(first, false, table("Before the update")), ...others];
}

