const SECONDS_A_MOVE = 2;
const MOST_ZOOM = 16;

const byId = (id) => document.getElementById(id);
const count = (number) => number.toLocaleString("en");

function element(parent, tag, text = "", className = "") {
  return parent.appendChild(Object.assign(document.createElement(tag), { textContent: text, className }));
}

/** The cursor in the plan, and the page around the scene. */
class Player {
  constructor(plan) {
    this.plan = plan;
    this.replay = new Replay(plan);
    const stage = byId("stage");
    this.scene = new Scene(byId("scene"), plan, stage.clientWidth / Math.max(1, stage.clientHeight));
    this.playing = false;
    this.zoom = 1;
    this.fillPage();
    this.seek(0, 0);
    this.zoomBy(1);
  }

  fillPage() {
    const { plan } = this;
    byId("title").textContent = plan.title;
    byId("subtitle").textContent = plan.subtitle;
    byId("fee-total").textContent = plan.total;
    byId("restows-total").textContent = `of ${count(plan.restows)} restow${plan.restows === 1 ? "" : "s"}`;
    byId("scrub").max = plan.moves.length;
    byId("restows-only").disabled = plan.restows === 0;
    plan.calls.forEach((call, index) => {
      const button = element(byId("route"), "button");
      button.title = `Call ${index + 1}: ${call.title}, ${call.rate}`;
      button.style.setProperty("--port", call.fill);
      button.style.setProperty("--ink", call.ink);
      element(button, "b", call.title);
      element(button, "span", call.rate);
      element(button, "span", call.cost || "No restows", call.cost && "costly");
      button.onclick = () => this.jump(call.end, index);
    });
    plan.moves.forEach((move, index) => {
      if (move.restow && move.off) element(byId("ticks"), "i").style.left = `${(100 * (index + 1)) / plan.moves.length}%`;
    });
  }

  /** One position is both a departure and the next arrival: `call` picks, by default the departure. */
  seek(position, call, share = 0) {
    this.replay.seek(clamp(position, 0, this.plan.moves.length));
    this.share = share;
    this.move = this.plan.moves[this.replay.position - (share > 0 ? 0 : 1)];
    this.showCall(call ?? this.move?.call ?? 0);
    this.scene.show(this.replay, this.call, share);
    this.showPosition();
  }

  jump(position, call) {
    this.setPlaying(false);
    this.seek(position, call);
  }

  /** The index of the first move to show from `index` on, in the direction `step`; past the end if there is none. */
  wanted(index, step) {
    const { moves } = this.plan;
    while (byId("restows-only").checked && moves[index] && !moves[index].restow) index += step;
    return index;
  }

  stepMove(step) {
    const last = this.replay.position - 1 + (step < 0 && this.share > 0 ? 1 : 0);
    this.jump(this.wanted(last + step, step) + 1);
  }

  stepCall(step) {
    const { calls } = this.plan;
    const unfinished = this.replay.position < calls[this.call].end;
    const call = step > 0 && unfinished ? this.call : Math.min(this.call + step, calls.length - 1);
    if (call < 0) this.jump(0, 0);
    else this.jump(calls[call].end, call);
  }

  setPlaying(playing) {
    this.playing = playing;
    byId("play").setAttribute("aria-pressed", playing);
    cancelAnimationFrame(this.frame);
    if (!playing) return;
    if (this.wanted(this.replay.position, 1) >= this.plan.moves.length) this.seek(0, 0);
    let before;
    const tick = (now) => {
      this.frame = requestAnimationFrame(tick);
      // A tab in the background gets no frames, and should not leap ahead when it returns.
      this.advance(Math.min(0.25, (now - (before ?? now)) / 1000));
      before = now;
    };
    this.frame = requestAnimationFrame(tick);
  }

  advance(seconds) {
    let share = this.share + (seconds * byId("speed").value) / SECONDS_A_MOVE;
    let position = this.wanted(this.replay.position, 1);
    for (; share >= 1; share--) position = this.wanted(position + 1, 1);
    if (position >= this.plan.moves.length) this.jump(position);
    else if (share > 0) this.seek(position, undefined, share);
  }

  showCall(index) {
    if (index === this.call) return;
    this.call = index;
    const call = this.plan.calls[index];
    [...byId("route").children].forEach((button, other) => button.setAttribute("aria-current", other === index));
    byId("route").children[index].scrollIntoView({ block: "nearest", inline: "nearest" });
    byId("moves-title").textContent = `Moves at ${call.title}`;
    byId("moves").replaceChildren();
    this.plan.moves.slice(call.start, call.end).forEach((move, offset) => {
      const box = this.plan.boxes[move.box];
      const row = element(byId("moves"), "li", "", move.restow ? "restow" : "");
      row.title = move.caption;
      row.style.setProperty("--port", this.plan.calls[box.pod].fill);
      for (const text of [move.action, box.id, move.slot]) element(row, "span", text);
      row.onclick = () => this.jump(call.start + offset + 1);
    });
  }

  showPosition() {
    const { plan, move } = this;
    const call = plan.calls[this.call];
    const done = this.replay.position + (this.share > 0 ? 1 : 0);
    const here = move?.call === this.call;
    const caption = here ? move.caption : `Arriving at ${call.title}`;
    if (byId("caption").textContent !== caption) byId("caption").textContent = caption;
    byId("caption").classList.toggle("restow", here && move.restow);
    byId("fee").textContent = move?.fee ?? plan.noFee;
    byId("restows").textContent = count(move?.restows ?? 0);
    byId("counter").textContent = `${count(done)} / ${count(plan.moves.length)}`;
    byId("scrub").value = done;
    const row = byId("moves").children[done - 1 - call.start];
    if (row === this.row) return;
    this.row?.removeAttribute("aria-current");
    this.row = row;
    row?.setAttribute("aria-current", true);
    row?.scrollIntoView({ block: "nearest" });
  }

  /** At zoom 1 the whole scene fits; beyond that the stage scrolls about its middle. */
  zoomBy(factor) {
    const [stage, { svg, width, height }] = [byId("stage"), this.scene];
    const middle = (stage.scrollLeft + stage.clientWidth / 2) / stage.scrollWidth;
    this.zoom = clamp(this.zoom * factor, 1, MOST_ZOOM);
    const room = stage.getBoundingClientRect();
    const scale = this.zoom * Math.min(room.width / width, room.height / height);
    svg.style.width = `max(100%, ${Math.floor(width * scale)}px)`;
    svg.style.height = `max(100%, ${Math.floor(height * scale)}px)`;
    stage.scrollLeft = middle * stage.scrollWidth - stage.clientWidth / 2;
    byId("zoom-out").disabled = this.zoom === 1;
  }
}

function connect(player) {
  const controls = [
    ["play", " ", () => player.setPlaying(!player.playing)],
    ["previous-move", "ArrowLeft", () => player.stepMove(-1)],
    ["next-move", "ArrowRight", () => player.stepMove(1)],
    ["previous-call", "PageUp", () => player.stepCall(-1)],
    ["next-call", "PageDown", () => player.stepCall(1)],
    ["zoom-in", "+", () => player.zoomBy(2)],
    ["zoom-out", "-", () => player.zoomBy(0.5)],
  ];
  const keys = new Map([
    ["Home", () => player.jump(0, 0)],
    ["End", () => player.jump(Infinity)],
  ]);
  for (const [id, key, act] of controls) {
    byId(id).onclick = act;
    keys.set(key, act);
  }
  // Some browsers click the focused button when Space comes up, so that half of the stroke is taken too.
  onkeydown = onkeyup = (event) => {
    const ownsKey = event.target.matches?.(event.key === " " ? "select, [type=checkbox]" : "select");
    if (!keys.has(event.key) || ownsKey || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    if (event.type === "keydown") keys.get(event.key)();
  };
  byId("scrub").oninput = (event) => player.jump(Number(event.target.value));
  addEventListener("resize", () => player.zoomBy(1));
  player.setPlaying(false);
}

connect(new Player(JSON.parse(byId("plan").textContent)));
