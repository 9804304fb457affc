// The Enlarge buttons. An enlarged drawing scrolls within its frame.

const LEAST_ENLARGED_SCALE = 1.15;
const GROWTH = 1.5;

// Scroll each drawing to the point that it names in `data-spot`.
function centreDrawings() {
  for (const drawing of document.querySelectorAll(".large .frame svg")) {
    if (!drawing.dataset.spot) continue;
    const frame = drawing.parentElement;
    const spot = new DOMPoint(...drawing.dataset.spot.split(",")).matrixTransform(drawing.getScreenCTM());
    const { left, top } = frame.getBoundingClientRect();
    frame.scrollBy(spot.x - left - frame.clientWidth / 2, spot.y - top - frame.clientHeight / 2);
  }
}

function toggleEnlarged(button) {
  const drawings = [...document.querySelectorAll(".frame svg")];
  const scale = Math.max(LEAST_ENLARGED_SCALE, ...drawings.map((each) => GROWTH * each.getScreenCTM().a));
  document.body.style.setProperty("--enlarged", `${scale * drawings[0].viewBox.baseVal.width}px`);
  const before = button.getBoundingClientRect().top;
  const large = document.body.classList.toggle("large");
  for (const each of document.querySelectorAll("button.enlarge")) each.setAttribute("aria-pressed", large);
  // Drawings further up have grown too, and must not push this button away.
  window.scrollBy(0, button.getBoundingClientRect().top - before);
  centreDrawings();
}

for (const button of document.querySelectorAll("button.enlarge")) button.onclick = () => toggleEnlarged(button);

