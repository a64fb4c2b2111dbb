const BOX_HEIGHT = 48;
const MARGIN = 64;
const BOOM_Y = 62;
const FAR = 100000;

function shape(parent, tag, attributes, text) {
  const node = document.createElementNS(parent.namespaceURI, tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  if (text !== undefined) node.textContent = text;
  return parent.appendChild(node);
}

const clamp = (value, least, most) => Math.min(most, Math.max(least, value));

/** The ship, the quay and the crane. A box's point is the middle of its top edge. */
class Scene {
  constructor(svg, plan, aspect) {
    this.svg = svg;
    this.plan = plan;
    this.measure(aspect);
    svg.setAttribute("viewBox", `0 0 ${this.width} ${this.height}`);
    shape(svg, "rect", { class: "sea", x: -FAR, y: this.quayY + 26, width: 2 * FAR, height: FAR });
    this.drawShip();
    this.drawQuay();
    this.cargo = shape(svg, "g", { id: "cargo" });
    this.drawCrane();
    this.shown = new Map();
  }

  measure(aspect) {
    const { stacks, tiers, mostWaiting } = this.plan;
    this.carryY = BOOM_Y + 30;
    this.deckY = this.carryY + BOX_HEIGHT + 34;
    this.floorY = this.deckY + tiers.length * BOX_HEIGHT;
    this.height = this.floorY + 72;
    this.quayY = this.floorY - Math.floor(tiers.length / 4) * BOX_HEIGHT;
    const pileHeight = Math.floor((this.quayY - this.deckY) / BOX_HEIGHT);
    this.piles = clamp(Math.ceil(mostWaiting / pileHeight), 1, 4);
    this.quayRoom = this.piles * pileHeight;
    this.boxWidth = clamp((this.height * aspect - 4 * MARGIN) / (stacks.length + this.piles + 1), 52, 96);
    this.shipRight = MARGIN + stacks.length * this.boxWidth;
    this.quayX = this.shipRight + 44;
    this.lane = { x: this.quayX + 34 + this.boxWidth / 2, y: this.quayY - BOX_HEIGHT };
    this.width = this.lane.x + (this.piles + 0.5) * this.boxWidth + 60;
  }

  slotPoint(stack, tier) {
    const level = this.plan.stacks[stack].base + tier;
    return { x: MARGIN + (stack + 0.5) * this.boxWidth, y: this.floorY - (level + 1) * BOX_HEIGHT };
  }

  /** Boxes beyond the quay's room share its last place; the note under them gives the true count. */
  quayPoint(place) {
    if (place === undefined) return this.lane;
    const index = Math.min(place, this.quayRoom - 1);
    return {
      x: this.lane.x + 16 + (1 + (index % this.piles)) * this.boxWidth,
      y: this.lane.y - Math.floor(index / this.piles) * BOX_HEIGHT,
    };
  }

  outline(x, y) {
    return { x: x - this.boxWidth / 2 + 1.5, y: y + 1.5, width: this.boxWidth - 3, height: BOX_HEIGHT - 3, rx: 4 };
  }

  drawShip() {
    const [left, right, keel] = [MARGIN - 42, this.shipRight + 22, this.floorY + 50];
    const hull = `M${left} ${this.deckY - 26}V${keel - 30}q0 30 30 30H${right - 30}q30 0 30-30V${this.deckY - 26}`;
    shape(this.svg, "path", { class: "hull", d: hull });
    this.plan.tiers.forEach((name, level) => {
      shape(this.svg, "text", { class: "axis", x: MARGIN - 19, y: this.floorY - (level + 0.5) * BOX_HEIGHT }, name);
    });
    this.weights = this.plan.stacks.map((stack, index) => {
      const { x } = this.slotPoint(index, 0);
      shape(this.svg, "text", { class: "axis", x, y: this.deckY - 12, "font-weight": 650 }, stack.row);
      for (let tier = 0; tier < stack.tiers; tier++) {
        const { y } = this.slotPoint(index, tier);
        shape(this.svg, "rect", { class: "slot", ...this.outline(x, y) });
        if (tier < stack.plugs) shape(this.svg, "path", { class: "plug", d: `M${x + 3} ${y + 14}l-9 12h5l-2 9 9-12h-5z` });
      }
      if (stack.limitKg !== null) {
        shape(this.svg, "text", { class: "axis", x, y: this.floorY + 33 }, `of ${stack.limitKg / 1000}`);
      }
      return shape(this.svg, "text", { class: "axis", x, y: this.floorY + 16, "font-weight": 650 });
    });
  }

  drawQuay() {
    shape(this.svg, "rect", { class: "quay", x: this.quayX, y: this.quayY, width: FAR, height: FAR });
    const x = (this.quayX + this.width) / 2;
    this.quayName = shape(this.svg, "text", { class: "quay-name", x, y: this.quayY + 24 });
    this.quayNote = shape(this.svg, "text", { class: "quay-note", x, y: this.quayY + 48 });
  }

  drawCrane() {
    const [near, far, foot] = [this.quayX + 14, this.width - 24, this.quayY - 2];
    const stays = `M${MARGIN + (near - MARGIN) / 3} ${BOOM_Y}L${near} 16L${far} ${BOOM_Y}`;
    shape(this.svg, "path", { class: "steel thin", d: stays });
    shape(this.svg, "path", { class: "steel", d: `M${MARGIN} ${BOOM_Y}H${far}V${foot}M${near} 16V${foot}` });
    this.svg.appendChild(this.cargo);
    this.cable = shape(this.svg, "path", { class: "cable" });
    this.trolley = shape(this.svg, "rect", { class: "trolley", y: BOOM_Y - 8, width: 40, height: 16, rx: 4 });
    this.spreader = shape(this.svg, "rect", { class: "spreader", width: this.boxWidth - 8, height: 6, rx: 2 });
  }

  drawBox(index) {
    const box = this.plan.boxes[index];
    const pod = this.plan.calls[box.pod];
    const group = shape(this.cargo, "g", { class: "box", fill: pod.ink, "data-id": box.id });
    shape(group, "title", {}, `${box.id}\n${box.weight}${box.reefer ? ", reefer" : ""}\n${box.trip}`);
    shape(group, "rect", { ...this.outline(0, 0), class: "shell", fill: pod.fill });
    const lines = [pod.code, box.id, box.reefer ? `${box.weight} R` : box.weight];
    lines.forEach((line, row) => {
      const size = clamp((this.boxWidth - 12) / (line.length * (row ? 0.64 : 0.76)), 6, row ? 11 : 14);
      const room = Math.floor((this.boxWidth - 6) / (size * 0.6));
      const text = line.length > room ? `…${line.slice(1 - room)}` : line;
      shape(group, "text", { class: row ? "" : "pod", y: 12.5 + 12.5 * row, "font-size": size }, text);
    });
    shape(group, "rect", { ...this.outline(0, 0), class: "tape", y: BOX_HEIGHT - 9.5, height: 8, rx: 0 });
    return { group, point: {} };
  }

  /** The point at `share` of the way from one point, up over the cargo, and down to another. */
  along(from, to, share) {
    const [up, across, down] = [from.y - this.carryY, Math.abs(to.x - from.x), to.y - this.carryY];
    const gone = share * share * (3 - 2 * share) * (up + across + down);
    if (gone <= up) return { x: from.x, y: from.y - gone };
    if (gone <= up + across) return { x: from.x + Math.sign(to.x - from.x) * (gone - up), y: this.carryY };
    return { x: to.x, y: this.carryY + gone - up - across };
  }

  ends(replay, move) {
    const ends = [this.slotPoint(move.stack, move.tier), this.quayPoint(replay.quayPlace(move))];
    return move.off ? ends : ends.reverse();
  }

  /** Shows the bay at `call`, with `share` of the next move done: first the hook fetches the box, then carries it. */
  show(replay, call, share) {
    const FETCH = 0.35;
    const points = new Map();
    replay.stacks.forEach((boxes, stack) => boxes.forEach((box, tier) => points.set(box, this.slotPoint(stack, tier))));
    replay.waiting.forEach((place, box) => points.set(box, this.quayPoint(place)));
    const [last, next] = [replay.moves[replay.position - 1], replay.moves[replay.position]];
    const working = last?.call === call && replay.position < this.plan.calls[call].end;
    let hook = working ? this.ends(replay, last)[1] : { x: this.lane.x, y: this.carryY };
    if (share > 0) {
      const [from, to] = this.ends(replay, next);
      const carrying = share > FETCH;
      hook = carrying ? this.along(from, to, (share - FETCH) / (1 - FETCH)) : this.along(hook, from, share / FETCH);
      points.set(next.box, carrying ? hook : from);
    }
    const current = share > 0 ? next.box : working ? last.box : undefined;
    this.placeBoxes(points, current, (box) => replay.quayPlace({ call, box }) !== undefined);
    this.placeHook(hook);
    this.showFigures(replay, call);
  }

  placeBoxes(points, current, isRestowed) {
    for (const [box, { group }] of this.shown) {
      if (!points.has(box)) {
        group.remove();
        this.shown.delete(box);
      }
    }
    for (const [box, point] of points) {
      if (!this.shown.has(box)) this.shown.set(box, this.drawBox(box));
      const drawn = this.shown.get(box);
      if (drawn.point.x !== point.x || drawn.point.y !== point.y) {
        drawn.point = point;
        drawn.group.setAttribute("transform", `translate(${point.x} ${point.y})`);
      }
      drawn.group.classList.toggle("restowed", isRestowed(box));
      drawn.group.classList.toggle("current", box === current);
    }
  }

  placeHook({ x, y }) {
    this.trolley.setAttribute("x", x - 20);
    this.cable.setAttribute("d", `M${x - 12} ${BOOM_Y}V${y}M${x + 12} ${BOOM_Y}V${y}`);
    this.spreader.setAttribute("x", x - this.boxWidth / 2 + 4);
    this.spreader.setAttribute("y", y - 5);
  }

  showFigures(replay, call) {
    replay.stacks.forEach((boxes, stack) => {
      const kg = boxes.reduce((sum, box) => sum + this.plan.boxes[box].kg, 0);
      const text = `${Math.round(kg / 100) / 10} t`;
      if (this.weights[stack].textContent !== text) this.weights[stack].textContent = text;
      this.weights[stack].classList.toggle("over", kg > (this.plan.stacks[stack].limitKg ?? Infinity));
    });
    this.quayName.textContent = this.plan.calls[call].code;
    this.quayNote.textContent = replay.waiting.size ? `${replay.waiting.size} waiting to go back` : "";
  }
}
