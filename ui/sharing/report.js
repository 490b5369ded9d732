"use strict";
const one = (id) => document.getElementById(id);
const all = (selector) => [...document.querySelectorAll(selector)];
const READING_TIME = 2500;

function stepPlayer() {
  const steps = all(".step"), entries = all("#list button"), last = steps.length - 1;
  let current = 0, timer = null;

  function show(index) {
    current = Math.min(Math.max(index, 0), last);
    steps.forEach((step, i) => step.classList.toggle("current", i === current));
    entries.forEach((entry, i) => entry.setAttribute("aria-current", i === current ? "step" : "false"));
    one("caption").replaceChildren(steps[current].querySelector("figcaption").cloneNode(true));
    one("count").textContent = `${current + 1} / ${steps.length}`;
    for (const id of ["first", "back"]) one(id).setAttribute("aria-disabled", current === 0);
    for (const id of ["next", "last"]) one(id).setAttribute("aria-disabled", current === last);
    one("list").scrollTop = entries[current].offsetTop - one("list").clientHeight / 2;
    if (current === last) stop();
  }

  function stop() {
    clearInterval(timer);
    timer = null;
    one("walk").textContent = "Play";
  }

  function go(index) {
    stop();
    show(index);
  }

  const targets = { first: () => 0, back: () => current - 1, next: () => current + 1, last: () => last };
  for (const [id, target] of Object.entries(targets)) one(id).onclick = () => go(target());
  entries.forEach((entry, index) => (entry.onclick = () => go(index)));
  one("walk").disabled = last === 0;
  one("walk").onclick = () => {
    if (timer) return stop();
    if (current === last) show(0);
    timer = setInterval(() => show(current + 1), READING_TIME);
    one("walk").textContent = "Pause";
  };
  document.addEventListener("keydown", (event) => {
    if (event.altKey || event.ctrlKey || event.metaKey || event.target === one("position")) return;
    // Home and End belong to the page, unless the player has the focus.
    const own = one("steps").contains(event.target) ? { Home: "first", End: "last" } : {};
    const name = { ArrowLeft: "back", ArrowRight: "next", ...own }[event.key];
    if (!name) return;
    event.preventDefault();
    go(targets[name]());
  });
  show(0);
}

async function unpacked(text) {
  const bytes = Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0));
  const svg = await new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).blob();
  const image = one("screen").firstElementChild.cloneNode();
  image.src = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
  await new Promise((resolve, reject) => Object.assign(image, { onload: resolve, onerror: reject }));
  return image;
}

async function motionPlayer() {
  const film = JSON.parse(one("film").textContent), slider = one("position"), cursors = all(".cursor");
  const frames = await Promise.all(film.frames.map(unpacked)), last = frames.length - 1;
  let request = null;

  function show(index) {
    if (!frames[index].isConnected) one("screen").replaceChildren(frames[index]);
    slider.value = index;
    slider.setAttribute("aria-valuetext", (one("readout").textContent = film.readouts[index]));
    cursors.forEach((cursor, plot) => (cursor.style.left = `${100 * film.cursors[plot][index]}%`));
  }

  function scrub(index) {
    cancelAnimationFrame(request);
    request = null;
    one("run").textContent = "Play";
    show(index);
  }

  one("run").onclick = () => {
    if (request) return scrub(slider.valueAsNumber);
    const from = slider.valueAsNumber / last, began = performance.now();
    one("run").textContent = "Pause";
    (function tick() {
      // From 0 to 1 over the film, and on to 2 over the way back.
      const phase = (from + (performance.now() - began) / 1000 / film.seconds) % (film.loops ? 1 : 2);
      show(Math.round(Math.min(phase, 2 - phase) * last));
      request = requestAnimationFrame(tick);
    })();
  };
  slider.oninput = () => scrub(slider.valueAsNumber);
  all(".plot").forEach((plot, index) => {
    plot.onpointerdown = plot.onpointermove = (event) => {
      if (event.buttons !== 1) return;
      const box = plot.getBoundingClientRect(), share = (event.clientX - box.left) / box.width;
      const distances = film.cursors[index].map((at) => Math.abs(at - share));
      scrub(distances.indexOf(Math.min(...distances)));
    };
  });
  show(0);
  slider.disabled = one("run").disabled = false;
}

document.body.classList.add("scripted");
stepPlayer();
if (one("film")) motionPlayer();
