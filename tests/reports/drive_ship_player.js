// Appended to an exported page of a ship. Works its controls, and replaces the page by what was seen, as JSON.
{
  const find = (selector) => document.querySelector(selector);
  const all = (selector) => [...document.querySelectorAll(selector)];
  const canvas = find("#general-plan");
  const painted = () => {
    const pixels = new Uint32Array(canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.buffer);
    const has = ({ fill }) => pixels.includes(parseInt(`ff${fill.slice(5, 7)}${fill.slice(3, 5)}${fill.slice(1, 3)}`, 16));
    return JSON.parse(find("#plan").textContent).calls.filter(has).map((call) => call.code);
  };
  const look = () => ({
    caption: find("#caption").textContent,
    fee: find("#fee").textContent,
    bay: find("#bay").selectedOptions[0].text,
    end: find("#ends [aria-pressed=true]")?.textContent,
    boxes: all(".box").map((box) => box.dataset.id).sort(),
    openCovers: all(".cover.open").length,
    listed: all("#moves li").length,
  });
  const press = (key) => (document.body.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true })), look());
  const repeat = (times, act) => Array.from({ length: times }, act);
  const clickFirstBay = () => {
    const { x, y } = canvas.getBoundingClientRect();
    canvas.dispatchEvent(new MouseEvent("click", { clientX: x + 20, clientY: y + 20, bubbles: true }));
    return look();
  };
  const choose = (value) => (Object.assign(find("#bay"), { value }).dispatchEvent(new Event("change")), look());

  const seen = {
    notices: all("#notices li").map((notice) => notice.textContent),
    total: find("#fee-total").textContent,
    portsOnArrival: painted(),
    ship: repeat(Number(find("#scrub").max), () => press("ArrowRight")),
    portsAtTheEnd: painted(),
    opened: (press("Home"), clickFirstBay()),
    firstBay: repeat(5, () => press("ArrowRight")),
    ends: (choose("2"), press("Home"), repeat(2, () => press("ArrowRight"))),
    closed: press("Escape"),
  };
  document.body.textContent = JSON.stringify(seen);
}
