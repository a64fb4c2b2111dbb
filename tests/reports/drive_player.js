// Appended to an exported page. Works its controls, and replaces the page by what was seen, as JSON.
{
  const find = (selector) => document.querySelector(selector);
  const centre = (node) => {
    const { x, y, width, height } = node.querySelector("rect").getBoundingClientRect();
    return [Math.round(x + width / 2), Math.round(y + height / 2)];
  };
  const look = () => ({
    position: Number(find("#scrub").value),
    caption: find("#caption").textContent,
    fee: find("#fee").textContent,
    playing: find("#play").getAttribute("aria-pressed") === "true",
    boxes: Object.fromEntries([...document.querySelectorAll(".box")].map((box) => [box.dataset.id, centre(box)])),
  });
  const click = (selector) => (find(selector).click(), look());
  const press = (key) => (document.body.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true })), look());
  const scrub = (value) => (Object.assign(find("#scrub"), { value }).dispatchEvent(new Event("input")), look());
  const repeat = (times, act) => Array.from({ length: times }, act);

  // The test owns the clock.
  let [now, waiting] = [0, undefined];
  window.requestAnimationFrame = (callback) => (waiting = callback);
  window.cancelAnimationFrame = () => (waiting = undefined);
  const frame = () => (waiting?.((now += 100)), look());

  const moves = Number(find("#scrub").max);
  const seen = {
    title: [document.title, find("h1").textContent],
    intruders: document.querySelectorAll("img, #fee i, #caption b, #moves b").length,
    forwards: [look(), ...repeat(moves, () => click("#next-move"))],
    backwards: repeat(moves, () => press("ArrowLeft")),
    scrubbed: [scrub(moves - 1), scrub(2)],
    calls: [press("Home"), ...repeat(4, () => click("#next-call")), click("#previous-call")],
    route: click("#route button:nth-child(2)"),
    listed: click("#moves li"),
    paused: [press("Home"), press(" "), ...repeat(7, frame), click("#play"), frame()].slice(-2),
    played: [click("#play"), ...repeat(12 * moves, frame)],
    restows: [press("Home"), click("#restows-only"), ...repeat(3, () => click("#next-move"))].slice(2),
  };
  document.body.textContent = JSON.stringify(seen);
}
