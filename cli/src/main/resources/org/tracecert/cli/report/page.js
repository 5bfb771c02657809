// Lets the reader step through the parts of a drawing that have the class "step".
for (const figure of document.querySelectorAll("figure")) {
  const steps = figure.querySelectorAll(".step");
  if (steps.length < 2) continue;
  const nav = figure.appendChild(document.createElement("nav"));
  const label = document.createElement("span");
  let current = -1;
  const show = (index) => {
    current = Math.max(-1, Math.min(steps.length - 1, index));
    steps.forEach((step, i) => {
      step.classList.toggle("current", i === current);
      step.classList.toggle("dim", current >= 0 && i !== current);
    });
    steps[current]?.scrollIntoView({ block: "nearest", inline: "center" });
    label.textContent = current < 0 ? `all ${steps.length} shown` : `${current + 1} of ${steps.length}`;
  };
  for (const [text, by] of [["Back", -1], ["Next", 1]]) {
    const button = document.createElement("button");
    button.textContent = text;
    button.addEventListener("click", () => show(current + by));
    nav.append(button, " ");
  }
  nav.append(label);
  show(-1);
}
