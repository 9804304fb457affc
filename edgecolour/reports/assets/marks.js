// The marking scheme's runs in one update: a table, and the marks that a drawing shows.

// Each vertex's lowest mark, in one call or, if `call` is null, in all those of a view.
function lowestMarks({ marking }, call, view) {
  const levels = !marking ? [] : call === null ? marking.byView[view] ?? [] : marking.calls[call].levels;
  return new Map(levels.flatMap(({ at }, index) => at.map((vertex) => [vertex, index + 1])).reverse());
}

function marksTable({ sum, count, calls }, chosen, choose) {
  const cell = ({ marked, rebuilt, at }, listed) => html("td", {},
    html("b", {}, marked.toLocaleString("en")), " marked, ",
    html("b", {}, rebuilt.toLocaleString("en")), " rebuilt",
    html("div", {}, ...(listed ? at : []).flatMap((vertex) => [vertexChip(vertex), " "])));
  const row = (call, title, levels) => {
    const line = html("tr", { tabindex: 0 }, html("td", {}, ...title), ...levels.map((level) => cell(level, call !== null)));
    if (call === chosen) line.setAttribute("aria-current", "true");
    line.onclick = () => choose(call);
    line.onkeydown = (event) => {
      if (event.key !== "Enter") return;
      const [table, index] = [line.closest("table"), line.rowIndex];
      choose(call);
      table.rows[index].focus();
    };
    return line;
  };
  const title = ({ name, edge, part }) =>
    [`${name} `, vertexChip(edge[0]), "-", vertexChip(edge[1]), html("div", { class: "quiet" }, part)];
  const omitted = count > calls.length ? `The first ${calls.length} are listed.` : "";
  return [
    html("thead", {}, html("tr", {}, html("th", {}, "Call"), ...sum.map((_, index) => html("th", {}, `Level ${index + 1}`)))),
    html("tbody", {},
      row(null, [html("b", {}, `All ${count.toLocaleString("en")} calls`), html("div", { class: "quiet" }, omitted)], sum),
      ...calls.map((call, index) => row(index, title(call), call.levels))),
  ];
}
