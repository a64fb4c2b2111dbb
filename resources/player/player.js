const SECONDS_A_MOVE = 2;
const MOST_ZOOM = { bay: 16, ship: 4 };

const byId = (id) => document.getElementById(id);
const count = (number) => number.toLocaleString("en");

function element(parent, tag, text = "", className = "") {
  return parent.appendChild(Object.assign(document.createElement(tag), { textContent: text, className }));
}

/** The cursor in the plan, and the page around the picture: of one bay, or with no `bay` of the whole ship. */
class Player {
  constructor(plan) {
    this.plan = plan;
    this.replay = new Replay(plan);
    this.generalPlan = new GeneralPlan(byId("general-plan"), plan);
    Object.assign(this, { playing: false, share: 0, call: 0 });
    this.fillPage();
    this.look(plan.bays.length > 1 ? undefined : 0);
  }

  /** Turns to a bay, or with none to the whole ship. */
  look(bay, end = FORE) {
    if (bay !== this.bay || !this.zoom) {
      this.zoom = 1;
      // One crane's moves can be followed by eye; a ship's thousands cannot.
      byId("speed").value = bay === undefined && !byId("restows-only").checked ? 64 : 2;
    }
    this.bay = bay;
    this.listed = undefined;
    document.body.classList.toggle("whole-ship", bay === undefined);
    byId("bay").value = bay ?? "";
    this.showEnd(end);
    this.seek(this.replay.position, this.call);
  }

  showEnd(end) {
    const [stage, names] = [byId("stage"), this.plan.bays[this.bay]?.ends ?? []];
    const aspect = stage.clientWidth / Math.max(1, stage.clientHeight);
    this.scene = this.bay === undefined ? undefined : new Scene(byId("scene"), this.plan, this.bay, end, aspect);
    byId("ends").hidden = names.length < 2;
    [...byId("ends").children].forEach((button, index) => {
      button.textContent = `${index === FORE ? "Fore" : "Aft"} ${names[index]}`;
      button.setAttribute("aria-pressed", index === end);
    });
    this.fit();
  }

  fillPage() {
    const { plan } = this;
    byId("title").textContent = plan.title;
    byId("subtitle").textContent = plan.subtitle;
    for (const notice of plan.notices) element(byId("notices"), "li", notice);
    plan.bays.forEach((bay, index) => (element(byId("bay"), "option", bay.name).value = index));
    byId("bay").hidden = plan.bays.length < 2;
    byId("fee-total").textContent = plan.total;
    byId("restows-total").textContent = `of ${count(plan.restows)} restow${plan.restows === 1 ? "" : "s"}`;
    byId("scrub").max = plan.moves.length;
    byId("restows-only").disabled = plan.restows === 0;
    plan.calls.forEach((call, index) => {
      const button = element(byId("route"), "button");
      button.title = `Call ${index + 1}: ${call.title}, ${call.rate}. ${call.cost}`;
      button.style.setProperty("--port", call.fill);
      button.style.setProperty("--ink", call.ink);
      element(button, "b", call.title);
      element(button, "span", call.rate);
      element(button, "span", call.restows || "No restows", call.restows && "costly");
      button.onclick = () => this.jump(call.end, index);
    });
    const ticks = plan.moves.flatMap((move, index) => (move.restow && move.off ? [(100 * (index + 1)) / plan.moves.length] : []));
    for (const left of new Set(ticks.map((percent) => percent.toFixed(1)))) element(byId("ticks"), "i").style.left = `${left}%`;
  }

  /** One position is both a departure and the next arrival: `call` picks, by default the departure. */
  seek(position, call, share = 0) {
    this.replay.seek(clamp(position, 0, this.plan.moves.length));
    this.share = share;
    this.move = this.plan.moves[this.replay.position - (share > 0 ? 0 : 1)];
    this.showCall(call ?? this.move?.call ?? 0);
    this.showPicture();
    this.showPosition();
  }

  /** Turns to the end of the bay where the move takes place. */
  follow() {
    const { move, scene } = this;
    if (!scene || move?.bay !== this.bay || move.end !== 1 - scene.end) return;
    this.showEnd(move.end);
    this.showPicture();
  }

  showPicture() {
    if (this.scene) this.scene.show(this.replay, this.call, this.share);
    else this.generalPlan.show(this.replay, this.call, this.cranesAtWork());
  }

  /** For each bay that a crane has begun on and not left, the crane's number. */
  cranesAtWork() {
    const [{ start, end }, { moves }] = [this.plan.calls[this.call], this.plan];
    const [last, busy] = [new Map(), new Set()];
    const done = this.replay.position + (this.share > 0 ? 1 : 0);
    for (let index = start; index < done; index++) last.set(moves[index].crane, moves[index].bay);
    for (let index = this.replay.position; index < end; index++) busy.add(moves[index].crane);
    return new Map([...last].filter(([crane]) => busy.has(crane)).map(([crane, bay]) => [bay, crane]));
  }

  jump(position, call) {
    this.setPlaying(false);
    this.seek(position, call);
    this.follow();
  }

  inView(move) {
    return this.bay === undefined || move.bay === this.bay;
  }

  /** The index of the first move to show from `index` on, in the direction `step`; past the end if there is none. */
  wanted(index, step) {
    const { moves } = this.plan;
    const restowsOnly = byId("restows-only").checked;
    while (moves[index] && (!this.inView(moves[index]) || (restowsOnly && !moves[index].restow))) index += step;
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
    this.follow();
  }

  showCall(index) {
    if (index === this.listed) return;
    this.call = this.listed = index;
    const call = this.plan.calls[index];
    [...byId("route").children].forEach((button, other) => button.setAttribute("aria-current", other === index));
    byId("route").children[index].scrollIntoView({ block: "nearest", inline: "nearest" });
    byId("moves-title").textContent = `Moves at ${call.title}${this.scene && this.plan.bays.length > 1 ? `, ${this.scene.bay.name}` : ""}`;
    byId("moves").replaceChildren();
    this.rows = new Map();
    this.plan.moves.slice(call.start, call.end).forEach((move, offset) => {
      if (!this.inView(move)) return;
      const box = this.plan.boxes[move.box];
      const row = element(byId("moves"), "li", "", move.restow ? "restow" : "");
      row.title = move.caption;
      this.rows.set(call.start + offset + 1, row);
      row.style.setProperty("--port", box ? this.plan.calls[box.pod].fill : "transparent");
      for (const text of [move.action, box?.id ?? this.plan.covers[move.cover].name, move.slot]) element(row, "span", text);
      row.onclick = () => this.jump(call.start + offset + 1);
    });
  }

  showPosition() {
    const { plan, move } = this;
    const call = plan.calls[this.call];
    const done = this.replay.position + (this.share > 0 ? 1 : 0);
    const here = move?.call === this.call;
    const atRest = `${!here ? "Arriving at" : done < call.end ? "Working" : "Leaving"} ${call.title}`;
    const caption = here && this.inView(move) ? move.caption : atRest;
    if (byId("caption").textContent !== caption) byId("caption").textContent = caption;
    byId("caption").classList.toggle("restow", here && this.inView(move) && move.restow);
    byId("fee").textContent = this.feeSoFar(done);
    byId("restows").textContent = count(move?.restows ?? 0);
    byId("counter").textContent = `${count(done)} / ${count(plan.moves.length)}`;
    byId("scrub").value = done;
    const row = this.rows.get(done);
    if (row === this.row) return;
    this.row?.removeAttribute("aria-current");
    this.row = row;
    row?.setAttribute("aria-current", true);
    row?.scrollIntoView({ block: "nearest" });
  }

  /** What is not paid for a move, such as ballast, counts on leaving its call. */
  feeSoFar(done) {
    const { calls, noFee } = this.plan;
    if (done >= calls[this.call].end && !this.share) return calls[this.call].feeOnLeaving;
    return this.move?.call === this.call ? this.move.fee : (calls[this.call - 1]?.feeOnLeaving ?? noFee);
  }

  zoomBy(factor) {
    this.zoom = clamp(this.zoom * factor, 1, this.scene ? MOST_ZOOM.bay : MOST_ZOOM.ship);
    this.fit();
    this.showPicture();
  }

  /** At zoom 1 the whole picture fits; beyond that the stage scrolls about its middle. */
  fit() {
    const stage = byId("stage");
    const middle = (stage.scrollLeft + stage.clientWidth / 2) / stage.scrollWidth;
    const room = stage.getBoundingClientRect();
    if (this.scene) {
      const { svg, width, height } = this.scene;
      const scale = this.zoom * Math.min(room.width / width, room.height / height);
      svg.style.width = `max(100%, ${Math.floor(width * scale)}px)`;
      svg.style.height = `max(100%, ${Math.floor(height * scale)}px)`;
    } else {
      this.generalPlan.fit(room.width, room.height, this.zoom);
    }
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
    ["Escape", () => player.plan.bays.length > 1 && player.look()],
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
  byId("bay").onchange = ({ target }) => player.look(target.value === "" ? undefined : Number(target.value));
  byId("general-plan").onclick = (event) => player.look(player.generalPlan.bayAt(event.offsetX, event.offsetY));
  [...byId("ends").children].forEach((button, end) => (button.onclick = () => player.look(player.bay, end)));
  byId("restows-only").onchange = ({ target }) => target.checked && (byId("speed").value = 2);
  addEventListener("resize", () => player.zoomBy(1));
  matchMedia("(prefers-color-scheme: dark)").onchange = () => player.zoomBy(1);
  player.setPlaying(false);
}

connect(new Player(JSON.parse(byId("plan").textContent)));
