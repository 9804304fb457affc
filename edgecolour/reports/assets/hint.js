// The drawings of each correct insertion: its fan and path, and the colouring that it leaves.

document.querySelectorAll("#hint .panels").forEach((holder, index) => {
  const { before, after, shapes } = scene.hints[index];
  const changed = after.flatMap((colour, number) => (colour === before[number] ? [] : [number]));
  const bare = { view: scene.views[0], graph: [], offending: [], ghosts: [], changed };
  holder.append(
    panel({ ...bare, title: "Your colouring before", colours: before, shapes }, false),
    panel({ ...bare, title: "After a correct insertion", colours: after, shapes: [] }, false));
  holder.nextElementSibling.append(...legend(holder));
});

